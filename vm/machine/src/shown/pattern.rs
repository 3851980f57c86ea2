//! Paths with variables, as `#show` has them, and the paths that they stand for.

use std::collections::HashMap;

use crate::error::eval_error;
use crate::format::Image;
use crate::format::patterns::{Item, Variable};
use crate::format::symbols::SymbolId;
use crate::notation::{PathItem, read_path, shortened};
use crate::{EvalError, EvalErrorKind};

enum Choices<'a> {
    Atom(std::borrow::Cow<'a, str>),
    Variable(Variable<'a>),
    Repeat(usize),
}

/// A path with variables, which stands for many.
pub struct Pattern<'a>(Vec<Choices<'a>>);

impl<'a> Pattern<'a> {
    /// The theory's `#show` paths, unexpanded.
    pub fn shown(image: &Image<'a>) -> Vec<Self> {
        let position = |word| match Item::decode(word) {
            Item::Atom(id) => Choices::Atom(image.symbols.text(id).into()),
            Item::Variable(id) => Choices::Variable(image.variables.at(id)),
            Item::Repeat(earlier) => Choices::Repeat(earlier as usize),
        };
        let patterns = image.shown_paths.iter();
        (patterns.map(|pattern| Self(pattern.iter().map(position).collect()))).collect()
    }

    /// Reads a path such as `<mor $tense>`, with the theory's variables.
    pub fn read(image: &Image<'a>, text: &str) -> Result<Self, EvalError> {
        let mut positions = Vec::new();
        let mut first_uses = HashMap::new();
        read_path(text, image.notation, &mut Default::default(), |word| {
            positions.push(match word {
                PathItem::Atom(atom) => Choices::Atom(atom.to_owned().into()),
                PathItem::Variable(name) if image.notation.is_katr => {
                    Choices::Variable(listed_variable(image, name)?)
                }
                PathItem::Variable(name) => {
                    match *first_uses.entry(name.to_owned()).or_insert(positions.len()) {
                        first if first < positions.len() => Choices::Repeat(first),
                        _ => Choices::Variable(listed_variable(image, name)?),
                    }
                }
            });
            Ok(())
        })?;
        Ok(Self(positions))
    }

    /// How many paths it stands for.
    pub fn count(&self) -> u64 {
        self.0.iter().fold(1, |count, position| match position {
            Choices::Variable(variable) => count.saturating_mul(variable.members.len() as u64),
            _ => count,
        })
    }

    /// The atoms of path number `number`, with the leftmost variable changing slowest.
    pub fn expansion(&self, image: &Image<'a>, mut number: u64) -> Vec<&str> {
        let mut atoms = vec![""; self.0.len()];
        for (atom, position) in atoms.iter_mut().zip(&self.0).rev() {
            match position {
                Choices::Atom(text) => *atom = text,
                Choices::Variable(Variable { members, .. }) => {
                    let choices = members.len() as u64;
                    *atom = image
                        .symbols
                        .text(SymbolId(members.at((number % choices) as usize)));
                    number /= choices;
                }
                Choices::Repeat(_) => {}
            }
        }
        for (at, position) in self.0.iter().enumerate() {
            if let Choices::Repeat(earlier) = *position {
                atoms[at] = atoms[earlier];
            }
        }
        atoms
    }
}

fn listed_variable<'a>(image: &Image<'a>, name: &str) -> Result<Variable<'a>, EvalError> {
    let mut variables = image.variables.iter();
    let found =
        variables.find(|variable| !variable.inverted && image.symbols.text(variable.name) == name);
    found.ok_or_else(|| {
        let reason = format!(
            "no `#vars` in the theory lists the atoms of {}",
            shortened(name)
        );
        eval_error(EvalErrorKind::Malformed, reason)
    })
}
