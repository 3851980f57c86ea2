//! Variables, and the patterns that use them: left sides and shown paths.

use super::symbols::{SymbolId, Symbols};
use super::words::{Lists, ListsWriter, Words};
use super::{Fault, ensure};

/// A variable's place in the table of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub u32);

/// One position of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// This atom.
    Atom(SymbolId),
    /// Any atom of this variable's range.
    Variable(VariableId),
    /// The same atom as at this earlier position.
    Repeat(u32),
}

impl Item {
    /// As it stands in the file.
    pub fn encode(self) -> u32 {
        match self {
            Self::Atom(id) => id.0 << 2,
            Self::Variable(id) => id.0 << 2 | 1,
            Self::Repeat(position) => position << 2 | 2,
        }
    }

    #[inline]
    pub(crate) fn decode(word: u32) -> Self {
        match word & 3 {
            0 => Self::Atom(SymbolId(word >> 2)),
            1 => Self::Variable(VariableId(word >> 2)),
            _ => Self::Repeat(word >> 2),
        }
    }
}

pub(crate) fn read_patterns<'a>(
    bytes: &'a [u8],
    symbols: &Symbols,
    variables: &Variables,
) -> Result<Lists<'a>, Fault> {
    let patterns = Lists::read(bytes)?;
    for pattern in patterns.iter() {
        for (position, word) in pattern.iter().enumerate() {
            let sound = match Item::decode(word) {
                Item::Atom(id) => symbols.contains(id.0),
                Item::Variable(id) => (id.0 as usize) < variables.0.len(),
                Item::Repeat(earlier) => word & 3 == 2 && (earlier as usize) < position,
            };
            ensure(sound, "a path names something that is not there")?;
        }
    }
    Ok(patterns)
}

/// A variable and its range.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    /// With its `$`.
    pub name: SymbolId,
    /// Whether it matches every atom except its members.
    pub inverted: bool,
    /// In the order of the declaration.
    pub(crate) members: Words<'a>,
    sorted: Words<'a>,
}

impl<'a> Variable<'a> {
    /// The atoms that it matches, or none if those cannot be listed.
    pub fn listed(&self) -> impl Iterator<Item = SymbolId> + use<'a> {
        let count = if self.inverted { 0 } else { self.members.len() };
        self.members.iter().take(count).map(SymbolId)
    }

    /// Whether it matches every atom.
    pub fn is_any(&self) -> bool {
        self.inverted && self.members.is_empty()
    }

    /// Whether it matches an atom, which is `None` if it is not a symbol.
    #[inline]
    pub fn matches(&self, symbol: Option<SymbolId>) -> bool {
        symbol.is_some_and(|id| self.sorted.search(id.0).is_some()) != self.inverted
    }
}

/// The table of variables.
pub struct Variables<'a>(Lists<'a>);

impl<'a> Variables<'a> {
    pub(crate) fn read(bytes: &'a [u8], symbols: &Symbols) -> Result<Self, Fault> {
        let lists = Lists::read(bytes)?;
        for list in lists.iter() {
            let (head, members) = list.split(2)?;
            let [name, inverted] = head.array(0);
            let known = symbols.contains(name) && members.iter().all(|id| symbols.contains(id));
            let sound = known && inverted <= 1 && members.len() % 2 == 0;
            ensure(sound, "a variable is malformed")?;
        }
        Ok(Self(lists))
    }

    /// The variable in this place.
    #[inline]
    pub fn at(&self, id: VariableId) -> Variable<'a> {
        let list = self.0.at(id.0 as usize);
        let [name, inverted] = list.array(0);
        let middle = list.len() / 2 + 1;
        Variable {
            name: SymbolId(name),
            inverted: inverted == 1,
            members: list.slice(2..middle),
            sorted: list.skip(middle),
        }
    }

    /// All of them, in order.
    pub fn iter(&self) -> impl Iterator<Item = Variable<'a>> {
        (0..self.0.len()).map(|id| self.at(VariableId(id as u32)))
    }
}

/// Writes what [`Variables`] reads.
#[derive(Default)]
pub struct VariablesWriter(pub(super) ListsWriter);

impl VariablesWriter {
    /// Adds a variable, with its members in the order of the declaration.
    pub fn push(&mut self, name: SymbolId, inverted: bool, members: &[SymbolId]) -> VariableId {
        let mut sorted = members.to_vec();
        sorted.sort_unstable();
        let both = members.iter().chain(&sorted).map(|id| id.0);
        VariableId(
            self.0
                .push([name.0, inverted.into()].into_iter().chain(both)),
        )
    }
}
