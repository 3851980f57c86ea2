//! What a character does to the edges of words in running text.

use unicode_segmentation::UnicodeSegmentation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// No word ends between two of these.
    Letter,
    /// No letter or digit, but it joins them as one would: `_`.
    Connector,
    /// A mark or joiner, which belongs to what stands before it.
    Attached,
    /// A word may end on either side of it: a space, a hyphen, a Chinese character.
    Sign,
}

impl Role {
    pub fn of(character: char) -> Self {
        let joins = |before| {
            let pair = String::from_iter([before, character]);
            pair.split_word_bounds().nth(1).is_none()
        };
        if joins('!') {
            Self::Attached
        } else if !joins('a') || is_apostrophe(character) || character.is_whitespace() {
            Self::Sign
        } else if character.is_alphanumeric() {
            Self::Letter
        } else {
            Self::Connector
        }
    }
}

/// Whether people type it for an apostrophe. Unicode counts some of these as letters.
pub fn is_apostrophe(character: char) -> bool {
    matches!(
        character,
        '\'' | '‘' | '’' | '‛' | '`' | '´' | '′' | 'ʹ' | 'ʻ' | 'ʼ' | '＇' | '\u{5f3}'
    )
}
