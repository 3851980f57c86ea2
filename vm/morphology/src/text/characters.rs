//! What Unicode says of each character, asked of the crates once and then read from a table.

use std::num::Wrapping;

use caseless::Caseless;
use once_cell::race::OnceBox;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::role::{Role, is_apostrophe};

const PAGE: usize = 128;
/// As in `ᾆ`, which is a letter, two accents and an iota.
const MAX_PIECES: usize = 4;

/// The sum of a hash of each letter of a skeleton. That of a text is the sum of its characters'.
pub type Fingerprint = Wrapping<u32>;

pub struct Character {
    pub role: Role,
    /// White space, something invisible or a mark, with which no word starts.
    pub is_blank: bool,
    /// Whether normalisation may move it past its neighbours.
    pub is_mark: bool,
    /// Of its skeleton.
    pub fingerprint: Fingerprint,
    folded: FewChars,
    skeleton: FewChars,
}

impl Character {
    #[inline(always)]
    pub fn of(character: char) -> &'static Self {
        const PAGES: usize = char::MAX as usize / PAGE + 1;
        static TABLE: [OnceBox<[Character; PAGE]>; PAGES] = [const { OnceBox::new() }; PAGES];
        let (page, place) = (character as usize / PAGE, character as usize % PAGE);
        &TABLE[page].get_or_init(|| Self::page(page))[place]
    }

    pub fn fingerprint_of(text: &str) -> Fingerprint {
        text.chars().map(|it| Self::of(it).fingerprint).sum()
    }

    #[cold]
    fn page(page: usize) -> Box<[Self; PAGE]> {
        let at = |place| char::from_u32((page * PAGE + place) as u32).unwrap_or_default();
        Box::new(std::array::from_fn(|place| Self::new(at(place))))
    }

    fn new(character: char) -> Self {
        let role = Role::of(character);
        let is_kept = |&piece: &char| piece != ' ' && !is_mark(piece) && !is_accent(piece);
        let dotted = |piece| if piece == 'ı' { 'i' } else { piece };
        let skeleton: FewChars = fold(character).filter(is_kept).map(dotted).collect();
        Self {
            role,
            is_blank: role == Role::Attached
                || character.is_whitespace()
                || character.is_control()
                || is_invisible(character),
            is_mark: character.nfd().take(1).any(is_mark),
            fingerprint: skeleton.as_slice().iter().map(|&it| hash(it)).sum(),
            folded: fold(character).collect(),
            skeleton,
        }
    }

    /// Decomposed and without case. Each kind of apostrophe, hyphen and space is the plain one,
    /// and what is invisible is nothing.
    #[inline]
    pub fn folded(&self) -> &[char] {
        self.folded.as_slice()
    }

    /// What no stage of loose matching disregards: [`folded`](Self::folded), without marks and spaces.
    #[inline]
    pub fn skeleton(&self) -> &[char] {
        self.skeleton.as_slice()
    }
}

/// The length of the letters with which `text` starts, in bytes and in code points, and their fingerprint.
#[inline(always)]
pub fn leading_letters(text: &str) -> (usize, u64, Fingerprint) {
    let (mut read, mut extra_bytes, mut fingerprint) = (0, 0, Wrapping(0));
    while let Some(&byte) = text.as_bytes().get(read) {
        if let small @ b'a'..=b'z' = byte | 0x20 {
            fingerprint += hash(small.into());
            read += 1;
            continue;
        }
        let next = text[read..].chars().next().unwrap_or_default();
        let character = Character::of(next);
        if character.role != Role::Letter {
            break;
        }
        fingerprint += character.fingerprint;
        read += next.len_utf8();
        extra_bytes += next.len_utf8() - 1;
    }
    (read, (read - extra_bytes) as u64, fingerprint)
}

#[inline(always)]
fn hash(letter: char) -> Fingerprint {
    let mixed = Wrapping(u32::from(letter)) * Wrapping(0x9e37_79b9);
    mixed ^ mixed >> 15
}

/// What one character comes to.
#[derive(Default)]
struct FewChars {
    chars: [char; MAX_PIECES],
    len: u8,
}

impl FewChars {
    #[inline]
    fn as_slice(&self) -> &[char] {
        &self.chars[..usize::from(self.len)]
    }
}

impl FromIterator<char> for FewChars {
    fn from_iter<Chars: IntoIterator<Item = char>>(chars: Chars) -> Self {
        let mut few = Self::default();
        for (place, character) in few.chars.iter_mut().zip(chars) {
            *place = character;
            few.len += 1;
        }
        few
    }
}

fn fold(character: char) -> impl Iterator<Item = char> {
    const ARABIC_TATWEEL: char = '\u{640}';
    let is_kept = !is_invisible(character) && character != ARABIC_TATWEEL;
    let kept = is_kept.then_some(character).into_iter();
    kept.nfd().default_case_fold().nfd().map(plain)
}

fn plain(character: char) -> char {
    match character {
        _ if is_apostrophe(character) => '\'',
        '\u{5f4}' => '"',
        '\u{2010}' | '\u{2011}' | '\u{5be}' => '-',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// The soft hyphen, joiners, marks of direction and variation selectors.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}'
            | '\u{34f}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'
            | '\u{2066}'..='\u{2069}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
            | '\u{e0100}'..='\u{e01ef}'
    )
}

fn is_mark(character: char) -> bool {
    canonical_combining_class(character) != 0
}

/// Whether it is a mark that writers may leave out. The vowel signs, viramas and tones of Indic
/// and Southeast Asian scripts are spelling, as is the voicing of kana.
pub fn is_accent(character: char) -> bool {
    match character {
        'ˈ' | 'ˌ' => true,
        // Diacritics of any script, but for strokes through a letter.
        '\u{300}'..='\u{333}'
        | '\u{339}'..='\u{36f}'
        | '\u{1ab0}'..='\u{1aff}'
        | '\u{1dc0}'..='\u{1dff}'
        | '\u{fe20}'..='\u{fe2f}'
        // Church Slavonic.
        | '\u{483}'..='\u{487}'
        // The points and cantillation of Hebrew.
        | '\u{591}'..='\u{5c7}'
        // The vowel marks of Arabic and Syriac, but for madda and hamza.
        | '\u{610}'..='\u{652}'
        | '\u{656}'..='\u{74a}'
        // Vedic accents.
        | '\u{951}'..='\u{954}'
        | '\u{1cd0}'..='\u{1cff}' => is_mark(character),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_fits_and_has_the_skeleton_of_its_decomposition() {
        for character in '\0'..'\u{1f000}' {
            assert!(fold(character).count() <= MAX_PIECES, "{character:?}");
            let decomposed = character.nfd().flat_map(|it| Character::of(it).skeleton());
            assert!(
                decomposed.eq(Character::of(character).skeleton()),
                "{character:?}"
            );
        }
    }
}
