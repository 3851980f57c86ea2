//! One number for each distinct name.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

/// The text of a node's name, an atom or a variable. Numbered in order of first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameId(u32);

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    /// Each with its hash, so that growing the table reads no text.
    table: HashTable<(NameId, u32)>,
    hasher: DefaultHashBuilder,
}

fn text_of<'a>(text: &'a str, ends: &[u32], name: NameId) -> &'a str {
    let start = name.index().checked_sub(1).map_or(0, |before| ends[before]);
    &text[start as usize..ends[name.index()] as usize]
}

/// The table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn text(&self, name: NameId) -> &str {
        text_of(&self.text, &self.ends, name)
    }

    /// All the names, end to end.
    pub fn all_text(&self) -> &str {
        &self.text
    }

    pub fn find(&self, text: &str) -> Option<NameId> {
        let hash = self.hasher.hash_one(text) as u32;
        let found = self
            .table
            .find(widen(hash), |entry| self.text(entry.0) == text);
        found.map(|entry| entry.0)
    }

    pub fn intern(&mut self, text: &str) -> NameId {
        let hash = self.hasher.hash_one(text) as u32;
        let is_it = |entry: &(NameId, u32)| {
            entry.1 == hash && text_of(&self.text, &self.ends, entry.0) == text
        };
        match self.table.entry(widen(hash), is_it, |entry| widen(entry.1)) {
            Entry::Occupied(known) => known.get().0,
            Entry::Vacant(place) => {
                let name = NameId(self.ends.len() as u32);
                self.text.push_str(text);
                self.ends.push(self.text.len() as u32);
                place.insert((name, hash));
                name
            }
        }
    }
}
