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

mod answers;
mod mismatch;
mod paths;

use std::fmt;
use std::sync::Arc;

use datr_compiler::internal::is_gap_mark;
use datr_compiler::table::{Form, Item};
use datr_machine::{Loaded, Shown};
use datr_morphology::{Lemmas, NodesByLemma};
use datr_vm::EvalError;
use hashbrown::{HashMap, HashSet};
use indexmap::IndexSet;

use crate::selection::path_atoms;
use crate::{Error, Theory};
use answers::{Answers, Asker, Question};
pub use mismatch::{Attested, Given, Mismatch};
pub(crate) use paths::Paths;

/// Answers are kept if more nodes or variants than this made them, or else each row of such a word
/// would take as long as all its rows. A word with an id is tied to no more nodes than this.
const FEW: usize = 8;

/// Looks attested forms up in a lexicon, as the reverse of an [`Export`](crate::export::Export).
pub struct Checker {
    asker: Asker,
    by_lemma: NodesByLemma,
    paths: Paths,
    /// By the lemma, the features and the kind of question.
    kept: HashMap<(String, Vec<String>, Question), Arc<Answers>>,
    /// The nodes that a lemma with an id may still be, if its lemma has several.
    homonyms: HashMap<(String, String), Vec<u32>>,
    /// The wrong facts that have been reported, since a long table repeats them in every row.
    reported: HashSet<[String; 4]>,
}

