//! Atoms as the machine handles them.

use crate::format::Image;
use crate::format::nodes::{NodeId, SlotAtom, SlotsAt};
use crate::format::symbols::SymbolId;

const KIND_SHIFT: u32 = 30;
const INDEX_MASK: u32 = (1 << KIND_SHIFT) - 1;
const SYMBOL: u32 = 0;
const STEM: u32 = 1;
const SCRATCH: u32 = 2;
const PLACEHOLDER: u32 = 3;

/// A handle on an atom: a symbol, text in a node's record, text made during
/// this query, or a template's placeholder for a slot.
///
/// An atom whose text is in the symbol table always has the symbol's handle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AtomId(pub(crate) u32);

impl AtomId {
    #[inline]
    pub fn symbol(id: SymbolId) -> Self {
        Self(id.0)
    }

    #[inline]
    fn from_slot(atom: SlotAtom<u32>) -> Self {
        match atom {
            SlotAtom::Symbol(id) => Self::symbol(id),
            SlotAtom::Text(offset) => Self(STEM << KIND_SHIFT | offset),
        }
    }

    pub fn placeholder(slot: u32) -> Self {
        Self(PLACEHOLDER << KIND_SHIFT | slot)
    }

    #[inline]
    fn index_if(self, kind: u32) -> Option<u32> {
        (self.0 >> KIND_SHIFT == kind).then_some(self.0 & INDEX_MASK)
    }

    #[inline]
    pub fn as_symbol(self) -> Option<SymbolId> {
        self.index_if(SYMBOL).map(SymbolId)
    }

    /// The slot that this stands for.
    #[inline]
    pub fn as_placeholder(self) -> Option<u32> {
        self.index_if(PLACEHOLDER)
    }

    /// Whether the handle means nothing after this query.
    pub fn is_scratch(self) -> bool {
        self.index_if(SCRATCH).is_some()
    }
}

/// Pushes the atoms in a slot of `node`, and returns their number.
#[inline]
pub fn push_slot(values: &mut Vec<AtomId>, image: &Image, node: NodeId, slot: u32) -> usize {
    let (before, atoms) = (values.len(), image.nodes.slot(node, slot));
    if !atoms.push_short_symbols(values, AtomId::symbol) {
        atoms.for_each(|atom| values.push(AtomId::from_slot(atom)));
    }
    values.len() - before
}

/// The atoms of one query that the lexicon does not have.
#[derive(Default)]
pub struct Scratch {
    text: String,
    ends: Vec<u32>,
}

impl Scratch {
    #[inline]
    pub fn clear(&mut self) {
        self.ends.clear();
        self.text.clear();
    }

    /// The text of all its atoms, end to end.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.ends.as_slice())
    }

    /// The handle of an atom, whose text is kept here unless it is a symbol.
    #[inline]
    pub fn intern(&mut self, image: &Image, text: &str) -> AtomId {
        if let Some(id) = image.symbols.find(text) {
            return AtomId::symbol(id);
        }
        self.text.push_str(text);
        self.ends.push(self.text.len() as u32);
        AtomId(SCRATCH << KIND_SHIFT | (self.ends.len() as u32 - 1))
    }

    #[inline]
    fn text(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }
}

/// Turns handles into text.
#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub image: &'a Image<'a>,
    scratch: &'a Scratch,
    /// The node that placeholders are read from. Outside a ready template they have no text.
    pub slots: Option<SlotsAt>,
}

impl<'a> Texts<'a> {
    #[inline]
    pub fn new(image: &'a Image, scratch: &'a Scratch) -> Self {
        Self {
            image,
            scratch,
            slots: None,
        }
    }

    /// The text of an atom.
    #[inline(always)]
    pub fn of(self, atom: AtomId) -> &'a str {
        let index = atom.0 & INDEX_MASK;
        if let (Some(slot), Some(slots)) = (atom.as_placeholder(), self.slots) {
            return match self.image.nodes.simple_slot(slots, slot) {
                SlotAtom::Text(text) => text.as_str(),
                SlotAtom::Symbol(symbol) => self.image.symbols.text(symbol),
            };
        }
        match atom.0 >> KIND_SHIFT {
            SYMBOL => self.image.symbols.text(SymbolId(index)),
            STEM => self.image.nodes.text(index),
            SCRATCH => self.scratch.text(index as usize),
            _ => "",
        }
    }

    /// Whether two handles are one atom. Adds the bytes compared to `work`.
    #[inline]
    pub fn same(self, one: AtomId, other: AtomId, work: &mut u64) -> bool {
        if one == other || one.as_symbol().is_some() || other.as_symbol().is_some() {
            return one == other;
        }
        let (one, other) = (self.of(one), self.of(other));
        *work += one.len().min(other.len()) as u64;
        one == other
    }
}
