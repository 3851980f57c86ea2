//! Normalising text, with short cuts for the scripts that never need it.

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Whether normalising leaves alone all characters that start with this byte, if any do.
/// That holds for Latin, most of Cyrillic, and the common Chinese and Korean characters.
#[inline]
fn is_stable(byte: u8) -> bool {
    const STABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 256 {
            table[byte] =
                matches!(byte, 0..=0xcb | 0xcf..=0xd1 | 0xd3..=0xd5 | 0xe4..=0xe9 | 0xeb..=0xed);
            byte += 1;
        }
        table
    };
    STABLE[usize::from(byte)]
}

/// Whether `text` is known, by testing eight bytes at once, to stop short of the combining marks.
#[inline(always)]
fn is_latin(text: &str) -> bool {
    let all = |bytes: &[u8; 8]| bytes.iter().fold(true, |all, &byte| all & (byte < 0xcc));
    let bytes = text.as_bytes();
    bytes.last_chunk().is_some_and(all) && bytes.as_chunks().0.iter().all(all)
}

/// `text` in NFC, in `buffer` if that changes it.
#[inline]
pub fn normalize<'a>(text: &'a str, buffer: &'a mut String) -> &'a str {
    if is_latin(text)
        || text.bytes().all(is_stable)
        || is_nfc_quick(text.chars()) == IsNormalized::Yes
    {
        return text;
    }
    buffer.clear();
    buffer.extend(text.nfc());
    buffer
}

/// Normalises `text` in place.
#[inline]
pub fn make_nfc(text: &mut String) {
    let mut normalized = String::new();
    normalize(text, &mut normalized);
    if !normalized.is_empty() {
        *text = normalized;
    }
}

#[cfg(test)]
mod tests {
    use unicode_normalization::char::canonical_combining_class;

    use super::*;

    #[test]
    fn a_character_of_stable_bytes_neither_changes_nor_moves() {
        for character in char::MIN..=char::MAX {
            if character.encode_utf8(&mut [0; 4]).bytes().all(is_stable) {
                let is_nfc = is_nfc_quick([character].into_iter());
                assert!(is_nfc == IsNormalized::Yes, "{character}");
                assert_eq!(canonical_combining_class(character), 0, "{character}");
            }
        }
    }
}
