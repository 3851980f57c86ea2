//! Unicode's word boundaries. The commonest need no more than a glance; the crate finds the rest.

use unicode_segmentation::UnicodeSegmentation;

use super::characters::{Character, Fingerprint, leading_letters};

/// A place in the text.
#[derive(Clone, Copy)]
pub struct Cursor {
    /// In the text at hand.
    pub byte: usize,
    /// In the whole text.
    pub point: u64,
    pub line: u64,
    /// The point after the last CR, where an LF ends no further line.
    after_cr: u64,
}

impl Cursor {
    pub const START: Self = Self {
        byte: 0,
        point: 0,
        line: 1,
        after_cr: u64::MAX,
    };

    /// Moves to where the next word or sign starts, and says whether there is one.
    #[inline(always)]
    pub fn skip_blanks(&mut self, text: &str) -> bool {
        for character in text[self.byte..].chars() {
            match character {
                ' ' => {}
                '\n' => self.line += u64::from(self.point != self.after_cr),
                '\r' => (self.line, self.after_cr) = (self.line + 1, self.point + 1),
                _ if Character::of(character).is_blank => {}
                _ => return true,
            }
            self.byte += character.len_utf8();
            self.point += 1;
        }
        false
    }
}

/// A word or a sign.
#[derive(Clone, Copy)]
pub struct Segment {
    pub bytes: usize,
    pub points: u64,
    /// Whether it has a letter or a digit.
    pub is_word: bool,
    pub fingerprint: Fingerprint,
}

impl Segment {
    /// The one with which `text` starts.
    #[inline(always)]
    pub fn first(text: &str) -> Self {
        let (bytes, points, fingerprint) = leading_letters(text);
        // `_` joins words, and `'` ends one in Hebrew. Any other sign needs a letter after it.
        let is_boundary = match text.as_bytes()[bytes..] {
            [..=b' ', ..] => true,
            [b'_' | b'\'', ..] => false,
            [..0x80, ..=b' ', ..] => true,
            _ => false,
        };
        if points == 0 || !is_boundary {
            return Self::by_the_rules(text);
        }
        Self {
            bytes,
            points,
            is_word: true,
            fingerprint,
        }
    }

    #[inline(never)]
    fn by_the_rules(text: &str) -> Self {
        let segment = match text.as_bytes() {
            [b',' | b'.', b' ' | b'\n', ..] => &text[..1],
            _ => text.split_word_bounds().next().unwrap_or_default(),
        };
        Self {
            bytes: segment.len(),
            points: segment.chars().count() as u64,
            is_word: segment.contains(char::is_alphanumeric),
            fingerprint: Character::fingerprint_of(segment),
        }
    }
}
