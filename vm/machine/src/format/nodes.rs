//! Node records: a shape, a name and the slots, side by side so that one fetch from memory brings them all.
//!
//! ```text
//! Walk: <> == Verb  <root> == walk.
//!
//! shape 1 | 4 bytes: Walk | a slot of 6 bytes | an atom of 4 bytes: walk
//! ```
//!
//! A node is known by the offset at which its record starts.

use prefetch_index::prefetch_index;

use super::name_index::{self, NameIndex};
use super::numbers::{MORE_DIGITS, RecordChecker, read_number, read_two_numbers, write_number};
use super::shapes::{ShapeId, Shapes};
use super::symbols::{SymbolId, Symbols};
use super::{Fault, Starts, ensure};
use crate::padding::Excerpt;
use crate::scan::start_alike;

/// A node of one lexicon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NodeId {
    /// The offset of its record.
    pub record: u32,
    /// Carried along to save reading the record at each step.
    pub shape: ShapeId,
}

impl NodeId {
    /// The shape whose table and code it uses.
    pub fn shape(self) -> ShapeId {
        self.shape
    }
}

/// Where the slots of a node start.
#[derive(Clone, Copy)]
pub struct SlotsAt(u32);

/// A node whose record has been read as far as its slots.
#[derive(Clone, Copy)]
pub(crate) struct Located {
    pub id: NodeId,
    name_start: u32,
    pub slots: SlotsAt,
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
    pub(crate) index: NameIndex<'a>,
    offsets: Vec<u32>,
    pub(super) starts: Starts,
    /// In bytes, which also bounds its number of atoms and their lengths.
    pub(crate) longest_slot: usize,
    /// For each shape, whether every slot of its nodes is one atom, and none parts variants.
    simple_slots: Vec<bool>,
}

impl<'a> Nodes<'a> {
    pub(crate) fn read(
        [records, index]: [&'a [u8]; 2],
        shapes: &Shapes,
        symbols: &Symbols,
        variant_separator: Option<SymbolId>,
    ) -> Result<Self, Fault> {
        let records =
            simdutf8::basic::from_utf8(records).map_err(|_| "a node record is not UTF-8")?;
        let mut checker = RecordChecker { records, at: 0 };
        let mut starts = Starts::new(records.len());
        let mut offsets = Vec::new();
        let (mut longest_slot, mut simple_slots) = (0, vec![true; shapes.count()]);
        while checker.at < records.len() {
            starts.insert(checker.at);
            offsets.push(checker.at as u32);
            let shape = checker.number()? >> 1;
            ensure(shape < shapes.count(), "a node has no shape")?;
            let name_len = checker.number()?;
            checker.text(name_len)?;
            for _ in 0..shapes.at(ShapeId(shape as u32)).slots {
                let (bytes, is_simple) = checker.slot(symbols, variant_separator)?;
                longest_slot = longest_slot.max(bytes);
                simple_slots[shape] &= is_simple;
            }
        }
        Ok(Self {
            records,
            index: NameIndex::read(index, records.len(), |offset| starts.contains(offset))?,
            offsets,
            starts,
            longest_slot,
            simple_slots,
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
    pub(crate) fn locate(&self, record: u32) -> Located {
        let (bytes, mut at) = (self.records.as_bytes(), record as usize);
        let [head, name_len] = read_two_numbers(bytes, &mut at);
        let shape = ShapeId((head >> 1) as u32);
        Located {
            id: NodeId { record, shape },
            name_start: at as u32,
            slots: SlotsAt((at + name_len) as u32),
        }
    }

    #[inline(always)]
    fn excerpt(&self, start: usize, len: usize) -> Excerpt<'a> {
        let onward = &self.records[start..];
        Excerpt { onward, len }
    }

    #[inline(always)]
    pub(crate) fn name_of(&self, node: Located) -> Excerpt<'a> {
        self.excerpt(
            node.name_start as usize,
            (node.slots.0 - node.name_start) as usize,
        )
    }

    /// Its name, without escapes.
    pub fn name(&self, node: NodeId) -> &'a str {
        self.name_at(node.record).as_str()
    }

    /// The name of the node whose record starts here.
    #[inline(always)]
    pub fn name_at(&self, record: u32) -> Excerpt<'a> {
        self.name_of(self.locate(record))
    }

    /// The node with this name, which must be in NFC.
    pub fn find(&self, name: &str) -> Option<NodeId> {
        Some(self.find_located(name)?.id)
    }

