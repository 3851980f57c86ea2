//! Which nodes a node's sentences name, and which of those are its parents.
//!
//! ```text
//! Mow:  <> == Verb                          a parent, and the default one
//!       <mor past> == Strong                a parent: it gets the path as it is
//!       <mor part> == Ending:<n> e          no parent: it is asked something else
//!       <mor 3> == <mor Person:<third>>.    no parent: it only helps to make a path
//! ```

use super::Image;
use super::code::{Op, PathSource};
use super::nodes::NodeId;
use super::shapes::ShapeId;

/// How much of a sentence's value a node gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contribution {
    /// It only helps to make a path.
    Nothing,
    /// It is one of several descriptors.
    Part,
    /// It is the only descriptor.
    Whole,
}

/// One mention of a node on the right side of a sentence.
#[derive(Clone, Copy)]
pub struct Reference {
    /// The node that is named.
    pub node: NodeId,
    /// The sentence.
    pub rank: u32,
    /// The number of atoms in its left side.
    pub left_len: usize,
    /// Whether the node is in quotes, and so becomes the global context.
    pub is_global: bool,
    /// How much of the value it gives.
    pub contribution: Contribution,
    keeps_path: bool,
}

impl Reference {
    /// Whether the sentence inherits from the node: that gives some of the value, and either gets
    /// the path as it is or answers for `<>`.
    pub fn is_to_parent(&self) -> bool {
        self.contribution != Contribution::Nothing && (self.keeps_path || self.left_len == 0)
    }

    /// Whether it is to the parent for all that no longer sentence covers, as in `<> == Verb`.
    pub fn is_default(&self) -> bool {
        self.is_to_parent() && self.left_len == 0 && !self.is_global
    }

    /// Whether the sentence is nothing but `… == Node`, and so hands its whole query on.
    pub fn hands_on(&self) -> bool {
        self.contribution == Contribution::Whole && self.keeps_path && !self.is_global
    }
}

impl Image<'_> {
    /// The nodes that the sentences of a shape name, starting with its shortest left side.
    pub fn references(&self, id: ShapeId) -> impl Iterator<Item = Reference> {
        (0..self.shapes.at(id).table.sentences).flat_map(move |rank| self.references_in(id, rank))
    }

    /// Those of one sentence.
    pub fn references_in(&self, id: ShapeId, rank: u32) -> Vec<Reference> {
        let shape = self.shapes.at(id);
        let (mut open_paths, mut descriptors, mut references) = (0, 0, Vec::new());
        for instruction in self.code.body(self.body(shape, rank)) {
            open_paths += usize::from(instruction.op == Op::Open);
            open_paths -= usize::from(instruction.path.pops());
            descriptors += usize::from(open_paths == 0 && instruction.op != Op::Return);
            references.extend(instruction.op.names_node().then(|| Reference {
                node: self.nodes.at(instruction.operand),
                rank,
                left_len: self.left_side(shape, rank).len(),
                is_global: instruction.op.pushes_context(),
                contribution: match open_paths {
                    0 => Contribution::Whole,
                    _ => Contribution::Nothing,
                },
                keeps_path: matches!(instruction.path, PathSource::Same | PathSource::Global),
            }));
        }
        for reference in references.iter_mut().filter(|_| descriptors > 1) {
            reference.contribution = reference.contribution.min(Contribution::Part);
        }
        references
    }

    /// The nodes that those of a shape inherit from. One may come more than once.
    pub fn parents(&self, shape: ShapeId) -> impl Iterator<Item = NodeId> {
        let references = self.references(shape).filter(Reference::is_to_parent);
        references.map(|reference| reference.node)
    }
}
