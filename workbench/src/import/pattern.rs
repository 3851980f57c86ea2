//! Letters and slots, of which forms, patterns and the right sides of sentences are all made.

use std::sync::LazyLock;

use datr_morphology::names::is_mark;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::cells::CellId;

/// A letter with its combining marks, the sign between variants, or a slot.
///
/// A slot is a path that has a value for a word: a part of its stem, a stem, a cell or its lemma.
/// Slots sort in that order, and only a cell may need one that sorts after it, another cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormPiece(u32);

/// A piece that is a slot.
pub type Slot = FormPiece;

/// The first of the letters that take more than one character.
const FIRST_LONG_LETTER: u32 = char::MAX as u32 + 2;
const FIRST_SLOT: u32 = 1 << 31;
const FIRST_NAMED_STEM: u32 = FIRST_SLOT + 6;
const FIRST_CELL: u32 = FIRST_NAMED_STEM + MAX_NAMED_STEMS as u32;

const VOWELS: &str =
    "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýāăąēėęěīįıōőœūůűųəαεηιουωάέήίόύώаеёиоуыэюяъіїє";

pub const MAX_NAMED_STEMS: usize = 48;
/// The parts of a stem that changes inside, such as `b` and `nk` in `bank` and `bönk`.
pub const PARTS: [Slot; 4] = [
    FormPiece(FIRST_SLOT),
    FormPiece(FIRST_SLOT + 1),
    FormPiece(FIRST_SLOT + 2),
    FormPiece(FIRST_SLOT + 3),
];

impl FormPiece {
    pub const SPACE: Self = Self(' ' as u32);
    /// The space in `r o s a`, which unlike `SPACE` parts no words.
    pub const BETWEEN_SOUNDS: Self = Self(char::MAX as u32 + 1);
    pub const OR: Self = Self(FIRST_SLOT - 1);
    pub const START: Slot = PARTS[0];
    pub const END: Slot = PARTS[3];
    pub const PARTICLE: Slot = Self(FIRST_SLOT + 4);
    pub const STEM: Slot = Self(FIRST_SLOT + 5);
    pub const LEMMA: Slot = Self(u32::MAX);

    /// The slot for one of the `count` parts that all the forms of a word share.
    pub fn part(number: usize, count: usize) -> Slot {
        match count - number {
            1 if number == 0 => Self::STEM,
            1 => Self::END,
            _ => PARTS[number],
        }
    }

    pub fn named_stem(number: usize) -> Slot {
        Self(FIRST_NAMED_STEM + number as u32)
    }

    pub fn as_named_stem(self) -> Option<usize> {
        let is_one = (FIRST_NAMED_STEM..FIRST_CELL).contains(&self.0);
        is_one.then(|| (self.0 - FIRST_NAMED_STEM) as usize)
    }

    pub fn number(self) -> u32 {
        self.0
    }

    pub fn cell(cell: CellId) -> Slot {
        Self(FIRST_CELL + cell)
    }

    pub fn as_cell(self) -> Option<CellId> {
        self.0
            .checked_sub(FIRST_CELL)
            .filter(|_| self != Self::LEMMA)
    }

    pub fn is_slot(self) -> bool {
        self.0 >= FIRST_SLOT
    }

    pub fn is_letter(self) -> bool {
        self < Self::OR
    }

    /// Whether it is a vowel of the Latin, Greek or Cyrillic alphabet.
    pub fn is_vowel(self) -> bool {
        static IS_VOWEL: LazyLock<Vec<bool>> = LazyLock::new(|| {
            let is_vowel =
                |letter: char| letter.to_lowercase().take(1).any(|it| VOWELS.contains(it));
            ('\0'..'\u{500}').map(is_vowel).collect()
        });
        IS_VOWEL.get(self.0 as usize) == Some(&true)
    }

    pub fn is_part(self) -> bool {
        PARTS.contains(&self)
    }

    /// Whether it is a slot that only serves to build others.
    pub fn is_stem_or_part(self) -> bool {
        (FIRST_SLOT..FIRST_CELL).contains(&self.0)
    }
}

