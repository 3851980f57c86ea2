//! Node records: a shape, a name and the slots, side by side so that one
//! cache miss fetches them all.
//!
//! Numbers in a record are written in ASCII bytes. That makes the whole
//! section one string, checked for UTF-8 once, from which names and stems are
//! sliced without further checks.

use super::name_index::{self, NameIndex};
use super::shapes::{ShapeId, Shapes};
use super::symbols::{SymbolId, Symbols};
use super::{Fault, Starts, ensure};

/// How many queries of a batch are prepared for at a time.
pub const LOOK_AHEAD: usize = 32;
const MORE_DIGITS: u8 = 0x40;
const MAX_NUMBER_BYTES: usize = 5;

/// A node of one lexicon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NodeId {
    /// The offset of its record.
    pub(crate) record: u32,
    /// Carried along to save reading the record at each step.
    pub(crate) shape: ShapeId,
}

impl NodeId {
    /// The shape whose table and code it uses.
    pub fn shape(self) -> ShapeId {
        self.shape
    }
}

/// One atom of a slot. `Text` is for atoms that are not symbols.
#[derive(Clone, Copy)]
pub enum SlotAtom<T> {
    /// An atom of the symbol table.
    Symbol(SymbolId),
    /// The text, or its offset.
    Text(T),
}

/// The records, and the index of their names.
pub struct Nodes<'a> {
    records: &'a str,
    index: NameIndex<'a>,
    offsets: Vec<u32>,
    pub(super) starts: Starts,
    /// In bytes, which also bounds its number of atoms and their lengths.
    pub(crate) longest_slot: usize,
}

/// Seven bits, then groups of six. Always taking two bytes keeps the branch predictable.
fn write_number(out: &mut String, mut number: usize) {
    out.push(char::from(number as u8 & 0x7f));
    number >>= 7;
    while number >= 0x40 {
        out.push(char::from(number as u8 & 0x3f | MORE_DIGITS));
        number >>= 6;
    }
    out.push(char::from(number as u8));
}

/// Reads a verified number and moves `at` past it.
#[inline(always)]
fn read_number(bytes: &[u8], at: &mut usize) -> usize {
    let (low, mut digit) = (bytes[*at], bytes[*at + 1]);
    let mut number = usize::from(low) | usize::from(digit & 0x3f) << 7;
    let mut shift = 13;
    *at += 2;
    while digit & MORE_DIGITS != 0 {
        digit = bytes[*at];
        number |= usize::from(digit & 0x3f) << shift;
        shift += 6;
        *at += 1;
    }
    number
}

/// Reads records that are not yet trusted.
struct Checker<'a> {
    records: &'a str,
    at: usize,
}

impl Checker<'_> {
    const FAULT: Fault = "a node record is malformed";

    #[inline(always)]
    fn number(&mut self) -> Result<usize, Fault> {
        let bytes = self.records.as_bytes();
        if let [low @ 0..0x80, high @ 0..MORE_DIGITS, ..] = bytes[self.at..] {
            self.at += 2;
            return Ok(usize::from(low) | usize::from(high) << 7);
        }
        for (place, &byte) in bytes[self.at..].iter().take(MAX_NUMBER_BYTES).enumerate() {
            ensure(byte.is_ascii(), Self::FAULT)?;
            if place > 0 && byte & MORE_DIGITS == 0 {
                return Ok(read_number(bytes, &mut self.at));
            }
        }
        Err(Self::FAULT)
    }

    fn text(&mut self, len: usize) -> Result<(), Fault> {
        self.at += len;
        ensure(self.records.is_char_boundary(self.at), Self::FAULT)
    }

    /// Checks a slot and returns its length in bytes.
    #[inline]
    fn slot(&mut self, symbols: &Symbols) -> Result<usize, Fault> {
        let len = self.number()?;
        let end = self.at + len;
        while self.at < end {
            match self.number()? {
                atom if atom & 1 == 1 => self.text(atom >> 1)?,
                atom => ensure(symbols.contains((atom >> 1) as u32), Self::FAULT)?,
            }
        }
        ensure(self.at == end, Self::FAULT)?;
        Ok(len)
    }
}

impl<'a> Nodes<'a> {
    pub(crate) fn read(
        [records, index]: [&'a [u8]; 2],
        shapes: &Shapes,
        symbols: &Symbols,
    ) -> Result<Self, Fault> {
        let records =
            simdutf8::basic::from_utf8(records).map_err(|_| "a node record is not UTF-8")?;
        let mut checker = Checker { records, at: 0 };
        let mut starts = Starts::new(records.len());
        let mut offsets = Vec::new();
        let mut longest_slot = 0;
        while checker.at < records.len() {
            starts.insert(checker.at);
            offsets.push(checker.at as u32);
            let shape = checker.number()? >> 1;
            ensure(shape < shapes.count(), "a node has no shape")?;
            let name_len = checker.number()?;
            checker.text(name_len)?;
            for _ in 0..shapes.at(ShapeId(shape as u32)).slots {
                longest_slot = longest_slot.max(checker.slot(symbols)?);
            }
        }
        Ok(Self {
            records,
            index: NameIndex::read(index, records.len(), |offset| starts.contains(offset))?,
            offsets,
            starts,
            longest_slot,
        })
    }

    /// The node whose record starts at `record`, as an instruction names it.
    #[inline]
    pub fn at(&self, record: u32) -> NodeId {
        let head = read_number(self.records.as_bytes(), &mut (record as usize));
        let shape = ShapeId((head >> 1) as u32);
        NodeId { record, shape }
    }

    /// Every node: the theory's own in order of first definition, then the others.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone {
        self.offsets.iter().map(|&record| self.at(record))
    }

