//! Paths as linked lists, so that a new prefix never copies the extension.
//!
//! When `<a $x> == <b>` meets `<a c d e>`, the next path is `<b d e>`. That takes one new cell, `b`,
//! which points at the `d` of the old path. A spelling rule thus takes the same time for each letter,
//! however long the word.

use crate::atoms::AtomId;

/// The first cell of a path. Every later cell has a lower number, so the
/// store is a stack: a path is alive as long as its first cell is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PathId(u32);

impl PathId {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
pub struct PathCell {
    pub atom: AtomId,
    pub rest: PathId,
}

/// The cells of every path that a run still needs.
pub struct Paths(Vec<PathCell>);

impl Default for Paths {
    /// The empty path is a cell that leads to itself, so no walk can fall off the end.
    fn default() -> Self {
        Self(vec![PathCell {
            atom: AtomId::default(),
            rest: PathId::EMPTY,
        }])
    }
}

impl Paths {
    #[inline]
    pub fn cell(&self, path: PathId) -> PathCell {
        self.0[path.0 as usize]
    }

    #[inline]
    pub fn iter(&self, mut path: PathId) -> impl Iterator<Item = AtomId> + Clone {
        std::iter::from_fn(move || {
            let cell = (path != PathId::EMPTY).then(|| self.cell(path))?;
            path = cell.rest;
            Some(cell.atom)
        })
    }

    #[inline]
    pub fn skip(&self, path: PathId, count: u32) -> PathId {
        (0..count).fold(path, |path, _| self.cell(path).rest)
    }

    #[inline]
    pub fn atom_at(&self, path: PathId, position: u32) -> AtomId {
        self.cell(self.skip(path, position)).atom
    }

    /// `prefix` followed by `path`.
    #[inline]
    pub fn prepend(&mut self, prefix: &[AtomId], mut path: PathId) -> PathId {
        for &atom in prefix.iter().rev() {
            self.0.push(PathCell { atom, rest: path });
            path = self.newest();
        }
        path
    }

    #[inline]
    pub fn newest(&self) -> PathId {
        PathId(self.0.len() as u32 - 1)
    }

    /// Frees every cell made after `path`.
    #[inline]
    pub fn keep_through(&mut self, path: PathId) {
        self.0.truncate(path.0 as usize + 1);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}
