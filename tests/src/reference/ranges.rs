//! The atoms that each variable matches.

use super::atoms::Atom;
use super::syntax::VariableId;
use hashbrown::{HashMap, HashSet};

const MAX_CHAIN_OF_RANGES: usize = 256;

pub enum Member {
    Atom(Atom),
    Variable(VariableId),
}

/// What follows the colon of a `#vars`.
#[derive(Default)]
pub struct Declaration {
    pub included: Vec<Member>,
    pub subtracted: Vec<Member>,
}

#[derive(Default)]
pub struct Range {
    /// Whether the range is every atom but those listed.
    complement: bool,
    listed: HashSet<Atom>,
}

impl Range {
    pub fn contains(&self, atom: Atom) -> bool {
        self.listed.contains(&atom) != self.complement
    }

    fn set(&mut self, atom: Atom, inside: bool) {
        if inside == self.complement {
            self.listed.remove(&atom);
        } else {
            self.listed.insert(atom);
        }
    }

    /// Puts all of `other` inside this range, or outside it.
    fn set_all(&mut self, other: &Range, inside: bool) {
        if other.complement {
            let mut result = Range {
                complement: inside,
                listed: HashSet::new(),
            };
            for &atom in &other.listed {
                result.set(atom, self.contains(atom));
            }
            *self = result;
        } else {
            for &atom in &other.listed {
                self.set(atom, inside);
            }
        }
    }
}

/// The first `#vars` of each variable; `None` when it gave no range.
#[derive(Default)]
pub struct Declarations(HashMap<VariableId, Option<Declaration>>);

impl Declarations {
    pub fn declare(&mut self, variable: VariableId, declaration: Option<Declaration>) {
        self.0.entry(variable).or_insert(declaration);
    }

    pub fn range(&self, variable: VariableId) -> Result<Range, String> {
        self.resolve(variable, 0)
    }

    fn resolve(&self, variable: VariableId, depth: usize) -> Result<Range, String> {
        if depth > MAX_CHAIN_OF_RANGES {
            return Err("a range depends on itself".into());
        }
        let mut range = Range::default();
        let Some(Some(declaration)) = self.0.get(&variable) else {
            range.complement = true;
            return Ok(range);
        };
        for (members, inside) in [
            (&declaration.included, true),
            (&declaration.subtracted, false),
        ] {
            for member in members {
                match *member {
                    Member::Atom(atom) => range.set(atom, inside),
                    Member::Variable(other) => {
                        range.set_all(&self.resolve(other, depth + 1)?, inside);
                    }
                }
            }
        }
        Ok(range)
    }
}
