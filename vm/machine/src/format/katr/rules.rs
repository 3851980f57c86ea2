//! The rules of `#sandhi` and `#alternative`.

use std::fmt::Write;

use crate::format::patterns::VariableId;
use crate::format::words::Words;
use crate::format::{Fault, Image, ensure};

/// A piece of a pattern or of a replacement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SandhiPiece<Name = VariableId> {
    /// Itself.
    Character(char),
    /// The text of a group, counted from 0. In a pattern, it is an earlier one.
    Group(u32),
    /// `$x`: a group that matches one atom of the range.
    One(Name),
    /// `$x*`: a group that matches any number of them, and then an optional space.
    Many(Name),
    /// The end of the text.
    End,
}

impl SandhiPiece {
    fn encode(&self) -> u32 {
        match *self {
            Self::Character(character) => u32::from(character) << 3,
            Self::Group(group) => group << 3 | 1,
            Self::One(id) => id.0 << 3 | 2,
            Self::Many(id) => id.0 << 3 | 3,
            Self::End => 4,
        }
    }

    fn decode(word: u32, groups: usize, variables: usize) -> Option<Self> {
        let is_variable = ((word >> 3) as usize) < variables;
        Some(match (word & 7, word >> 3) {
            (0, code) => Self::Character(char::from_u32(code)?),
            (1, group) if (group as usize) < groups.min(9) => Self::Group(group),
            (2, id) if is_variable => Self::One(VariableId(id)),
            (3, id) if is_variable => Self::Many(VariableId(id)),
            (4, 0) => Self::End,
            _ => return None,
        })
    }
}

/// A rule that rewrites the value of a query.
pub struct SandhiRule<Name = VariableId> {
    /// Whether it keeps what it matched, and adds the replacement in brackets.
    pub is_alternative: bool,
    /// It never matches empty text.
    pub pattern: Vec<SandhiPiece<Name>>,
    /// Characters and groups only.
    pub replacement: Vec<SandhiPiece<Name>>,
}

impl<Name> SandhiRule<Name> {
    /// Whether the pattern can match where there is nothing, which is not allowed.
    pub fn matches_empty_text(&self) -> bool {
        let takes_text = |piece: &SandhiPiece<Name>| {
            matches!(piece, SandhiPiece::Character(_) | SandhiPiece::One(_))
        };
        !self.pattern.iter().any(takes_text)
    }
}

impl SandhiRule {
    /// Its list in `SAND`.
    pub fn encode(&self) -> impl Iterator<Item = u32> {
        let head = [self.is_alternative.into(), self.pattern.len() as u32];
        let pieces = self.pattern.iter().chain(&self.replacement);
        head.into_iter().chain(pieces.map(SandhiPiece::encode))
    }

    pub(super) fn read(list: Words, variables: usize) -> Result<Self, Fault> {
        const MALFORMED: Fault = "a rule of sandhi is malformed";
        let (head, rest) = list.split(2)?;
        let [kind, len] = head.array(0);
        let (pattern, replacement) = rest.split(len as usize)?;
        let mut groups = 0;
        let mut read = |word, variables| {
            let piece = SandhiPiece::decode(word, groups, variables).ok_or(MALFORMED)?;
            groups += usize::from(matches!(piece, SandhiPiece::One(_) | SandhiPiece::Many(_)));
            Ok::<_, Fault>(piece)
        };
        let rule = Self {
            is_alternative: kind == 1,
            pattern: (pattern.iter().map(|word| read(word, variables)))
                .collect::<Result<_, _>>()?,
            replacement: (replacement.iter().map(|word| read(word, 0)))
                .collect::<Result<_, _>>()?,
        };
        let sound = kind <= 1 && !rule.replacement.contains(&SandhiPiece::End);
        ensure(sound && !rule.matches_empty_text(), MALFORMED)?;
        Ok(rule)
    }

    /// As a directive, without its full stop.
    pub fn text(&self, image: &Image) -> String {
        let name = |id| image.symbols.text(image.variables.at(id).name);
        let directive = ["#sandhi ", "#alternative "][usize::from(self.is_alternative)];
        let mut text = String::from(directive);
        for (pieces, group_mark) in [(&self.pattern, '\\'), (&self.replacement, '$')] {
            if group_mark == '$' {
                text.truncate(text.trim_end().len());
                text.push_str(" => ");
            }
            for piece in pieces {
                _ = match *piece {
                    SandhiPiece::Character(character) => text.write_char(character),
                    SandhiPiece::Group(group) => write!(text, "{group_mark}{}", group + 1),
                    SandhiPiece::One(id) => text.write_str(name(id)),
                    SandhiPiece::Many(id) => write!(text, "{}* ", name(id)),
                    SandhiPiece::End => text.write_char('$'),
                };
            }
        }
        text.trim_end().to_owned()
    }
}
