//! Reading a query, without allocating.

use super::Notation;
use super::nfc::normalize;
use super::tokens::{is_space, katr_word_len, name_len, quoted_len, unescape};
use super::write::shortened;
use crate::error::eval_error;
use crate::{EvalError, EvalErrorKind};

/// One position of a path, with quotes and backslashes resolved, in NFC.
pub enum PathItem<'a> {
    Atom(&'a str),
    /// With its `$`.
    Variable(&'a str),
}

impl<'a> PathItem<'a> {
    /// For a place where a variable makes no sense.
    #[inline]
    pub fn atom(self) -> Result<&'a str, EvalError> {
        match self {
            Self::Atom(atom) => Ok(atom),
            Self::Variable(name) => {
                Err(malformed("an atom, in quotes if it starts with `$`", name))
            }
        }
    }
}

#[cold]
fn malformed(expected: &str, rest: &str) -> EvalError {
    let found = match rest.trim_end() {
        "" => "the end of the query".to_owned(),
        rest => format!(
            "`{}`",
            shortened(rest).replace(char::is_control, "\u{fffd}")
        ),
    };
    let reason = format!("expected {expected}, found {found}; a query looks like Node:<a b>");
    eval_error(EvalErrorKind::Malformed, reason)
}

fn resolve<'a>(written: &'a str, [unescaped, normalized]: &'a mut [String; 2]) -> &'a str {
    normalize(unescape(written, unescaped), normalized)
}

/// Reads `Node:`. Returns the name and the text after the colon.
pub fn read_node<'a, 't: 'a>(
    text: &'t str,
    notation: Notation,
    buffers: &'a mut [String; 2],
) -> Result<(&'a str, &'t str), EvalError> {
    let text = text.trim_start_matches(is_space);
    let (name, rest) = text.split_at(match notation.is_katr {
        true => katr_word_len(text),
        false => name_len(text, false),
    });
    if name.is_empty() {
        return Err(malformed("the name of a node", text));
    }
    let rest = rest.trim_start_matches(is_space);
    let path = rest.strip_prefix(':');
    let path = path.ok_or_else(|| malformed("`:` after the node", rest))?;
    let name = match notation.is_katr {
        true => normalize(name, &mut buffers[0]),
        false => resolve(name, buffers),
    };
    Ok((name, path))
}

/// In a query's path no statement can end, so a feature such as `V.PTCP` is one atom.
fn atom_len(text: &str) -> usize {
    let mut len = name_len(text, false);
    while len > 0
        && let Some(after) = text[len..].strip_prefix('.')
        && let more @ 1.. = name_len(after, false)
    {
        len += 1 + more;
    }
    len
}

/// Reads `<a b>` and what may follow it: a `.` or `?`, and a comment.
pub fn read_path(
    text: &str,
    notation: Notation,
    buffers: &mut [String; 2],
    mut each: impl FnMut(PathItem) -> Result<(), EvalError>,
) -> Result<(), EvalError> {
    let text = text.trim_start_matches(is_space);
    let rest = text.strip_prefix('<');
    let mut rest = rest.ok_or_else(|| malformed("`<` to open the path", text))?;
    loop {
        rest = rest.trim_start_matches(is_space);
        if let Some(after) = rest.strip_prefix('>') {
            let after = after.trim_start_matches(is_space);
            let after = after.strip_prefix(['.', '?']).unwrap_or(after);
            let after = after.trim_start_matches(is_space);
            let ended = after.is_empty() || after.starts_with('%');
            return if ended {
                Ok(())
            } else {
                Err(malformed("nothing after the path", after))
            };
        }
        let len = if notation.is_katr {
            let len = katr_word_len(rest);
            match normalize(&rest[..len], &mut buffers[0]) {
                "" if rest.starts_with("::") => {}
                "" => return Err(malformed("an atom or `>`", rest)),
                name if name.starts_with('$') => each(PathItem::Variable(name))?,
                name => each(PathItem::Atom(name))?,
            }
            if len == 0 { "::".len() } else { len }
        } else if rest.starts_with('\'') {
            let len =
                quoted_len(rest).ok_or_else(|| malformed("`'` to close the quoted atom", ""))?;
            each(PathItem::Atom(resolve(&rest[1..len - 1], buffers)))?;
            len
        } else {
            let len = atom_len(rest);
            match resolve(&rest[..len], buffers) {
                "" => return Err(malformed("an atom or `>`", rest)),
                name if rest.starts_with('$') => each(PathItem::Variable(name))?,
                name => each(PathItem::Atom(name))?,
            }
            len
        };
        rest = &rest[len..];
    }
}
