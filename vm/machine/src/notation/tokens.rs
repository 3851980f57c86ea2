//! Where names start and end, for queries and for the compiler alike.

/// For each byte, whether no character that holds it has a special meaning inside a name.
pub(super) const ORDINARY: [bool; 256] = {
    let mut table = [true; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'.' | b'\'' | b'\\' => false,
            ascii @ 0..0x80 => !ends_name(ascii as char),
            // These start the other kinds of white space, curly quotes and the byte-order mark.
            other => !matches!(other, 0xc2 | 0xe1..=0xe3 | 0xef),
        };
        byte += 1;
    }
    table
};

/// White space of any kind, or a byte-order mark.
pub const fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

const fn ends_name(character: char) -> bool {
    is_space(character) || matches!(character, ':' | '"' | '=' | '<' | '>' | '%')
}

/// Upper case, or title case such as `ǅ` and `ᾈ`.
#[inline]
pub fn is_capital(character: char) -> bool {
    let titlecase = matches!(character, 'ǅ' | 'ǈ' | 'ǋ' | 'ǲ' | 'ᾈ'..='ᾏ' | 'ᾘ'..='ᾟ' | 'ᾨ'..='ᾯ' | 'ᾼ' | 'ῌ' | 'ῼ');
    titlecase || character.is_uppercase()
}

/// The length in bytes of the unquoted name that `text` starts with, which may be 0.
#[inline]
pub fn name_len(text: &str, apostrophe_quotes: bool) -> usize {
    let (mut len, mut part) = (0, 0);
    loop {
        let ordinary = text.as_bytes()[len..].iter();
        len += ordinary
            .take_while(|&&byte| ORDINARY[usize::from(byte)])
            .count();
        let mut rest = text[len..].chars();
        match rest.next() {
            Some('\\') => len += 1 + rest.next().map_or(0, char::len_utf8),
            Some('\'') if len == 0 || apostrophe_quotes => return len,
            Some('.') => {
                let joins = |next| !ends_name(next) && !matches!(next, '.' | '#' | '\'');
                if len == 0
                    || text[part..].starts_with(is_capital)
                    || !rest.next().is_some_and(joins)
                {
                    return len;
                }
                len += 1;
                part = len;
            }
            Some(character) if !ends_name(character) => len += character.len_utf8(),
            _ => return len,
        }
    }
}

/// Whether a KATR word names a node, unless a directive has said otherwise.
pub fn is_katr_node_name(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_uppercase())
}

/// The length in bytes of the KATR word that `text` starts with, which may be 0.
pub fn katr_word_len(text: &str) -> usize {
    let ends_word = |character| ends_name(character) || matches!(character, '{' | '}');
    text.find(ends_word).unwrap_or(text.len())
}

/// The length of the quoted atom that `text` starts with, if it is ever closed.
pub fn quoted_len(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'\'', b'\\', text.as_bytes().get(at..)?)?;
        if text.as_bytes()[at] == b'\'' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// Whether the last dot-separated part of a name, as written, starts with a capital.
#[inline]
pub fn is_node_name(written: &str) -> bool {
    let mut last_part = 0;
    let mut bytes = written.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'.' => last_part = at + 1,
            _ => {}
        }
    }
    !written.starts_with('$') && written[last_part..].starts_with(is_capital)
}

/// Where a word processor's opening quote stands directly before `<` or a capital,
/// among the first `len` bytes of `text`.
pub fn curly_quote_in(text: &str, len: usize) -> Option<usize> {
    let mut characters = text[..len].char_indices();
    while let Some((at, character)) = characters.next() {
        let opens = || {
            text[at + character.len_utf8()..].starts_with(|next| next == '<' || is_capital(next))
        };
        match character {
            '\\' => _ = characters.next(),
            '“' | '„' if opens() => return Some(at),
            _ => {}
        }
    }
    None
}

/// Whether the first character opens a parenthesis that the last one closes.
pub fn parentheses_wrap(mut characters: impl Iterator<Item = char>) -> bool {
    if characters.next() != Some('(') {
        return false;
    }
    let mut depth = 1;
    while let Some(character) = characters.next() {
        match character {
            '(' => depth += 1,
            ')' if depth == 1 => return characters.next().is_none(),
            ')' => depth -= 1,
            _ => {}
        }
    }
    false
}

/// `written` with its backslashes resolved, in `buffer` if it had any.
#[inline]
pub fn unescape<'a>(written: &'a str, buffer: &'a mut String) -> &'a str {
    if !written.as_bytes().contains(&b'\\') {
        return written;
    }
    buffer.clear();
    let mut characters = written.chars();
    while let Some(character) = characters.next() {
        buffer.push(match character {
            '\\' => match characters.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                escaped => escaped.unwrap_or('\\'),
            },
            _ => character,
        });
    }
    buffer
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_stop_ends_a_name_unless_it_joins_two_parts() {
        for (text, name) in [
            ("1.5 x", "1.5"),
            ("my.pkg.Node.Next", "my.pkg.Node"),
            ("Verb.Walk", "Verb"),
            ("walk.#show", "walk"),
            ("walk.'x'", "walk"),
            ("a..b", "a"),
            ("a.>", "a"),
            (".5", ""),
            ("a\\.\\ b c", "a\\.\\ b"),
            ("l'eau\u{a0}x", "l'eau"),
        ] {
            assert_eq!(&text[..name_len(text, false)], name);
        }
        assert_eq!(name_len("l'eau", true), 1);
    }

    #[test]
    fn no_special_character_starts_with_an_ordinary_byte() {
        for character in char::MIN..=char::MAX {
            let text = character.encode_utf8(&mut [0; 4]).to_owned();
            if ORDINARY[usize::from(text.as_bytes()[0])] {
                assert!(!ends_name(character) && !"“„".contains(character));
            }
        }
    }

    #[test]
    fn capitals_are_the_letters_that_have_a_different_small_form() {
        for character in char::MIN..=char::MAX {
            let lowers = !character.to_lowercase().eq([character]);
            assert_eq!(
                is_capital(character),
                lowers || character.is_uppercase(),
                "{character}"
            );
        }
    }
}
