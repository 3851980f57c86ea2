//! Shapes: the dispatch table and code that nodes of one structure share.
//!
//! `Walk: <> == Verb <root> == walk.` and `Jump: <> == Verb <root> == jump.` have one shape,
//! `<> == Verb <root> == slot 0`. Only the atoms in the *slots* are stored for each node.

use super::library::Library;
use super::states::StateId;
use super::words::to_bytes;
use super::{Fault, ensure};

/// A shape's place in the table of shapes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ShapeId(pub u32);

const RECORD: usize = 8;
const SHARED: u32 = 1 << 8;

/// What a node is. Only a node of the theory has sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// Defined by sentences.
    Theory,
    /// Referred to, but never defined.
    Missing,
    /// Computed by the VM.
    Library(Library),
}

/// How the left sides of a shape are matched. Shapes with the same left sides share one.
///
/// A sentence is known by its rank: of two that match, the higher applies.
#[derive(Clone, Copy, Default)]
pub struct Table {
    /// Where the automaton starts.
    pub root: StateId,
    /// How many there are.
    pub sentences: u32,
    /// The pattern of rank 0, which the others follow.
    pub first_left_side: u32,
    /// The ranks that the automaton leaves to a search, highest first.
    pub first_search: u32,
    /// How many of those ranks there are.
    pub searches: u32,
}

/// The record of a shape.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Its left sides.
    pub table: Table,
    /// The body of rank 0, which the others follow.
    pub first_body: u32,
    /// How many slots each of its nodes fills.
    pub slots: u32,
    flags: u32,
}

impl Shape {
    /// `shared` says that enough nodes have it for templates to pay.
    pub fn new(kind: NodeKind, table: Table, first_body: u32, slots: u32, shared: bool) -> Self {
        let kind = match kind {
            NodeKind::Theory => 0,
            NodeKind::Missing => 1,
            NodeKind::Library(library) => 2 + library as u32,
        };
        Self {
            table,
            first_body,
            slots,
            flags: kind | if shared { SHARED } else { 0 },
        }
    }

    /// What its nodes are.
    pub fn kind(self) -> NodeKind {
        match self.flags & !SHARED {
            0 => NodeKind::Theory,
            1 => NodeKind::Missing,
            kind => NodeKind::Library(Library::ALL[kind as usize - 2]),
        }
    }

    /// Whether enough nodes have this shape for templates to pay.
    #[inline]
    pub fn is_shared(self) -> bool {
        self.flags & SHARED != 0
    }
}

/// The table of shapes.
#[derive(Clone, Copy)]
pub struct Shapes<'a>(&'a [[[u8; 4]; RECORD]]);

impl<'a> Shapes<'a> {
    /// Checks the records alone. What they refer to is checked by the image.
    pub(crate) fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (shapes, rest) = bytes.as_chunks().0.as_chunks();
        ensure(
            rest.is_empty() && bytes.len().is_multiple_of(4),
            "a shape is cut short",
        )?;
        let shapes = Self(shapes);
        let known = |shape: Shape| ((shape.flags & !SHARED) as usize) < 2 + Library::ALL.len();
        ensure(shapes.iter().all(known), "a shape is of no known kind")?;
        Ok(shapes)
    }

    /// How many there are.
    pub fn count(self) -> usize {
        self.0.len()
    }

    /// The shape in this place.
    #[inline]
    pub fn at(self, id: ShapeId) -> Shape {
        let words = self.0[id.0 as usize].map(u32::from_le_bytes);
        Shape {
            table: Table {
                root: StateId(words[0]),
                sentences: words[1],
                first_left_side: words[2],
                first_search: words[3],
                searches: words[4],
            },
            first_body: words[5],
            slots: words[6],
            flags: words[7],
        }
    }

    /// All of them, in order.
    pub fn iter(self) -> impl Iterator<Item = Shape> {
        (0..self.count()).map(move |id| self.at(ShapeId(id as u32)))
    }
}

pub(crate) fn write(shapes: &[Shape]) -> Vec<u8> {
    to_bytes(shapes.iter().flat_map(|shape| {
        [
            shape.table.root.0,
            shape.table.sentences,
            shape.table.first_left_side,
            shape.table.first_search,
            shape.table.searches,
            shape.first_body,
            shape.slots,
            shape.flags,
        ]
    }))
}
