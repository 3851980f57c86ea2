//! From the atoms of a value to written words.

use datr_machine::joins_as_katr;
use datr_machine::notation::make_nfc;
use datr_vm::Value;
use indexmap::IndexSet;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spelling<'a> {
    /// What stands between atoms.
    join: &'a str,
}

impl<'a> Spelling<'a> {
    pub fn new(join: &'a str) -> Self {
        Self { join }
    }

    /// The distinct variants in NFC, if the value has more than one.
    pub fn variants(self, value: Value) -> Option<Vec<String>> {
        value.variants().nth(1)?;
        let words = value.variants().map(|variant| {
            let mut word = variant.join(self.join);
            make_nfc(&mut word);
            word
        });
        Some(IndexSet::<_>::from_iter(words).into_iter().collect())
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

/// What [`Value::join`] gives, in pieces, because it may be too large to hold whole.
pub(super) struct JoinedPieces<'a> {
    value: Value<'a>,
    join: &'a str,
    /// The form for readers, where that is more than the atoms.
    whole: Option<String>,
}

impl<'a> JoinedPieces<'a> {
    pub fn new(value: Value<'a>, join: &'a str) -> Self {
        let whole = joins_as_katr(&value, join).then(|| value.join(join));
        Self { value, join, whole }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        let atoms = self.value.atoms().filter(|_| self.whole.is_none());
        let pieces = atoms.flat_map(|atom| [self.join, atom]).skip(1);
        self.whole.as_deref().into_iter().chain(pieces)
    }
}
