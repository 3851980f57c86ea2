//! Checking a lexicon against forms that a table attests.
//!
//! ```
//! use datr_workbench::{Loader, attested::Checker, datr_compiler::table::Table};
//!
//! let theory = Loader::default().compile_str("Ox: <root> == ox  <pl> == ox s.")?;
//! let mut checker = Checker::new(&theory, Some("<root>"), None)?;
//! let mut mismatches = Vec::new();
//! Table::from_rows("nouns", [["lemma", "pl"], ["ox", "oxen"]])?.for_each_form(None, |form| {
//!     mismatches.extend(checker.check(&form)?);
//!     Ok::<(), Box<dyn std::error::Error>>(())
//! })?;
//! assert_eq!((mismatches[0].row, &*mismatches[0].given[0].forms[0]), (2, "oxs"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;

use datr_compiler::table::Form;
use datr_machine::format::nodes::NodeId;
use datr_machine::{Engine, Loaded, Shown};
use datr_morphology::{Lemmas, NodesByLemma};
use datr_vm::{EvalError, Lexicon};
use hashbrown::HashSet;
use indexmap::IndexSet;

use crate::export::Spelling;
use crate::selection::path_atoms;
use crate::text::visible;
use crate::{Error, Theory};

/// A mismatch lists no more homographs than this.
const MAX_GIVEN: usize = 20;

/// Looks attested forms up in a lexicon, as the reverse of an [`Export`](crate::export::Export).
pub struct Checker {
    lexicon: Lexicon,
    engine: Engine,
    words: Vec<NodeId>,
    by_lemma: NodesByLemma,
    strip: Vec<String>,
    /// The shown paths that do not start with `strip`, and so are features as they stand.
    unstripped: HashSet<Vec<String>>,
    /// A buffer for the variants of a value.
    spelt: Vec<String>,
}

/// An attested form that the lexicon gets wrong or lacks. It displays as `datrc check` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The table, as in [`Form::file`].
    pub file: String,
    /// Counted from 1.
    pub row: usize,
    /// Counted from 1.
    pub column: usize,
    /// The word.
    pub lemma: String,
    /// The cell.
    pub features: Vec<String>,
    /// What the table has.
    pub form: String,
    /// What the nodes with this lemma give instead. It is empty if there are none.
    pub given: Vec<Given>,
}

/// What one node has in a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Given {
    /// As DATR, such as `Ox:<pl>`.
    pub query: String,
    /// Each variant. There are none if the query is undefined.
    pub forms: Vec<String>,
}

impl Checker {
    /// `lemma` is the path whose value is a node's lemma, and `strip` the leading atoms that
    /// features leave out. By default the theory's comments say. A node's name stands in for a
    /// lemma that it lacks. Hidden nodes are no words, unless a `#query` shows them.
    pub fn new(theory: &Theory, lemma: Option<&str>, strip: Option<&str>) -> Result<Self, Error> {
        let lexicon = theory.lexicon();
        let (stated, atoms) = (Lemmas::stated(lexicon), |path| path_atoms(theory, path));
        let lemmas = Lemmas {
            path: lemma.map(atoms).transpose()?.or(stated.path),
            strip: strip.map_or(Ok(stated.strip), atoms)?,
        };
        let image = lexicon.image();
        let mut nodes = IndexSet::<_>::from_iter(Shown::visible_nodes(image));
        let mut unstripped = HashSet::new();
        // A theory that shows too much to list can still be asked.
        if let Ok(shown) = lexicon.shown() {
            let paths = shown.all_paths().flatten();
            unstripped.extend(paths.filter(|path| !path.starts_with(&lemmas.strip)));
            let queried = (shown.extra.iter()).flat_map(|query| shown.query_parts(query));
            nodes.extend(queried.filter_map(|(node, _)| image.nodes.find(&node)));
        }
        let names = nodes.iter().map(|&it| image.nodes.name(it));
        Ok(Self {
            lexicon: lexicon.clone(),
            by_lemma: NodesByLemma::new(&lemmas, lexicon, theory.limits(), names)?,
            words: Vec::from_iter(nodes),
            engine: theory.engine(),
            strip: lemmas.strip,
            unstripped,
            spelt: Vec::new(),
        })
    }

    /// Gives nothing if some node with the form's lemma has it in that cell, alone or as a
    /// variant. If none has, and the query of one failed, that is the error.
    pub fn check(&mut self, form: &Form) -> Result<Option<Mismatch>, EvalError> {
        let is_unstripped = !self.unstripped.is_empty() && self.unstripped.contains(form.features);
        let prefixes = [is_unstripped.then_some(&[][..]), Some(&self.strip[..])];
        let spelling = Spelling::new("");
        let (mut given, mut failure) = (Vec::new(), None);
        for bearer in self.by_lemma.get(form.lemma) {
            let node = self.words[bearer.place as usize];
            for prefix in prefixes.into_iter().flatten() {
                let name = self.lexicon.image().nodes.name(node);
                self.engine.set(name, prefix.iter().chain(form.features))?;
                let (answer, mut forms) = (self.engine.answer(), Vec::new());
                match answer.value() {
                    Ok(Some(value)) => {
                        spelling.spell(value, &mut self.spelt);
                        if self.spelt.iter().any(|text| text == form.text) {
                            return Ok(None);
                        }
                        forms = std::mem::take(&mut self.spelt);
                    }
                    Ok(None) => {}
                    Err(error) => _ = failure.get_or_insert(error),
                }
                let query = self.lexicon.image().as_declared(&answer.query_text());
                given.push(Given { query, forms });
            }
        }
        // Homographs that lack the cell say nothing beside one that has it.
        if given.iter().any(|given| !given.forms.is_empty()) {
            given.retain(|given| !given.forms.is_empty());
        }
        given.truncate(MAX_GIVEN);
        failure.map_or(Ok(()), Err)?;
        Ok(Some(Mismatch {
            file: form.file.to_owned(),
            row: form.row,
            column: form.column,
            lemma: form.lemma.to_owned(),
            features: form.features.to_vec(),
            form: form.text.to_owned(),
            given,
        }))
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Checker");
        fields
            .field("words", &self.words.len())
            .finish_non_exhaustive()
    }
}

impl Mismatch {
    /// Whether the lexicon has no form in this cell, rather than a wrong one.
    pub fn is_missing(&self) -> bool {
        self.given.iter().all(|given| given.forms.is_empty())
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let kind = if self.is_missing() {
            "missing"
        } else {
            "wrong"
        };
        let Self {
            file, row, lemma, ..
        } = self;
        let heading = format!(
            "{file}:{row}: {kind} form: {lemma} {}",
            self.features.join(";")
        );
        write!(
            out,
            "{}\n    attested: {}",
            visible(&heading),
            visible(&self.form)
        )?;
        if self.given.is_empty() {
            write!(out, "\n    lexicon:  no word has this lemma")?;
        }
        for Given { query, forms } in &self.given {
            let line = match forms.is_empty() {
                true => format!("{query} is undefined"),
                false => format!("{}, from {query}", forms.join(" or ")),
            };
            write!(out, "\n    lexicon:  {}", visible(&line))?;
        }
        Ok(())
    }
}
