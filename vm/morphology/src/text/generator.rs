//! From a lemma and features to forms.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::catalog::Catalog;
use super::lemmas::NodesByLemma;
use super::options::Options;
use crate::Lexicon;
use datr_machine::Loaded;
use datr_machine::RoomForCopies;
use datr_machine::engine::{Engine, query_too_long};
use datr_machine::notation::{is_space, normalize};
use datr_machine::{EvalError, MAX_QUERY_BYTES};

/// Finds the forms of text such as `hestur+N+DEF+GEN+PL`, on one thread. Keep it, and clone it
/// for other threads: a clone shares its tables.
///
/// ```
/// # use datr_vm::text::{Generator, Options};
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
/// let options = Options::default().lemma(["mor", "root"]).strip(["mor"]);
/// assert_eq!(Generator::new(&lexicon, &options)?.generate("mow+past+part")?, ["mowen"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Generator {
    tables: Arc<GeneratorData>,
    engine: Engine,
    normalized: String,
    queries: Vec<u64>,
}

struct GeneratorData {
    catalog: Catalog,
    words: NodesByLemma,
    /// The cells of each row of tags, such as `+GEN+PL`.
    cells: HashMap<String, Vec<u32>>,
    longest_tags: usize,
}

impl GeneratorData {
    /// A lemma may hold `+` too, so the tags may start at any of them.
    fn find(&self, text: &str, queries: &mut Vec<u64>) {
        let earliest = text.len().saturating_sub(self.longest_tags);
        let signs = memchr::memchr_iter(b'+', &text.as_bytes()[earliest..]);
        for split in signs.map(|at| earliest + at).chain([text.len()]) {
            if let Some(cells) = self.cells.get(&text[split..]) {
                for word in self
                    .words
                    .get(&text[..split])
                    .iter()
                    .filter(|it| it.is_main)
                {
                    queries.extend(self.catalog.grid.queries(word.place, cells));
                }
            }
        }
        queries.sort_unstable();
    }
}

impl Generator {
    /// Finds the lemma of every shown node. Of the options, the lemma, what to strip and the
    /// limits apply.
    pub fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        let catalog = Catalog::new(lexicon, &options.clone().names_as_lemmas(true))?;
        let mut cells = HashMap::<_, Vec<_>>::new();
        let names = catalog.words().map(|word| catalog.name(word));
        let words = NodesByLemma::new(&options.lemmas(lexicon), lexicon, options.limits, names)?;
        for (cell, number) in catalog.cells.iter().zip(0..) {
            let tags = cell.features().iter().flat_map(|feature| ["+", feature]);
            cells
                .entry(String::from_iter(tags))
                .or_default()
                .push(number);
        }
        let tables = GeneratorData {
            longest_tags: cells.keys().map(String::len).max().unwrap_or(0),
            catalog,
            words,
            cells,
        };
        let engine = Engine::new(lexicon, options.limits);
        Ok(Self::sharing(Arc::new(tables), engine))
    }

    fn sharing(tables: Arc<GeneratorData>, engine: Engine) -> Self {
        Self {
            tables,
            engine,
            normalized: String::new(),
            queries: Vec::new(),
        }
    }

    /// The errors of the first hundred lemmas for which a node's name has to stand.
    pub fn failures(&self) -> &[EvalError] {
        &self.tables.words.failures
    }

    /// The distinct forms, in NFC and in the order of a dump, of every shown query that has this
    /// lemma and these features. If none has, the text is tried without the white space around it.
    pub fn generate(&mut self, text: &str) -> Result<Vec<String>, EvalError> {
        if text.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let text = normalize(text, &mut self.normalized);
        self.queries.clear();
        self.tables.find(text, &mut self.queries);
        if self.queries.is_empty() {
            (self.tables).find(text.trim_matches(is_space), &mut self.queries);
        }
        let shown = self.tables.catalog.lexicon.shown()?;
        let (mut forms, mut room) = (Vec::new(), RoomForCopies::new(self.engine.limits()));
        for &query in &self.queries {
            shown.select(&mut self.engine, query)?;
            let answer = self.engine.answer();
            for variant in answer.value()?.iter().flat_map(|value| value.variants()) {
                let form = normalize(&variant.join(""), &mut self.normalized).to_owned();
                room.take(&form, &answer)?;
                forms.push(form);
            }
        }
        if forms.len() > 1 {
            let mut seen = HashSet::new();
            forms.retain(|form| seen.insert(form.clone()));
        }
        Ok(forms)
    }
}

impl Clone for Generator {
    fn clone(&self) -> Self {
        let engine = Engine::new(&self.engine, self.engine.limits());
        Self::sharing(self.tables.clone(), engine)
    }
}

impl fmt::Debug for Generator {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Generator").finish_non_exhaustive()
    }
}
