//! What is known of a new word beside its lemma.

use std::collections::BTreeMap;

use super::attested::Wanted;
use super::error::{GuessError, GuessErrorKind};
use super::trial::Probe;
use crate::names::Naming;
use datr_machine::Shown;
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::notation::{normalize, shortened};

/// The attested forms, gaps and facts of a word, for [`Guesser::guess_from`](super::Guesser::guess_from).
/// Paths are whole, with any atoms that `% datrc: strip` names, and text is taken in NFC.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// A gap has no forms.
    cells: BTreeMap<Vec<String>, Vec<String>>,
    expected: Vec<Vec<String>>,
    pub(super) facts: BTreeMap<Vec<String>, String>,
    pub(super) has_all_facts: bool,
}

fn in_nfc(text: &str) -> String {
    normalize(text, &mut String::new()).to_owned()
}

fn path_of(path: impl IntoIterator<Item: AsRef<str>>) -> Vec<String> {
    path.into_iter().map(|atom| in_nfc(atom.as_ref())).collect()
}

impl Evidence {
    /// Nothing is known yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The word has this form. A second for one path is a variant.
    pub fn form(&mut self, path: impl IntoIterator<Item: AsRef<str>>, text: &str) -> &mut Self {
        let (forms, text) = (self.cells.entry(path_of(path)).or_default(), in_nfc(text));
        forms.extend((!forms.contains(&text)).then_some(text));
        self
    }

    /// The word has no form here, unless [`form`](Self::form) gives it one.
    pub fn gap(&mut self, path: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        self.cells.entry(path_of(path)).or_default();
        self
    }

    /// The word probably has a form here, so of two classes that fit, one with a gap here loses.
    pub fn expect(&mut self, path: impl IntoIterator<Item: AsRef<str>>) -> &mut Self {
        self.expected.push(path_of(path));
        self
    }

    /// The entry is to state this text as one atom, as for a gloss or a gender.
    pub fn fact(&mut self, path: impl IntoIterator<Item: AsRef<str>>, text: &str) -> &mut Self {
        self.facts.insert(path_of(path), in_nfc(text));
        self
    }

    /// The entry is to take nothing from its model that no form depends on, such as a gloss.
    pub fn no_other_facts(&mut self) -> &mut Self {
        self.has_all_facts = true;
        self
    }

    /// The cells in the lexicon's terms, with the gaps first.
    pub(super) fn wanted(&self, image: &Image) -> Result<Vec<Wanted>, GuessError> {
        let refuse = |reason| Err(GuessError::new(GuessErrorKind::BadForm, reason));
        let separator = (image.conventions.variant_separator).map(|it| image.symbols.text(it));
        for text in self.cells.values().flatten().chain(self.facts.values()) {
            let special = image.notation.unquotable_in(text);
            if let Some(special) = special.or(text.contains('\r').then_some('\r')) {
                let (text, special) = (shortened(text), special.escape_debug());
                return refuse(format!(
                    "`{}` holds `{special}`, which this theory cannot quote",
                    text.escape_debug()
                ));
            }
        }
        let mut wanted = Vec::new();
        for (path, forms) in &self.cells {
            let name = || {
                let atoms = Vec::from_iter(path.iter().map(String::as_str));
                shortened(&image.as_declared(&Shown::path_text(image, &atoms))).into_owned()
            };
            match probe(image, path).filter(|_| !path.is_empty()) {
                None if forms.is_empty() => {}
                None => return refuse(format!("the theory has no cell `{}`", name())),
                Some(_) if forms.len() > 1 && separator.is_none() => {
                    return refuse(format!(
                        "`{}` has two forms, and the theory has no comment such as \
                         `% datrc: variants |`",
                        name()
                    ));
                }
                Some(cell) => wanted.push(Wanted::new(cell, forms.clone())),
            }
        }
        wanted.sort_by_key(|it| !it.forms.is_empty());
        Ok(wanted)
    }

    pub(super) fn expected(&self, image: &Image) -> Vec<Probe> {
        Vec::from_iter(self.expected.iter().filter_map(|path| probe(image, path)))
    }
}

/// None if the theory never mentions one of the atoms.
pub fn probe(image: &Image, path: &[String]) -> Option<Probe> {
    let atoms = path
        .iter()
        .map(|it| image.symbols.find(it).map(AtomId::symbol));
    Some(Probe::new(atoms.collect::<Option<_>>()?))
}
