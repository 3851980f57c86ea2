//! Sets of atoms, which may be endless.

use hashbrown::HashSet;

use super::names::NameId;

/// The listed atoms, or if inverted, every atom but those.
#[derive(Clone, Default)]
pub struct AtomSet {
    /// In order of declaration, each once.
    pub listed: Vec<NameId>,
    pub inverted: bool,
}

pub(super) static ANY: AtomSet = AtomSet {
    listed: Vec::new(),
    inverted: true,
};

impl AtomSet {
    pub fn is_empty(&self) -> bool {
        self.listed.is_empty() && !self.inverted
    }

    pub fn includes(&self, other: &Self) -> bool {
        other
            .clone()
            .intersect(self.clone().complement())
            .is_empty()
    }

    pub(super) fn complement(self) -> Self {
        Self {
            inverted: !self.inverted,
            ..self
        }
    }

    pub(super) fn intersect(self, other: Self) -> Self {
        let (mut kept, filter) = if self.inverted {
            (other, self)
        } else {
            (self, other)
        };
        if kept.inverted {
            kept.listed.extend(filter.listed);
            return Self::listing(kept.listed).complement();
        }
        let listed: HashSet<_> = filter.listed.into_iter().collect();
        kept.listed
            .retain(|atom| listed.contains(atom) != filter.inverted);
        kept
    }

    pub(super) fn listing(mut atoms: Vec<NameId>) -> Self {
        let mut seen = HashSet::new();
        atoms.retain(|&atom| seen.insert(atom));
        Self {
            listed: atoms,
            inverted: false,
        }
    }
}