pub fn variants(pattern: &[FormPiece]) -> impl Iterator<Item = &[FormPiece]> {
    pattern.split(|&piece| piece == FormPiece::OR)
}

/// From the first to the last piece of a form that belongs to its stem.
pub fn stem_span(form: &[FormPiece]) -> Option<std::ops::Range<usize>> {
    let in_stem = |piece: &FormPiece| piece.is_slot() && *piece != FormPiece::PARTICLE;
    Some(form.iter().position(in_stem)?..form.iter().rposition(in_stem)? + 1)
}

/// What stands before and after a base.
pub type Affixes<'a> = (&'a [FormPiece], &'a [FormPiece]);

/// How `form` is built on `base`, if it is. Neither may have variants.
pub fn affixes<'a>(form: &'a [FormPiece], base: &[FormPiece]) -> Option<Affixes<'a>> {
    let start = match (stem_span(form), stem_span(base)) {
        (Some(ours), Some(theirs)) => ours.start.checked_sub(theirs.start)?,
        // A single letter is in a suppletive form by chance.
        (None, None) if base.len() < 2 => return None,
        (None, None) if form.starts_with(base) => 0,
        (None, None) => form.len().checked_sub(base.len())?,
        _ => return None,
    };
    Some((&form[..start], form[start..].strip_prefix(base)?))
}

/// Numbers the letters that take more than one character.
#[derive(Default)]
pub struct Alphabet(IndexSet<Box<str>, DefaultHashBuilder>);

impl Alphabet {
    pub fn letters(&mut self, text: &str) -> Vec<FormPiece> {
        let mut letters = Vec::with_capacity(text.len());
        let mut characters = text.char_indices().peekable();
        while let Some((start, first)) = characters.next() {
            let mut end = None;
            while let Some((at, mark)) = characters.next_if(|&(_, next)| is_mark(next)) {
                end = Some(at + mark.len_utf8());
            }
            letters.push(match end {
                Some(end) => self.letter(&text[start..end]),
                None => FormPiece(first.into()),
            });
        }
        letters
    }

    /// Any text as one letter.
    pub fn letter(&mut self, text: &str) -> FormPiece {
        FormPiece(match text.parse::<char>() {
            Ok(character) => character.into(),
            Err(_) => FIRST_LONG_LETTER + self.0.insert_full(text.into()).0 as u32,
        })
    }

    pub fn text(&self, letters: &[FormPiece]) -> String {
        let mut text = String::new();
        for &FormPiece(letter) in letters {
            match letter.checked_sub(FIRST_LONG_LETTER) {
                Some(long) => text.push_str(&self.0[long as usize]),
                None if letter == FormPiece::BETWEEN_SOUNDS.0 => text.push(' '),
                None => text.extend(char::from_u32(letter)),
            }
        }
        text
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PatternId(u32);

/// Holds each sequence of pieces once.
pub struct Patterns(IndexSet<Box<[FormPiece]>, DefaultHashBuilder>);

impl Default for Patterns {
    fn default() -> Self {
        Self(IndexSet::from_iter([Box::default()]))
    }
}

impl Patterns {
    pub const EMPTY: PatternId = PatternId(0);

    pub fn find(&self, pattern: &[FormPiece]) -> Option<PatternId> {
        Some(PatternId(self.0.get_index_of(pattern)? as u32))
    }

    pub fn add(&mut self, pattern: &[FormPiece]) -> PatternId {
        (self.find(pattern))
            .unwrap_or_else(|| PatternId(self.0.insert_full(pattern.into()).0 as u32))
    }
}

impl std::ops::Index<PatternId> for Patterns {
    type Output = [FormPiece];

    fn index(&self, id: PatternId) -> &[FormPiece] {
        &self.0[id.0 as usize]
    }
}

/// A pattern for each of some slots, sorted by slot.
pub type Table = Vec<(Slot, PatternId)>;

pub fn look_up(table: &[(Slot, PatternId)], slot: Slot) -> Option<PatternId> {
    let place = table.binary_search_by_key(&slot, |entry| entry.0).ok()?;
    Some(table[place].1)
}
