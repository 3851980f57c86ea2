//! Interned names.

use hashbrown::HashMap;
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(u32);

impl Atom {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub struct AtomTable {
    first_id: u32,
    texts: Vec<Box<str>>,
    ids: HashMap<Box<str>, Atom>,
}

impl AtomTable {
    pub fn intern(&mut self, text: &str) -> Atom {
        if let Some(&atom) = self.ids.get(text) {
            return atom;
        }
        let atom = Atom(self.next_id());
        self.texts.push(text.into());
        self.ids.insert(text.into(), atom);
        atom
    }

    pub fn text(&self, Atom(id): Atom) -> &str {
        &self.texts[(id - self.first_id) as usize]
    }

    fn next_id(&self) -> u32 {
        self.first_id + self.texts.len() as u32
    }
}

/// The theory's atoms, and those that one query brings or builds.
pub struct QueryAtoms<'t> {
    theory: &'t AtomTable,
    fresh: AtomTable,
}

impl<'t> QueryAtoms<'t> {
    pub fn new(theory: &'t AtomTable) -> Self {
        let fresh = AtomTable {
            first_id: theory.next_id(),
            ..AtomTable::default()
        };
        QueryAtoms { theory, fresh }
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        match self.theory.ids.get(text) {
            Some(&atom) => atom,
            None => self.fresh.intern(text),
        }
    }

    pub fn text(&self, Atom(id): Atom) -> &str {
        match id.checked_sub(self.fresh.first_id) {
            Some(index) => &self.fresh.texts[index as usize],
            None => &self.theory.texts[id as usize],
        }
    }
}

pub fn join_atoms<'a>(atoms: impl Iterator<Item = &'a str>, separator: &str, output: &mut String) {
    for (index, atom) in atoms.enumerate() {
        if index > 0 {
            output.push_str(separator);
        }
        output.push_str(atom);
    }
}

pub fn nfc<'a>(text: impl Into<Cow<'a, str>>) -> Cow<'a, str> {
    let text = text.into();
    if text.is_ascii() || is_nfc(&text) {
        text
    } else {
        text.nfc().collect()
    }
}