/// What came of checking one [`Item`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The lexicon has the form.
    Right,
    /// It is no form, and the lexicon says nothing against it.
    PassedOver,
    /// The lexicon has something else, or lacks the form.
    Mismatch(Mismatch),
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
        // A theory that shows too much to list can still be asked.
        let shown = lexicon.shown().ok();
        if let Some(shown) = shown {
            let queried = (shown.extra.iter()).flat_map(|query| shown.query_parts(query));
            nodes.extend(queried.filter_map(|(node, _)| image.nodes.find(&node)));
        }
        let shown_paths = shown.into_iter().flat_map(|it| it.all_paths().flatten());
        let names = nodes.iter().map(|&it| image.nodes.name(it));
        Ok(Self {
            by_lemma: NodesByLemma::new(&lemmas, lexicon, theory.limits(), names)?,
            asker: Asker::new(theory, Vec::from_iter(nodes)),
            paths: Paths::new(lemmas.strip, shown_paths),
            kept: HashMap::new(),
            homonyms: HashMap::new(),
            reported: HashSet::new(),
        })
    }

    /// Gives nothing if some node with the form's lemma has it in that cell, alone or as a
    /// variant. If none has, and the query of one failed, that is the error.
    ///
    /// A word with an id is the node with that `<id>`, or else the one that has had its forms and
    /// facts so far.
    pub fn check(&mut self, form: &Form) -> Result<Option<Mismatch>, EvalError> {
        let (bearers, paths) = (self.by_lemma.get(form.lemma), self.paths.of(form.features));
        let is_simple = bearers.len() == 1 || bearers.len() <= FEW && form.id.is_none();
        if is_simple && self.kept.is_empty() {
            for bearer in bearers {
                if self.asker.confirms(bearer.place, &paths[0], form.text)? {
                    return Ok(None);
                }
            }
        }
        let own = self.ask_by_name(form)?;
        if own.as_ref().is_some_and(|own| own.has(form.text)) {
            return Ok(None);
        }
        let answers = self.ask(form, Question::Form)?;
        if answers.has(form.text) {
            return Ok(None);
        }
        // The row may be from no dump after all, and then its lemma says more.
        let own = own.filter(|own| own.has_any() || !answers.has_any());
        let given = own.as_ref().unwrap_or(&answers).given()?;
        Ok(Some(Mismatch::new(form, Attested::Form, given)))
    }

    /// Like [`check`](Self::check), for all that a table says. A gap is wrong if the lexicon has a
    /// form there, and a fact if the lexicon has its path with another value.
    pub fn check_item(&mut self, item: &Item) -> Result<Verdict, EvalError> {
        match item {
            Item::Form(form) => Ok(self.check(form)?.map_or(Verdict::Right, Verdict::Mismatch)),
            Item::Gap(gap) => self.check_gap(gap),
            Item::Fact(fact) => self.check_fact(fact),
            _ => Ok(Verdict::PassedOver),
        }
    }

    fn check_gap(&mut self, gap: &Form) -> Result<Verdict, EvalError> {
        let answers = match self.ask_by_name(gap)? {
            Some(own) => Arc::new(own),
            None => self.ask(gap, Question::Form)?,
        };
        let given = answers.given()?;
        let mut forms = given.iter().flat_map(|it| &it.forms);
        // With an id, the gap may be that of just one of the homonyms.
        let is_right = forms.all(|form| form.is_empty() || is_gap_mark(form))
            || gap.id.is_some() && !answers.all_have_values;
        Ok(match is_right {
            true => Verdict::PassedOver,
            false => Verdict::Mismatch(Mismatch::new(gap, Attested::Gap, given)),
        })
    }

    fn check_fact(&mut self, fact: &Form) -> Result<Verdict, EvalError> {
        let answers = self.ask(fact, Question::Fact)?;
        if answers.has(fact.text) {
            // To a theory that shows the path, it is a form like any other.
            let is_shown = self.paths.is_shown(fact.features);
            return Ok(if is_shown {
                Verdict::Right
            } else {
                Verdict::PassedOver
            });
        }
        let given = answers.given()?;
        // A homonym without the path may be the word that is meant.
        if !answers.all_have_values {
            return Ok(Verdict::PassedOver);
        }
        let key = [
            fact.lemma,
            fact.id.unwrap_or_default(),
            &fact.features.join(" "),
            fact.text,
        ];
        Ok(match self.reported.insert(key.map(str::to_owned)) {
            true => Verdict::Mismatch(Mismatch::new(fact, Attested::Fact, given)),
            false => Verdict::PassedOver,
        })
    }

    /// What the node says that a row of a dump names, if there is such a node.
    fn ask_by_name(&mut self, form: &Form) -> Result<Option<Answers>, EvalError> {
        match form.is_theorem {
            true => self.asker.ask_theorem(form, &self.paths.of(form.features)),
            false => Ok(None),
        }
    }

    /// What the nodes say that may be this word.
    fn ask(&mut self, form: &Form, question: Question) -> Result<Arc<Answers>, EvalError> {
        let has_homonyms = self.by_lemma.get(form.lemma).len() > 1;
        let Some(id) = form.id.filter(|_| has_homonyms) else {
            return self.ask_all(form.lemma, form.features, question);
        };
        let word = (form.lemma.to_owned(), id.to_owned());
        if !self.homonyms.contains_key(&word) {
            let ids = self.ask_all(form.lemma, &["id".to_owned()], Question::Fact)?;
            self.tie(&word, ids.nodes_with(id));
        }
        let answers = match self.homonyms.get(&word) {
            Some(nodes) => Arc::new(self.asker.ask(
                nodes.iter().copied(),
                &self.paths.asked(form.features, question),
                question,
            )?),
            None => self.ask_all(form.lemma, form.features, question)?,
        };
        // A node without this cell may be the same word in another part of speech.
        if answers.all_have_values {
            self.tie(&word, answers.nodes_with(form.text));
        }
        Ok(answers)
    }

    fn tie(&mut self, word: &(String, String), nodes: &[u32]) {
        if (1..=FEW).contains(&nodes.len()) {
            self.homonyms.insert(word.clone(), nodes.to_vec());
        }
    }

    /// What every node with this lemma says.
    fn ask_all(
        &mut self,
        lemma: &str,
        features: &[String],
        question: Question,
    ) -> Result<Arc<Answers>, EvalError> {
        let key = || (lemma.to_owned(), features.to_vec(), question);
        if let Some(kept) = (!self.kept.is_empty())
            .then(|| self.kept.get(&key()))
            .flatten()
        {
            return Ok(Arc::clone(kept));
        }
        let nodes = self.by_lemma.get(lemma).iter().map(|bearer| bearer.place);
        let answers = Arc::new(self.asker.ask(
            nodes,
            &self.paths.asked(features, question),
            question,
        )?);
        if answers.size > FEW {
            self.kept.insert(key(), Arc::clone(&answers));
        }
        Ok(answers)
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Checker");
        fields
            .field("words", &self.asker.words.len())
            .finish_non_exhaustive()
    }
}
