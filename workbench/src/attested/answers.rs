//! Asking some nodes for one cell.

use datr_compiler::table::Form;
use datr_machine::format::nodes::NodeId;
use datr_machine::notation::make_nfc;
use datr_machine::{Engine, Loaded};
use datr_vm::{EvalError, Lexicon, Value};
use hashbrown::HashMap;

use super::mismatch::Given;
use crate::Theory;
use crate::export::Spelling;

/// A mismatch lists no more homographs than this.
const MAX_GIVEN: usize = 20;
/// Nor more variants of each.
const MAX_VARIANTS: usize = 100;
/// No theory has a sentence for this atom, so only a default can answer it.
const UNHEARD_OF: &str = "\u{10ffff}";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    Form,
    /// Its atoms may be words, and a default such as `<> == "<root>"` is no value for it.
    Fact,
}

/// What the nodes gave.
#[derive(Default)]
pub struct Answers {
    /// The nodes that have each text.
    nodes: HashMap<String, Vec<u32>>,
    /// The first answers with a value, and the first without.
    defined: Vec<Given>,
    undefined: Vec<Given>,
    failure: Option<EvalError>,
    /// Whether there are nodes, and each has a value.
    pub all_have_values: bool,
    /// The number of queries and variants.
    pub size: usize,
}

impl Answers {
    pub fn nodes_with(&self, text: &str) -> &[u32] {
        self.nodes.get(text).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, text: &str) -> bool {
        self.nodes.contains_key(text)
    }

    pub fn has_any(&self) -> bool {
        !self.nodes.is_empty()
    }

    /// Homographs that lack the cell say nothing beside one that has it.
    pub fn given(&self) -> Result<Vec<Given>, EvalError> {
        match &self.failure {
            Some(error) => Err(error.clone()),
            None if self.defined.is_empty() => Ok(self.undefined.clone()),
            None => Ok(self.defined.clone()),
        }
    }

    fn add(&mut self, node: u32, forms: &[String], query: impl FnOnce() -> String) {
        self.size += forms.len().max(1);
        for form in forms {
            self.nodes.entry_ref(form).or_default().push(node);
        }
        let listed = if forms.is_empty() {
            &mut self.undefined
        } else {
            &mut self.defined
        };
        if listed.len() < MAX_GIVEN {
            let forms = forms[..forms.len().min(MAX_VARIANTS)].to_vec();
            listed.push(Given {
                query: query(),
                forms,
            });
        }
    }
}

pub struct Asker {
    lexicon: Lexicon,
    engine: Engine,
    /// Elsewhere a node is its place in this list.
    pub words: Vec<NodeId>,
    /// A buffer for the variants of a value.
    spelt: Vec<String>,
}

impl Asker {
    pub fn new(theory: &Theory, words: Vec<NodeId>) -> Self {
        Self {
            lexicon: theory.lexicon().clone(),
            engine: theory.engine(),
            words,
            spelt: Vec::new(),
        }
    }

    /// Whether this is the one form that the node has at the path, as it is for most rows.
    pub fn confirms(&mut self, node: u32, path: &[String], text: &str) -> Result<bool, EvalError> {
        let name = self.lexicon.image().nodes.name(self.words[node as usize]);
        self.engine.set(name, path)?;
        let Ok(Some(value)) = self.engine.answer().outcome() else {
            return Ok(false);
        };
        Spelling::new("").spell(value, &mut self.spelt);
        Ok(self.spelt == [text])
    }

    pub fn ask(
        &mut self,
        nodes: impl Iterator<Item = u32>,
        paths: &[Vec<String>],
        question: Question,
    ) -> Result<Answers, EvalError> {
        let (image, mut answers, mut lacks_value) =
            (self.lexicon.image(), Answers::default(), false);
        for node in nodes {
            let (name, mut has_value) = (image.nodes.name(self.words[node as usize]), false);
            for path in paths {
                let mut default = None;
                if let (Question::Fact, [start @ .., _]) = (question, &path[..]) {
                    self.engine
                        .set(name, start.iter().map(String::as_str).chain([UNHEARD_OF]))?;
                    default = self
                        .engine
                        .answer()
                        .outcome()
                        .ok()
                        .flatten()
                        .map(|it| it.to_vec());
                }
                self.engine.set(name, path)?;
                let answer = self.engine.answer();
                let value = answer.value().unwrap_or_else(|error| {
                    answers.failure.get_or_insert(error);
                    None
                });
                let is_default = |value: &Value| {
                    // A default may pass the path on into its value.
                    let atoms = value.atoms().map(|it| {
                        if path.last().is_some_and(|last| last == it) {
                            UNHEARD_OF
                        } else {
                            it
                        }
                    });
                    default
                        .as_ref()
                        .is_some_and(|default| value.atoms().eq(default) || atoms.eq(default))
                };
                let value = value.filter(|value| !is_default(value));
                let mut forms = &[][..];
                if let Some(value) = value {
                    if question == Question::Fact && value.len() > 1 {
                        Spelling::new(" ").spell(value, &mut self.spelt);
                        (self.spelt.iter())
                            .for_each(|it| answers.nodes.entry_ref(it).or_default().push(node));
                    }
                    Spelling::new("").spell(value, &mut self.spelt);
                    (forms, has_value) = (&self.spelt[..], true);
                }
                answers.add(node, forms, || image.as_declared(&answer.query_text()));
            }
            lacks_value |= !has_value;
        }
        answers.all_have_values = answers.size > 0 && !lacks_value;
        Ok(answers)
    }

    /// The whole value at the node that a row of a dump names, hidden or not, if there is one.
    /// `cells` are the paths that its features stand for in a table of another kind.
    pub fn ask_theorem(
        &mut self,
        row: &Form,
        cells: &[Vec<String>],
    ) -> Result<Option<Answers>, EvalError> {
        let image = self.lexicon.image();
        if image.nodes.find(row.lemma).is_none() {
            return Ok(None);
        }
        // A dump does not show which spaces of a path are inside its atoms.
        let is_same = |path: &&Vec<String>| path.join(" ").split([' ', '.']).eq(row.features);
        let path = cells
            .iter()
            .find(is_same)
            .map_or(row.features, Vec::as_slice);
        self.engine.set(row.lemma, path)?;
        let (answer, mut answers) = (self.engine.answer(), Answers::default());
        let value = answer.value()?.map(|value| joined_like(value, row.text));
        answers.add(0, value.as_slice(), || {
            image.as_declared(&answer.query_text())
        });
        Ok(Some(answers))
    }
}

/// The value with whatever `--join` gives `text`, or else with spaces if that has any.
fn joined_like(value: Value, text: &str) -> String {
    let joined = |join| {
        let mut joined = value.join(join).trim().to_owned();
        make_nfc(&mut joined);
        joined
    };
    let (first, letters) = (
        value.get(0).map_or(0, str::len),
        value.atoms().map(str::len).sum(),
    );
    let length = text.len().saturating_sub(letters) / value.len().saturating_sub(1).max(1);
    let joins = ["", " ", text.get(first..first + length).unwrap_or_default()];
    let mut spellings = joins.into_iter().map(joined);
    (spellings.find(|it| it == text))
        .unwrap_or_else(|| joined(if text.contains(' ') { " " } else { "" }))
}
