//! Writing atoms, paths and values so that they read back as themselves.

use std::borrow::Cow;

use super::Notation;
use super::tokens::{ORDINARY, curly_quote_in, is_capital, is_node_name, katr_word_len, name_len};

const SHORTENED_CHARS: usize = 40;

/// The start of `text`, for a message.
pub fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(SHORTENED_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Whether `text` holds no tab, line break or backslash.
#[inline]
pub fn is_plain(text: &str) -> bool {
    let is_special = |byte| matches!(byte, b'\t' | b'\n' | b'\r' | b'\\');
    // With no early exit, many bytes are tested at once.
    text.is_empty() || !text.bytes().fold(false, |any, byte| any | is_special(byte))
}

/// Whether `text`, written as it is, would not be read as one whole name.
fn is_broken_name(text: &str, apostrophe_quotes: bool) -> bool {
    text.is_empty()
        || name_len(text, apostrophe_quotes) < text.len()
        || text.contains('\\')
        || curly_quote_in(text, text.len()).is_some()
}

/// Whether the name of a node must be written with backslashes.
pub fn node_needs_escapes(name: &str, apostrophe_quotes: bool) -> bool {
    let ordinary = name.bytes().all(|byte| ORDINARY[usize::from(byte)]);
    name.starts_with(['#', '$']) || !ordinary && is_broken_name(name, apostrophe_quotes)
}

fn push_escaped(out: &mut String, text: &str, is_special: impl Fn(char) -> bool) {
    for character in text.chars() {
        match character {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            '\\' | '\'' | '\r' => out.extend(['\\', character]),
            _ if is_special(character) => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
}

pub(crate) fn push_quoted(out: &mut String, atom: &str) {
    out.push('\'');
    push_escaped(out, atom, |_| false);
    out.push('\'');
}

/// An atom in quotes, whether it needs them or not.
pub fn quoted(atom: &str) -> String {
    let mut text = String::new();
    push_quoted(&mut text, atom);
    text
}

impl Notation {
    /// Whether an atom would be misread without quotes, if it is not also the name of a node.
    #[inline]
    pub fn needs_quotes(self, atom: &str) -> bool {
        if self.is_katr {
            // No theory has such an atom, but a program may put one in a query.
            return atom.is_empty() || katr_word_len(atom) < atom.len();
        }
        if atom.bytes().all(|byte| ORDINARY[usize::from(byte)]) {
            let first = atom.chars().next();
            return first.is_none_or(|first| first == '$' || is_capital(first));
        }
        atom.starts_with('$') || is_node_name(atom) || is_broken_name(atom, self.apostrophe_quotes)
    }

    /// Writes the name of a node, with backslashes if it needs them.
    #[inline(never)]
    pub fn write_node(&self, out: &mut String, name: &str) {
        let needs_escapes = match self.is_katr {
            true => self.needs_quotes(name),
            false => node_needs_escapes(name, self.apostrophe_quotes),
        };
        if needs_escapes {
            // A dot stays bare where the name would read the same, since the last part decides.
            let dots_join = !is_broken_name(
                &name.replace(|c: char| c != '.' && !c.is_alphanumeric(), "x"),
                false,
            );
            push_escaped(out, name, |character| match character {
                '.' => !dots_join,
                _ => !character.is_alphanumeric(),
            });
        } else {
            out.push_str(name);
        }
    }
}
