//! The tree that evaluation walks.

use super::atoms::Atom;
use super::library::LibraryNode;

pub enum Node {
    /// In the order to try them: the first that matches applies.
    Defined(Vec<Sentence>),
    Library(LibraryNode),
}

pub struct Sentence {
    pub left: Vec<Pattern>,
    pub right: Vec<Descriptor>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct VariableId(pub usize);

/// One position of a left side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Pattern {
    Atom(Atom),
    Variable(VariableId),
    /// A variable that already stands at this earlier position.
    SameAs(usize),
}

#[derive(PartialEq)]
pub enum Descriptor {
    Atom(Atom),
    /// The atom matched at this position of the left side.
    Variable(usize),
    /// `M`, `<…>` or `M:<…>`, in quotes when `global`.
    Inheritance {
        global: bool,
        node: Option<Atom>,
        path: Option<PathDescriptor>,
    },
}

#[derive(PartialEq)]
pub struct PathDescriptor {
    pub descriptors: Vec<Descriptor>,
    /// False when closed with `.>`.
    pub takes_extension: bool,
}
