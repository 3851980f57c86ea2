//! The tree that evaluation walks.

use crate::reference::atoms::Atom;

pub struct Sentence {
    pub left: Left,
    /// Written with `=+=`.
    pub puts_back: bool,
    pub right: Vec<Descriptor>,
}

#[derive(Default)]
pub struct Left {
    pub is_set: bool,
    /// What takes atoms from the path, in the order written.
    pub elements: Vec<Element>,
    /// The `a` of each `!a`.
    pub absent: Vec<Atom>,
    pub raise: usize,
    /// The range of each variable. They are numbered in the order of their first occurrence.
    pub ranges: Vec<Range>,
}

impl Left {
    /// The greater wins.
    pub fn rank(&self) -> (usize, usize) {
        let size = self.elements.len() + self.absent.len() + self.raise;
        let is_variable = |it: &&Element| matches!(it, Element::Variable { .. });
        (
            size,
            size - self.elements.iter().filter(is_variable).count(),
        )
    }
}

pub struct Range {
    pub in_order: Vec<Atom>,
    /// By the index of an atom.
    is_member: Vec<bool>,
}

impl Range {
    pub fn new(in_order: Vec<Atom>) -> Range {
        let size = in_order.iter().map(|it| it.index() + 1).max();
        let mut is_member = vec![false; size.unwrap_or(0)];
        for atom in &in_order {
            is_member[atom.index()] = true;
        }
        Range {
            in_order,
            is_member,
        }
    }

    pub fn contains(&self, atom: &Atom) -> bool {
        self.is_member.get(atom.index()) == Some(&true)
    }
}

#[derive(Clone, Copy)]
pub enum Element {
    /// `a/b`, or `a` as short for `a/a`.
    Atom { matched: Atom, put_back: Atom },
    /// `$x`, `$x?`, `$x*` or `$x+`, by how many atoms it may take.
    Variable {
        number: usize,
        fewest: usize,
        most: usize,
    },
}

pub enum Descriptor {
    Atom(Atom),
    /// The atoms that the variable of this number took.
    Variable(usize),
    /// `!`
    Stop,
    /// `M`, `<…>` or `M:<…>`, in quotes when `global`.
    Inheritance {
        global: bool,
        node: Option<Atom>,
        path: Option<Vec<Descriptor>>,
    },
}
