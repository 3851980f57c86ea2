//! The stages of loose matching.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;

use super::characters::{Character, is_accent};
use datr_machine::notation::is_space;

/// What is disregarded. Each stage includes those before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Spacing,
    /// With kinds of apostrophe and hyphen, and what is invisible.
    Case(Dots),
    Accents(Dots),
}

/// Unicode has two foldings of the capitals `I` and `İ`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dots {
    /// To `ı` and `i`. It is tried where either side has `ı` or `İ`.
    Turkic,
    Default,
}

impl Stage {
    /// The first at which anything matches gives all the analyses.
    pub const ALL: [Self; 5] = [
        Self::Spacing,
        Self::Case(Dots::Turkic),
        Self::Case(Dots::Default),
        Self::Accents(Dots::Turkic),
        Self::Accents(Dots::Default),
    ];

    /// Whether it is worth trying for a word and a form, both in NFC.
    #[inline]
    pub fn suits(self, word: &str, form: &str) -> bool {
        let is_turkic = |text: &str| {
            let pairs = text.as_bytes().array_windows();
            pairs
                .into_iter()
                .any(|pair| matches!(pair, [0xc4, 0xb0 | 0xb1]))
        };
        match self {
            Self::Spacing => word.contains(char::is_whitespace),
            Self::Case(Dots::Turkic) | Self::Accents(Dots::Turkic) => {
                is_turkic(word) || is_turkic(form)
            }
            _ => true,
        }
    }

    /// Makes `out` what is left of `text`, which is in NFC.
    pub fn fold(self, text: &str, out: &mut Vec<char>) {
        let characters = text.trim_matches(is_space).chars();
        out.clear();
        let (Self::Case(dots) | Self::Accents(dots)) = self else {
            let plain = |character: char| if is_space(character) { ' ' } else { character };
            return characters.for_each(|character| push(out, plain(character)));
        };
        let characters = characters.map(|character| match (dots, character) {
            (Dots::Turkic, 'I') => 'ı',
            (Dots::Turkic, 'İ') => 'i',
            _ => character,
        });
        if push_folded(out, characters.clone()) {
            out.clear();
            push_folded(out, characters.nfd());
        }
        if matches!(self, Self::Accents(_)) {
            drop_accents(out);
        }
    }
}

/// Whether the two are the same but for the case of their first letter, as `Dog` and `dog` are.
/// They then match at [`Stage::Case`].
#[inline]
pub fn differ_in_first_capital(word: &str, form: &str) -> bool {
    let (mut word, mut form) = (word.chars(), form.chars());
    let (Some(one), Some(other)) = (word.next(), form.next()) else {
        return false;
    };
    let (one, other) = (Character::of(one), Character::of(other));
    !one.skeleton().is_empty() && one.folded() == other.folded() && word.as_str() == form.as_str()
}

/// A run of spaces is one, and a line may be broken after a hyphen.
#[inline(always)]
fn push(out: &mut Vec<char>, character: char) {
    if character != ' ' || !matches!(out.last(), Some(' ' | '-')) {
        out.push(character);
    }
}

/// Returns whether there were marks, whose order only decomposing the whole text can settle.
#[inline]
fn push_folded(out: &mut Vec<char>, characters: impl Iterator<Item = char>) -> bool {
    let mut has_marks = false;
    for character in characters.map(Character::of) {
        has_marks |= character.is_mark;
        (character.folded().iter()).for_each(|&piece| push(out, piece));
    }
    has_marks
}

fn drop_accents(text: &mut Vec<char>) {
    let mut base = ' ';
    text.retain(|&character| {
        let is_dropped = match (base, character) {
            // Arabic is often typed with a bare alef.
            ('\u{627}', '\u{653}'..='\u{655}') => true,
            _ => is_accent(character) && !is_cyrillic_letter(base, character),
        };
        if !Character::of(character).is_mark {
            base = character;
        }
        !is_dropped
    });
}

/// `й`, `ї` and `ќ` decompose, but nobody writes them without their marks.
fn is_cyrillic_letter(base: char, mark: char) -> bool {
    matches!(base, '\u{400}'..='\u{4ff}')
        && compose(base, mark).is_some_and(|letter| !matches!(letter, 'ё' | 'ѐ' | 'ѝ'))
}
