//! A node's sentences as its code has them, with the atoms set apart so that others can be put in.
//!
//! `Ox: <> == Noun <root> == ox <pl> == ox en.` has two *pieces*, `ox` and `ox en`. All else is its
//! *outline*, `<> == Noun <root> == … <pl> == …`. Nodes with one outline are a *family*.

use std::ops::Range;

use datr_machine::atoms::{AtomId, push_slot};
use datr_machine::format::Image;
use datr_machine::format::code::{Instruction, Op};
use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::ShapeId;
use datr_machine::format::symbols::SymbolId;

/// A node with more instructions or atoms than this is no word.
const MAX_SIZE: usize = 4096;
const MAX_ANCESTORS: usize = 64;

/// A run of atoms on a right side, be it a slot or constant. One that holds variants is cut, and
/// each variant and each separator is a piece.
#[derive(Clone)]
pub struct EntryPiece {
    /// The instruction at which its run starts.
    pub pc: u32,
    atoms: Range<usize>,
}

/// The shape of a node, and the atoms that stand in it.
#[derive(Clone, Default)]
pub struct Entry {
    pub node: NodeId,
    pub pieces: Vec<EntryPiece>,
    atoms: Vec<AtomId>,
}

impl Entry {
    /// Makes this the entry of `node`, unless that is too large.
    pub fn read(&mut self, image: &Image, node: NodeId) -> Option<()> {
        self.start(node);
        let separator = image.conventions.variant_separator.map(AtomId::symbol);
        let mut run = None;
        for (count, (pc, Instruction { op, operand, .. })) in code(image, node.shape).enumerate() {
            let start = self.atoms.len();
            match op {
                Op::Atom => self.atoms.push(AtomId::symbol(SymbolId(operand))),
                Op::Slot => _ = push_slot(&mut self.atoms, image, node, operand),
                _ => run = None,
            }
            if count.max(self.atoms.len()) > MAX_SIZE {
                return None;
            }
            for at in start..self.atoms.len() {
                let is_plain = |at: usize| Some(self.atoms[at]) != separator;
                let goes_on = run.is_some() && is_plain(at - 1) && is_plain(at);
                let (pc, atoms) = (*run.get_or_insert(pc), at..at + 1);
                match self.pieces.last_mut() {
                    Some(piece) if goes_on => piece.atoms.end = atoms.end,
                    _ => self.pieces.push(EntryPiece { pc, atoms }),
                }
            }
        }
        Some(())
    }

    /// Makes this an entry with the shape of `node`, and no pieces yet.
    pub fn start(&mut self, node: NodeId) {
        self.node = node;
        self.pieces.clear();
        self.atoms.clear();
    }

    pub fn push_piece(&mut self, pc: u32, fill: impl FnOnce(&mut Vec<AtomId>)) {
        let start = self.atoms.len();
        fill(&mut self.atoms);
        let atoms = start..self.atoms.len();
        self.pieces.push(EntryPiece { pc, atoms });
    }

    #[inline]
    pub fn atoms(&self, piece: usize) -> &[AtomId] {
        &self.atoms[self.pieces[piece].atoms.clone()]
    }

    /// The pieces of the run that starts at `pc`, and none for the rest of its instructions.
    #[inline]
    pub fn pieces_at(&self, pc: u32) -> Range<usize> {
        let first = self.pieces.partition_point(|piece| piece.pc < pc);
        let rest = self.pieces[first..].iter();
        first..first + rest.take_while(|piece| piece.pc == pc).count()
    }

    /// What it shares with the entries that differ from it only in the atoms of their pieces.
    pub fn write_outline(&self, image: &Image, out: &mut Vec<u32>) {
        let table = image.shapes.at(self.node.shape).table;
        out.clear();
        out.extend([table.first_left_side, table.sentences]);
        for (pc, next) in code(image, self.node.shape) {
            let mode = u32::from(next.path as u8) << 1 | u32::from(next.tail);
            match next.op {
                Op::Atom | Op::Slot => out.extend(self.pieces_at(pc).map(|_| u32::MAX)),
                op => out.extend([u32::from(op as u8) << 8 | mode, next.operand]),
            }
        }
    }
}

/// The instructions of one sentence, with their places.
pub fn sentence<'a>(
    image: &'a Image,
    shape: ShapeId,
    rank: u32,
) -> impl Iterator<Item = (u32, Instruction)> + 'a {
    let pc = image.body(image.shapes.at(shape), rank);
    (pc..).zip(image.code.body(pc))
}

fn code<'a>(image: &'a Image, shape: ShapeId) -> impl Iterator<Item = (u32, Instruction)> + 'a {
    (0..image.shapes.at(shape).table.sentences).flat_map(move |rank| sentence(image, shape, rank))
}

/// A node, its main parent, and so on.
pub fn lineage<'a>(image: &'a Image, node: NodeId) -> impl Iterator<Item = NodeId> + 'a {
    let parent = |node: &NodeId| image.parents(node.shape).next();
    std::iter::successors(Some(node), parent).take(MAX_ANCESTORS)
}
