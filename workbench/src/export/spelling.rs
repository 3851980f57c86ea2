//! From the atoms of a value to written words.

use datr_vm::internal::notation::normalize;
use datr_vm::{Lexicon, Value};
use indexmap::IndexSet;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spelling<'a> {
    /// What stands between atoms.
    join: &'a str,
    /// The atom that parts the variants of a value.
    separator: Option<&'a str>,
}

impl<'a> Spelling<'a> {
    pub fn new(lexicon: &'a Lexicon, join: &'a str) -> Self {
        let separator = lexicon.variant_separator();
        Self { join, separator }
    }

    /// The distinct variants in NFC, if the value has a separator.
    pub fn variants(self, value: Value) -> Option<Vec<String>> {
        let separator = self.separator?;
        value.atoms().find(|&atom| atom == separator)?;
        let (atoms, mut variants) = (Vec::from_iter(value.atoms()), IndexSet::new());
        for variant in atoms.split(|&atom| atom == separator) {
            let mut word = variant.join(self.join);
            make_nfc(&mut word);
            variants.insert(word);
        }
        Some(variants.into_iter().collect())
    }

    /// Makes `words` the one or more distinct words that a value spells, in NFC.
    pub fn spell(self, value: Value, words: &mut Vec<String>) {
        if let Some(variants) = self.variants(value) {
            *words = variants;
            return;
        }
        words.resize_with(1, String::new);
        words[0].clear();
        value.join_into(self.join, &mut words[0]);
        make_nfc(&mut words[0]);
    }
}

fn make_nfc(text: &mut String) {
    let mut normalized = String::new();
    if normalize(text, &mut normalized) != text {
        *text = normalized;
    }
}
