//! The rules of sandhi, made ready to run on text.

use super::rules::{SandhiPiece, SandhiRule};
use super::sieve::{Front, Sieve, WIDTH};
use crate::format::patterns::{Variable, VariableId};
use crate::format::symbols::Symbols;
use crate::format::{Fault, Image, ensure};

/// What a sieve sees past the end of a text. No text has this byte.
pub const END_OF_TEXT: u8 = 0xff;

/// The texts of a variable's atoms. Only those with one first byte can match at one place.
pub struct Range<'a> {
    /// In the order of the range. The first group is empty.
    groups: Vec<Vec<&'a [u8]>>,
    /// For each first byte.
    group_of: [u8; 256],
    front: Front,
}

impl<'a> Range<'a> {
    fn new(variable: Variable, symbols: &Symbols<'a>) -> Result<Self, Fault> {
        const MALFORMED: Fault = "a variable is malformed";
        ensure(!variable.inverted, MALFORMED)?;
        let (mut groups, mut group_of, mut front) = (vec![Vec::new()], [0; 256], Front::default());
        for atom in variable.listed().map(|id| symbols.text(id).as_bytes()) {
            let group = &mut group_of[usize::from(*atom.first().ok_or(MALFORMED)?)];
            if *group == 0 {
                // Fewer than 256 bytes can start a character.
                *group = groups.len() as u8;
                groups.push(Vec::new());
            }
            groups[usize::from(*group)].push(atom);
            front = front.or(&Front::text(atom));
        }
        Ok(Self {
            groups,
            group_of,
            front,
        })
    }

    /// The atoms that start with the byte of `text` at `at`.
    #[inline(always)]
    pub fn starting_like(&self, text: &[u8], at: usize) -> &[&'a [u8]] {
        let first = text.get(at).copied().unwrap_or(END_OF_TEXT);
        &self.groups[usize::from(self.group_of[usize::from(first)])]
    }
}

/// A piece of a pattern or of a replacement, with its characters joined.
pub enum ReadyPiece {
    Text(String),
    /// The same text as the part of the pattern at this place.
    Again(usize),
    One(VariableId),
    Many(VariableId),
    End,
}

fn parts(pieces: &[SandhiPiece], groups: &mut Vec<usize>) -> Vec<ReadyPiece> {
    let mut parts = Vec::new();
    for &piece in pieces {
        if matches!(piece, SandhiPiece::One(_) | SandhiPiece::Many(_)) {
            groups.push(parts.len());
        }
        match (piece, parts.last_mut()) {
            (SandhiPiece::Character(character), Some(ReadyPiece::Text(text))) => {
                text.push(character)
            }
            (SandhiPiece::Character(character), _) => {
                parts.push(ReadyPiece::Text(character.into()))
            }
            (SandhiPiece::Group(group), _) => parts.push(ReadyPiece::Again(groups[group as usize])),
            (SandhiPiece::One(id), _) => parts.push(ReadyPiece::One(id)),
            (SandhiPiece::Many(id), _) => parts.push(ReadyPiece::Many(id)),
            (SandhiPiece::End, _) => parts.push(ReadyPiece::End),
        }
    }
    parts
}

/// One rule.
pub struct ReadyRule {
    pub pattern: Vec<ReadyPiece>,
    pub replacement: Vec<ReadyPiece>,
    pub is_alternative: bool,
    /// Text that any match has, too far in for the sieve to be sure of it.
    pub needs: Option<String>,
}

impl ReadyRule {
    fn new(rule: &SandhiRule) -> Self {
        let mut groups = Vec::new();
        let pattern = parts(&rule.pattern, &mut groups);
        let later_texts = pattern.iter().skip(1).filter_map(|part| match part {
            ReadyPiece::Text(text) => Some(text.trim_matches(' ')).filter(|text| !text.is_empty()),
            _ => None,
        });
        Self {
            needs: later_texts.max_by_key(|text| text.len()).map(str::to_owned),
            pattern,
            replacement: parts(&rule.replacement, &mut groups),
            is_alternative: rule.is_alternative,
        }
    }

    fn front(&self, ranges: &[Range]) -> Front {
        let space = Front::text(b" ").optional();
        let range = |id: &VariableId| &ranges[id.0 as usize].front;
        self.pattern.iter().fold(Front::text(&[]), |front, part| {
            front.then(&match part {
                ReadyPiece::Text(text) => Front::text(text.as_bytes()),
                ReadyPiece::Again(_) => Front::ANYTHING,
                ReadyPiece::One(id) => *range(id),
                ReadyPiece::Many(id) => space.then(range(id)).repeated().then(&space),
                ReadyPiece::End => Front::text(&[END_OF_TEXT]),
            })
        })
    }
}

/// All the rules.
pub struct Sandhi<'a> {
    /// In the order in which they run.
    pub rewrites: Vec<ReadyRule>,
    /// One for every [`WIDTH`] of them.
    pub sieves: Vec<Sieve>,
    /// One for each variable.
    pub ranges: Vec<Range<'a>>,
}

impl<'a> Sandhi<'a> {
    pub(super) fn new(rules: &[SandhiRule], image: &Image<'a>) -> Result<Self, Fault> {
        let ranges = (image.variables.iter())
            .map(|variable| Range::new(variable, &image.symbols))
            .collect::<Result<Vec<_>, _>>()?;
        let rewrites = Vec::from_iter(rules.iter().map(ReadyRule::new));
        let sieve = |some: &[ReadyRule]| Sieve::new(some.iter().map(|it| it.front(&ranges)));
        Ok(Self {
            sieves: rewrites.chunks(WIDTH).map(sieve).collect(),
            rewrites,
            ranges,
        })
    }
}
