//! What Unicode says of each character, asked of the crates once and then read from a table.

use caseless::Caseless;
use once_cell::race::OnceBox;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_segmentation::UnicodeSegmentation;

const PAGE: usize = 128;
/// As in `ᾆ`, which is a letter, two accents and an iota.
const MAX_PIECES: usize = 4;
const KEY_BASE: u32 = 0x9e37_79b1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// No word ends between two of these.
    Letter,
    /// A mark or joiner, which belongs to what stands before it.
    Attached,
    Other,
}

pub struct Character {
    pub class: Class,
    /// White space, something invisible or a mark, with which no word starts.
    pub is_blank: bool,
    /// Whether normalisation may move it past its neighbours.
    pub is_mark: bool,
    len: u8,
    pieces: [char; MAX_PIECES],
    /// What it does to a [`Key`].
    scale: u32,
    summand: u32,
}

impl Character {
    #[inline(always)]
    pub fn of(character: char) -> &'static Self {
        const PAGES: usize = char::MAX as usize / PAGE + 1;
        static TABLE: [OnceBox<[Character; PAGE]>; PAGES] = [const { OnceBox::new() }; PAGES];
        let (page, place) = (character as usize / PAGE, character as usize % PAGE);
        &TABLE[page].get_or_init(|| Self::page(page))[place]
    }

    #[cold]
    fn page(page: usize) -> Box<[Self; PAGE]> {
        let at = |place| char::from_u32((page * PAGE + place) as u32).unwrap_or_default();
        Box::new(std::array::from_fn(|place| Self::new(at(place))))
    }

    fn new(character: char) -> Self {
        let joins = |before| {
            let pair = String::from_iter([before, character]);
            pair.split_word_bounds().nth(1).is_none()
        };
        let class = if joins('!') {
            Class::Attached
        } else if character.is_alphanumeric() && joins('a') && plain(character) != '\'' {
            Class::Letter
        } else {
            Class::Other
        };
        let mut made = Self {
            class,
            is_blank: class == Class::Attached
                || character.is_whitespace()
                || character.is_control()
                || is_invisible(character),
            is_mark: character.nfd().take(1).any(is_mark),
            len: 0,
            pieces: ['\0'; MAX_PIECES],
            scale: 1,
            summand: 0,
        };
        for piece in fold(character).take(MAX_PIECES) {
            made.pieces[usize::from(made.len)] = piece;
            made.len += 1;
            if piece != ' ' && !is_mark(piece) && !is_accent(piece) {
                let piece = u32::from(if piece == 'ı' { 'i' } else { piece });
                made.scale = made.scale.wrapping_mul(KEY_BASE);
                made.summand = made.summand.wrapping_mul(KEY_BASE).wrapping_add(piece);
            }
        }
        made
    }

    /// Decomposed and without case. Each kind of apostrophe, hyphen and space is the plain one,
    /// and what is invisible is nothing.
    #[inline]
    pub fn folded(&self) -> &[char] {
        &self.pieces[..usize::from(self.len)]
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
        '‘' | '’' | '‛' | '`' | '´' | '′' | 'ʹ' | 'ʻ' | 'ʼ' | '＇' | '\u{5f3}' => '\'',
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

/// A hash that any two texts share if they match at any stage of leniency. It is blind to case,
/// marks and spaces, and so needs no normalisation and can be continued from word to word.
#[derive(Clone, Copy, Default)]
pub struct Key(u32);

impl Key {
    #[inline]
    pub fn of(text: &str) -> Self {
        (text.chars().map(Character::of)).fold(Self::default(), Self::then)
    }

    #[inline(always)]
    pub fn then(self, next: &Character) -> Self {
        Self(self.0.wrapping_mul(next.scale).wrapping_add(next.summand))
    }

    /// Goes on over the letters with which `text` starts. Also returns the rest, and their number.
    #[inline(always)]
    pub fn then_letters(mut self, text: &str) -> (Self, &str, u64) {
        let (mut read, mut extra_bytes) = (0, 0);
        while let Some(&byte) = text.as_bytes().get(read) {
            if byte.is_ascii_alphabetic() {
                self.0 = (self.0.wrapping_mul(KEY_BASE)).wrapping_add((byte | 0x20).into());
                read += 1;
                continue;
            }
            let next = text[read..].chars().next().unwrap_or_default();
            let character = Character::of(next);
            if character.class != Class::Letter {
                break;
            }
            self = self.then(character);
            read += next.len_utf8();
            extra_bytes += next.len_utf8() - 1;
        }
        (self, &text[read..], (read - extra_bytes) as u64)
    }

    /// With all its bits mixed.
    #[inline]
    pub fn hash(self) -> u32 {
        (self.0 ^ self.0 >> 15).wrapping_mul(0x85eb_ca6b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_fits_and_has_the_key_of_its_decomposition() {
        for character in '\0'..'\u{1f000}' {
            assert!(fold(character).count() <= MAX_PIECES, "{character:?}");
            let decomposed = String::from_iter(character.nfd());
            let key = Key::default().then(Character::of(character));
            assert_eq!(key.0, Key::of(&decomposed).0, "{character:?}");
        }
    }
}
