//! Writing atoms, paths and values so that they read back as themselves.

use std::borrow::Cow;

use super::tokens::{ORDINARY, curly_quote_in, is_node_name, name_len, parentheses_wrap};
use crate::format::Image;

const SHORTENED_CHARS: usize = 40;

/// The start of `text`, for a message.
pub fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(SHORTENED_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Whether `text`, written as it is, would not be read as one whole name.
fn is_broken_name(text: &str, apostrophe_quotes: bool) -> bool {
    text.is_empty()
        || name_len(text, apostrophe_quotes) < text.len()
        || text.contains('\\')
        || curly_quote_in(text, text.len()).is_some()
}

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

fn push_quoted(out: &mut String, atom: &str) {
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

impl Image<'_> {
    #[inline]
    pub(super) fn needs_quotes(&self, atom: &str) -> bool {
        let ordinary = match atom.as_bytes() {
            [] | [b'$' | b'A'..=b'Z', ..] => false,
            bytes => bytes.iter().all(|&byte| ORDINARY[usize::from(byte)]),
        };
        !ordinary && self.is_misread_bare(atom)
            || self.notation.unusual_node_names && self.nodes.find(atom).is_some()
    }

    fn is_misread_bare(&self, atom: &str) -> bool {
        atom.starts_with('$')
            || is_node_name(atom)
            || is_broken_name(atom, self.notation.apostrophe_quotes)
    }

    /// Writes an atom, in quotes only if it would be misread without.
    #[inline]
    pub fn write_atom(&self, out: &mut String, atom: &str) {
        if self.needs_quotes(atom) {
            push_quoted(out, atom);
        } else {
            out.push_str(atom);
        }
    }

    /// Writes atoms with spaces between.
    #[inline]
    pub fn write_atoms<'t>(&self, out: &mut String, atoms: impl Iterator<Item = &'t str>) {
        for (position, atom) in atoms.enumerate() {
            if position > 0 {
                out.push(' ');
            }
            self.write_atom(out, atom);
        }
    }

    /// Writes atoms as the right side of a goal.
    pub fn write_value<'t>(&self, out: &mut String, atoms: impl Iterator<Item = &'t str> + Clone) {
        let start = out.len();
        self.write_atoms(out, atoms.clone());
        self.protect_parentheses(out, start, atoms);
    }

    /// Quotes the first of the atoms written from `start`, if they would read as a wrapped list.
    #[inline]
    pub(crate) fn protect_parentheses<'t>(
        &self,
        out: &mut String,
        start: usize,
        mut atoms: impl Iterator<Item = &'t str> + Clone,
    ) {
        if self.notation.drops_parentheses && out.as_bytes().get(start) == Some(&b'(') {
            let bare = atoms
                .clone()
                .map(|atom| if self.needs_quotes(atom) { " " } else { atom });
            if parentheses_wrap(bare.flat_map(str::chars))
                && let Some(first) = atoms.next()
            {
                out.replace_range(start..start + first.len(), &quoted(first));
            }
        }
    }

    pub fn write_node(&self, out: &mut String, name: &str) {
        if node_needs_escapes(name, self.notation.apostrophe_quotes) {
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

    /// Writes `Node:<a b>`.
    #[inline]
    pub fn write_query<'t>(
        &self,
        out: &mut String,
        node: &str,
        path: impl Iterator<Item = &'t str>,
    ) {
        self.write_node(out, node);
        out.push_str(":<");
        self.write_atoms(out, path);
        out.push('>');
    }
}
