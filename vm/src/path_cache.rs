//! Remembers how the text of a path reads, since few paths are asked of many nodes.

use std::ops::Range;

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64;

use crate::atoms::AtomId;

const CAPACITY: usize = 4096;
const MAX_TEXT_BYTES: usize = 256;

struct Entry {
    text: Range<u32>,
    atoms: Range<u32>,
}

fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// Holds the current path, and a bounded number of earlier ones.
#[derive(Default)]
pub struct PathCache {
    table: HashTable<Entry>,
    texts: Vec<u8>,
    /// The remembered paths, then one that is being read.
    atoms: Vec<AtomId>,
    remembered_atoms: usize,
    current: Range<usize>,
}

impl PathCache {
    #[inline]
    pub fn current(&self) -> &[AtomId] {
        &self.atoms[self.current.clone()]
    }

    /// Makes the path that `text` spells the current one, if it is remembered.
    #[inline(always)]
    pub fn recall(&mut self, text: &str) -> bool {
        let is_wanted = |entry: &Entry| &self.texts[widen(&entry.text)] == text.as_bytes();
        let entry = self.table.find(xxh3_64(text.as_bytes()), is_wanted);
        entry
            .map(|entry| self.current = widen(&entry.atoms))
            .is_some()
    }

    /// Makes the current path empty.
    pub fn start(&mut self) {
        if self.table.len() >= CAPACITY {
            self.table.clear();
            self.texts.clear();
            self.remembered_atoms = 0;
        }
        self.atoms.truncate(self.remembered_atoms);
        self.current = self.remembered_atoms..self.remembered_atoms;
    }

    pub fn push(&mut self, atom: AtomId) {
        self.atoms.push(atom);
        self.current.end += 1;
    }

    /// Remembers that `text` spells the path just pushed, if that outlasts the query.
    pub fn remember(&mut self, text: &str) {
        if text.len() > MAX_TEXT_BYTES || self.current().iter().any(|atom| atom.is_scratch()) {
            return;
        }
        let start = self.texts.len() as u32;
        self.texts.extend_from_slice(text.as_bytes());
        self.remembered_atoms = self.current.end;
        let entry = Entry {
            text: start..self.texts.len() as u32,
            atoms: self.current.start as u32..self.current.end as u32,
        };
        let rehash = |entry: &Entry| xxh3_64(&self.texts[widen(&entry.text)]);
        self.table.insert_unique(rehash(&entry), entry, rehash);
    }
}
