//! The symbol table: every atom that code or a left side mentions.

use super::name_index::{self, NameIndex};
use super::words::{Words, to_bytes};
use super::{Fault, ensure};

/// An atom's place in the symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolId(pub u32);

/// The text and class of each symbol, and the index of their texts.
pub struct Symbols<'a> {
    text: &'a str,
    bounds: Words<'a>,
    index: NameIndex<'a>,
    /// For each symbol, the class that dispatch tables know it by.
    classes: Words<'a>,
    /// The symbol of each ASCII character. Transducers and `Explode` look up little else.
    letters: [Option<SymbolId>; 128],
    /// In bytes.
    pub(crate) longest: usize,
}

impl<'a> Symbols<'a> {
    pub(crate) fn read([text, bounds, index, classes]: [&'a [u8]; 4]) -> Result<Self, Fault> {
        let text = simdutf8::basic::from_utf8(text).map_err(|_| "an atom is not UTF-8")?;
        let (bounds, classes) = (Words::read(bounds)?, Words::read(classes)?);
        let count = classes.len();
        ensure(count > 0, "it has no symbols")?;
        ensure(bounds.len() == count + 1, "the symbol tables disagree")?;
        let mut longest = 0;
        for (start, end) in bounds.iter().zip(bounds.iter().skip(1)) {
            let symbol = text.get(start as usize..end as usize);
            longest = longest.max(symbol.ok_or("an atom lies outside its section")?.len());
        }
        let mut symbols = Self {
            text,
            bounds,
            index: NameIndex::read(index, count, |id| (id as usize) < count)?,
            classes,
            letters: [None; 128],
            longest,
        };
        symbols.letters = std::array::from_fn(|letter| symbols.search(&[letter as u8]));
        Ok(symbols)
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn contains(&self, id: u32) -> bool {
        (id as usize) < self.count()
    }

    /// The atom, without quotes or escapes.
    #[inline]
    pub fn text(&self, id: SymbolId) -> &'a str {
        let [start, end] = self.bounds.array(id.0 as usize);
        &self.text[start as usize..end as usize]
    }

    /// What dispatch tables know it by.
    pub fn class(&self, id: SymbolId) -> u32 {
        self.classes.at(id.0 as usize)
    }

    /// Like [`Symbols::class`], for a number that may be no symbol's.
    #[inline]
    pub(crate) fn class_of(&self, number: u32) -> u32 {
        self.classes.get(number as usize).unwrap_or(0)
    }

    /// The symbol with this text, which must be in NFC.
    #[inline]
    pub fn find(&self, text: &str) -> Option<SymbolId> {
        match *text.as_bytes() {
            [letter @ 0..128] => self.letters[usize::from(letter)],
            ref bytes => self.search(bytes),
        }
    }

    fn search(&self, text: &[u8]) -> Option<SymbolId> {
        let candidates = self.index.candidates(self.index.hash(text));
        candidates
            .map(SymbolId)
            .find(|&id| self.text(id).as_bytes() == text)
    }
}

/// The four sections that `Symbols::read` takes, from each symbol's text and class.
pub fn write(symbols: &[(&str, u32)]) -> [Vec<u8>; 4] {
    let mut text = Vec::new();
    let mut bounds = vec![0];
    for (symbol, _) in symbols {
        text.extend_from_slice(symbol.as_bytes());
        bounds.push(text.len() as u32);
    }
    let names = symbols.iter().enumerate();
    let names = names.map(|(id, &(symbol, _))| (symbol, id as u32));
    [
        text,
        to_bytes(bounds),
        name_index::write(names, symbols.len()),
        to_bytes(symbols.iter().map(|&(_, class)| class)),
    ]
}