    pub(crate) fn find_located(&self, name: &str) -> Option<Located> {
        let mut records = self.index.candidates(self.index.hash(name.as_bytes()));
        records.find_map(|record| self.if_named(record, name.as_bytes(), name.len()))
    }

    /// The node of this record, if its name is the first `len` bytes of `text`.
    #[inline(always)]
    pub(crate) fn if_named(&self, record: u32, text: &[u8], len: usize) -> Option<Located> {
        let node = self.locate(record);
        let own = &self.records.as_bytes()[node.name_start as usize..];
        ((node.slots.0 - node.name_start) as usize == len && start_alike(text, own, len))
            .then_some(node)
    }

    /// Starts to bring a record into the processor's cache.
    #[inline]
    pub fn prefetch(&self, record: u32) {
        // What is copied of a record is over half a cache line, and often lies across two.
        prefetch_index(self.records.as_bytes(), record as usize);
        prefetch_index(self.records.as_bytes(), record as usize + 40);
    }

    pub(crate) fn has_simple_slots(&self, shape: ShapeId) -> bool {
        self.simple_slots[shape.0 as usize]
    }

    /// Where a slot starts, with its length.
    #[inline(always)]
    fn slot_start(&self, slots: SlotsAt, slot: u32) -> usize {
        let after = |start: u32, _| {
            let mut at = start as usize;
            let len = read_number(self.records.as_bytes(), &mut at);
            (at + len) as u32
        };
        (0..slot).fold(slots.0, after) as usize
    }

    /// The one atom of a slot of a node that [`Nodes::has_simple_slots`].
    #[inline(always)]
    pub(crate) fn simple_slot(&self, slots: SlotsAt, slot: u32) -> SlotAtom<Excerpt<'a>> {
        let mut at = self.slot_start(slots, slot);
        match read_two_numbers(self.records.as_bytes(), &mut at) {
            [_, atom] if atom & 1 == 1 => SlotAtom::Text(self.excerpt(at, atom >> 1)),
            [_, atom] => SlotAtom::Symbol(SymbolId((atom >> 1) as u32)),
        }
    }

    /// The atoms of a slot.
    #[inline(always)]
    pub fn slot(&self, node: NodeId, slot: u32) -> Slot<'a> {
        let bytes = self.records.as_bytes();
        let mut at = self.slot_start(self.locate(node.record).slots, slot);
        let len = read_number(bytes, &mut at);
        let bytes = &bytes[..at + len];
        Slot { bytes, at }
    }

    /// The text of an atom that [`Nodes::slot`] gave as an offset.
    #[inline(always)]
    pub fn text(&self, offset: u32) -> &'a str {
        let mut at = offset as usize;
        let len = read_number(self.records.as_bytes(), &mut at) >> 1;
        &self.records[at..at + len]
    }
}

/// The atoms of a slot, with text as an offset for [`Nodes::text`].
pub struct Slot<'a> {
    /// The records, as far as its end.
    bytes: &'a [u8],
    at: usize,
}

impl Slot<'_> {
    /// Pushes the atoms if all are symbols with short numbers, as the letters for a transducer are,
    /// and says whether it did.
    #[inline(always)]
    pub(crate) fn push_short_symbols<T>(
        &self,
        out: &mut Vec<T>,
        atom: impl Fn(SymbolId) -> T,
    ) -> bool {
        const TEXT_OR_LONG: u16 = u16::from_le_bytes([1, MORE_DIGITS]);
        let (numbers, rest) = self.bytes[self.at..].as_chunks::<2>();
        let mut all_bits = numbers
            .first()
            .map_or(0, |&first| u16::from_le_bytes(first));
        if !rest.is_empty() || all_bits & TEXT_OR_LONG != 0 {
            return false;
        }
        // One pass with no early exit, which handles several numbers at once.
        let before = out.len();
        out.extend(numbers.iter().map(|&number| {
            let bits = u16::from_le_bytes(number);
            all_bits |= bits;
            atom(SymbolId(u32::from((bits & 0xff) >> 1 | bits >> 8 << 6)))
        }));
        let are_short_symbols = all_bits & TEXT_OR_LONG == 0;
        if !are_short_symbols {
            out.truncate(before);
        }
        are_short_symbols
    }
}

impl Iterator for Slot<'_> {
    type Item = SlotAtom<u32>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at;
        let atom = (start < self.bytes.len()).then(|| read_number(self.bytes, &mut self.at))?;
        if atom & 1 == 0 {
            return Some(SlotAtom::Symbol(SymbolId((atom >> 1) as u32)));
        }
        self.at += atom >> 1;
        Some(SlotAtom::Text(start as u32))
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
