//! Theorems as lemma, features and form.

use std::iter::Skip;

use datr_vm::internal::Engine;
use datr_vm::{Answer, EvalError, Value};

use super::spelling::Spelling;
use super::tsv::push_field;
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
    lemma: Option<Vec<String>>,
    strip: Vec<String>,
    spelling: Spelling<'a>,
}

impl<'a> Export<'a> {
    /// As the theory's `% datrc:` comments say. Without them the name of each node is its lemma,
    /// every atom of a path is a feature, and a value is one form.
    pub fn new(selection: &'a Selection) -> Self {
        let lexicon = selection.theory.lexicon();
        let owned = |atoms: Vec<&str>| atoms.into_iter().map(str::to_owned).collect();
        Self {
            selection,
            lemma: lexicon.lemma_path().map(owned),
            strip: lexicon.stripped_path().map(owned).unwrap_or_default(),
            spelling: Spelling::new(""),
        }
    }

    /// The path whose value is the lemma, such as `<mor root>`. Of variants, the first is taken.
    pub fn lemma(self, path: &str) -> Result<Self, Error> {
        let lemma = Some(path_atoms(path)?);
        Ok(Self { lemma, ..self })
    }

    /// Leading atoms to leave out of the features, such as `<mor>`.
    pub fn strip(self, path: &str) -> Result<Self, Error> {
        let strip = path_atoms(path)?;
        Ok(Self { strip, ..self })
    }

    /// What stands between the atoms of a form or a lemma. The default is nothing.
    pub fn join(self, join: &'a str) -> Self {
        let spelling = Spelling::new(join);
        Self { spelling, ..self }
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

    pub(super) fn features<'v, Atoms: Iterator<Item = &'v str> + Clone>(
        &self,
        path: Atoms,
    ) -> Skip<Atoms> {
        let has_prefix = path.clone().take(self.strip.len()).eq(&self.strip);
        path.skip(if has_prefix { self.strip.len() } else { 0 })
    }
}

/// Makes the entries of an [`Export`], finding each node's lemma once for all its forms.
pub struct Entries<'a> {
    export: &'a Export<'a>,
    engine: Engine,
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
        let (mut lemma_warning, mut lemma_failure) = (None, None);
        if self.node.as_deref() != Some(answer.node()) {
            answer.node().clone_into(self.node.get_or_insert_default());
            answer.node().clone_into(&mut self.lemma);
            if let Some(path) = &self.export.lemma {
                self.engine.set(answer.node(), path)?;
                let lemma = self.engine.answer();
                match lemma.outcome() {
                    Ok(Some(value)) => {
                        self.export.spelling.spell(value, &mut self.forms);
                        std::mem::swap(&mut self.lemma, &mut self.forms[0]);
                    }
                    outcome => {
                        lemma_failure = outcome.err();
                        lemma_warning = Some(no_lemma(&lemma, lemma_failure.as_ref()));
                    }
                }
            }
        }
        self.export.spelling.spell(value, &mut self.forms);
        Ok(Some(Entry {
            lemma: &self.lemma,
            forms: &self.forms,
            lemma_warning,
            lemma_failure,
            export: self.export,
            path: answer.path(),
        }))
    }
}

fn no_lemma(lemma: &Answer, failure: Option<&EvalError>) -> String {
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
    export: &'a Export<'a>,
    path: Value<'a>,
}

impl<'a> Entry<'a> {
    /// The atoms of the path, without those that are stripped.
    pub fn features(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.export.features(self.path.atoms())
    }

    /// Appends a line for each form: lemma, form and features, separated by tabs.
    pub fn write_unimorph(&self, out: &mut String) {
        for form in self.forms {
            push_unimorph(out, self.lemma, form, self.features());
            out.push('\n');
        }
    }
}

/// A row, without the end of its line.
pub(crate) fn push_unimorph<'a>(
    out: &mut String,
    lemma: &str,
    form: &str,
    features: impl Iterator<Item = &'a str>,
) {
    for field in [lemma, form] {
        push_field(out, field);
        out.push('\t');
    }
    for (position, feature) in features.enumerate() {
        out.extend((position > 0).then_some(';'));
        push_feature(out, feature);
    }
}

fn push_feature(out: &mut String, feature: &str) {
    let start = out.len();
    push_field(out, feature);
    if feature.bytes().any(|byte| byte == b';') {
        let escaped = out.split_off(start).replace(';', r"\;");
        out.push_str(&escaped);
    }
}
