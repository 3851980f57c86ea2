//! Theorems as lemma, features and form.

use datr_machine::Engine;
use datr_morphology::Lemmas;
use datr_vm::{Answer, EvalError, Value};

use super::spelling::Spelling;
use super::unimorph::push_unimorph;
use crate::selection::path_atoms;
use crate::{Error, Selection};

/// How the theorems of a selection become [`Entry`]s.
///
/// ```
/// # use datr_workbench::{Loader, Selection, export::Export};
/// let source = "#show <mor pl>.  Ox: <root> == ox  <mor pl> == ox en.";
/// let selection = Selection::shown(&Loader::default().compile_str(source)?)?;
/// let export = Export::new(&selection).lemma("<root>")?.strip("<mor>")?;
/// let (mut answers, mut entries, mut out) = (selection.answers(), export.entries(), String::new());
/// for number in 0..selection.count() {
///     if let Some(entry) = entries.of(&answers.get(number)?)? {
///         entry.write_unimorph(&mut out);
///     }
/// }
/// assert_eq!(out, "ox\toxen\tpl\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Export<'a> {
    pub(super) selection: &'a Selection,
    pub(super) lemmas: Lemmas,
    join: &'a str,
}

impl<'a> Export<'a> {
    /// As the theory's `% datrc:` comments say. Without them the name of each node is its lemma,
    /// every atom of a path is a feature, and a value is one form.
    pub fn new(selection: &'a Selection) -> Self {
        Self {
            selection,
            lemmas: Lemmas::stated(selection.theory.lexicon()),
            join: "",
        }
    }

    /// The path whose value is the lemma, such as `<mor root>`. Of variants, the first is taken.
    pub fn lemma(mut self, path: &str) -> Result<Self, Error> {
        self.lemmas.path = Some(path_atoms(&self.selection.theory, path)?);
        Ok(self)
    }

    /// Leading atoms to leave out of the features, such as `<mor>`.
    pub fn strip(mut self, path: &str) -> Result<Self, Error> {
        self.lemmas.strip = path_atoms(&self.selection.theory, path)?;
        Ok(self)
    }

    /// What stands between the atoms of a form or a lemma. The default is nothing.
    pub fn join(self, join: &'a str) -> Self {
        Self { join, ..self }
    }

    /// What one thread needs to make entries.
    pub fn entries(&self) -> Entries<'_> {
        Entries {
            export: self,
            engine: self.selection.theory.engine(),
            node: None,
            lemma: String::new(),
            forms: Vec::new(),
        }
    }
}

/// Makes the entries of an [`Export`], finding each node's lemma once for all its forms.
pub struct Entries<'a> {
    export: &'a Export<'a>,
    pub(super) engine: Engine,
    /// The node whose lemma is `lemma`.
    node: Option<String>,
    lemma: String,
    forms: Vec<String>,
}

impl Entries<'_> {
    /// The entry for an answer, unless that is undefined. An error names its query.
    pub fn of<'a>(&'a mut self, answer: &Answer<'a>) -> Result<Option<Entry<'a>>, EvalError> {
        let Some(value) = answer.value()? else {
            return Ok(None);
        };
        let (Export { lemmas, join, .. }, node) = (self.export, answer.node());
        let mut lacking = None;
        if self.node.as_deref() != Some(node) {
            node.clone_into(self.node.get_or_insert_default());
            lacking = lemmas.find(&mut self.engine, node, join, &mut self.lemma)?;
        }
        Spelling::new(join).spell(value, &mut self.forms);
        Ok(Some(Entry {
            lemma: &self.lemma,
            forms: &self.forms,
            lemma_warning: lacking.map(no_lemma),
            lemma_failure: lacking.and_then(|answer| answer.outcome().err()),
            lemmas,
            separator: self.export.selection.theory.lexicon().feature_separator(),
            path: answer.path(),
        }))
    }
}

fn no_lemma(lemma: Answer) -> String {
    let failure = lemma.outcome().err();
    let trouble = failure.map_or("is undefined".into(), |error| format!("failed ({error})"));
    let query = lemma.query_text();
    format!("{query} {trouble}, so the node's name is its lemma")
}

/// A theorem as a dictionary would list it.
#[derive(Debug)]
pub struct Entry<'a> {
    /// In NFC.
    pub lemma: &'a str,
    /// The form, or each of its distinct variants, in NFC.
    pub forms: &'a [String],
    /// On the first entry of a node whose name stands in for its lemma, why that is.
    pub lemma_warning: Option<String>,
    /// With that warning, the error if the query for the lemma failed.
    pub lemma_failure: Option<EvalError>,
    lemmas: &'a Lemmas,
    separator: Option<&'a str>,
    path: Value<'a>,
}

impl<'a> Entry<'a> {
    /// The atoms of the path, without those that are stripped.
    pub fn features(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.lemmas.features(self.path.atoms())
    }

    /// Appends a line for each form: lemma, form and features, separated by tabs.
    pub fn write_unimorph(&self, out: &mut String) {
        for form in self.forms {
            push_unimorph(out, self.lemma, form, self.features(), self.separator);
            out.push('\n');
        }
    }
}