    /// Whether `#hide` names it, or it is not defined.
    pub fn is_hidden(&self, node: NodeId) -> bool {
        self.records.as_bytes()[node.record as usize] & 1 == 1
    }

    #[inline(always)]
    fn name_range(&self, record: u32) -> std::ops::Range<usize> {
        let mut at = record as usize;
        read_number(self.records.as_bytes(), &mut at);
        let len = read_number(self.records.as_bytes(), &mut at);
        at..at + len
    }

    /// Its name, without escapes.
    #[inline]
    pub fn name(&self, node: NodeId) -> &'a str {
        &self.records[self.name_range(node.record)]
    }

    /// The node with this name, which must be in NFC.
    #[inline(always)]
    pub fn find(&self, name: &str) -> Option<NodeId> {
        let (records, name) = (self.records.as_bytes(), name.as_bytes());
        let record = (self.index).find(
            name,
            #[inline(always)]
            |record| &records[self.name_range(record)] == name,
        )?;
        Some(self.at(record))
    }

    /// Brings the records of up to [`LOOK_AHEAD`] nodes into the processor's cache.
    /// Fetched together, they take about as long as one.
    pub fn prefetch<'n>(&self, names: impl Iterator<Item = &'n [u8]>) {
        let mut hashes = [0; LOOK_AHEAD];
        for (hash, name) in hashes.iter_mut().zip(names) {
            *hash = self.index.hash(name);
        }
        self.prefetch_records(&hashes.map(|hash| self.index.first_guess(hash)));
    }

    /// Like [`Nodes::prefetch`], given the offsets.
    pub(crate) fn prefetch_records(&self, offsets: &[u32]) {
        // A typical record is half a cache line, and often lies across two.
        let ends = offsets
            .iter()
            .flat_map(|&start| [start as usize, start as usize + 30]);
        let bytes = ends.filter_map(|offset| self.records.as_bytes().get(offset));
        std::hint::black_box(bytes.fold(0, |sum, byte| sum ^ byte));
    }

    /// The atoms of a slot, with text as an offset for [`Nodes::text`].
    #[inline(always)]
    pub fn slot(&self, node: NodeId, slot: u32) -> impl Iterator<Item = SlotAtom<u32>> + use<'a> {
        let bytes = self.records.as_bytes();
        let mut at = self.name_range(node.record).end;
        let mut len = read_number(bytes, &mut at);
        for _ in 0..slot {
            at += len;
            len = read_number(bytes, &mut at);
        }
        let end = at + len;
        std::iter::from_fn(move || {
            let start = at;
            let atom = (at < end).then(|| read_number(bytes, &mut at))?;
            if atom & 1 == 0 {
                return Some(SlotAtom::Symbol(SymbolId((atom >> 1) as u32)));
            }
            at += atom >> 1;
            Some(SlotAtom::Text(start as u32))
        })
    }

    /// The text of an atom that [`Nodes::slot`] gave as an offset.
    #[inline(always)]
    pub fn text(&self, offset: u32) -> &'a str {
        let mut at = offset as usize;
        let len = read_number(self.records.as_bytes(), &mut at) >> 1;
        &self.records[at..at + len]
    }
}

/// Writes what [`Nodes`] reads.
#[derive(Default)]
pub struct NodesWriter<'a> {
    records: String,
    names: Vec<(&'a str, u32)>,
    slot: String,
}

impl<'a> NodesWriter<'a> {
    /// Starts a record, to be followed by as many slots as the shape has.
    pub fn push(&mut self, name: &'a str, shape: ShapeId, hidden: bool) {
        self.names.push((name, self.records.len() as u32));
        let head = (shape.0 as usize) << 1 | usize::from(hidden);
        write_number(&mut self.records, head);
        write_number(&mut self.records, name.len());
        self.records.push_str(name);
    }

    /// Adds the next slot to the latest record.
    pub fn push_slot<'t>(&mut self, atoms: impl Iterator<Item = SlotAtom<&'t str>>) {
        self.slot.clear();
        for atom in atoms {
            match atom {
                SlotAtom::Symbol(id) => write_number(&mut self.slot, (id.0 as usize) << 1),
                SlotAtom::Text(text) => {
                    write_number(&mut self.slot, text.len() << 1 | 1);
                    self.slot.push_str(text);
                }
            }
        }
        write_number(&mut self.records, self.slot.len());
        self.records.push_str(&self.slot);
    }

    /// The offset of the record that was pushed as number `ordinal`.
    pub(super) fn offset(&self, ordinal: u32) -> u32 {
        self.names[ordinal as usize].1
    }

    pub(super) fn finish(self) -> [Vec<u8>; 2] {
        let index = name_index::write(self.names.iter().copied(), self.records.len());
        [self.records.into_bytes(), index]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_back_at_every_width() {
        for number in (0..31).flat_map(|bits| [(1 << bits) - 1, 1 << bits]) {
            let mut records = String::new();
            write_number(&mut records, number);
            let records = records.as_str();
            let mut checker = Checker { records, at: 0 };
            assert_eq!(checker.number(), Ok(number));
            assert_eq!(checker.at, records.len());
        }
    }
}
