//! Refusing files in the languages that are kept beside DATR.

use std::path::Path;

use crate::Dialect;
use crate::diagnostic::Report;
use crate::syntax::{Lexeme, Scanner};

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let found = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| found.eq_ignore_ascii_case(extension))
}

/// The dialect that a file's name chooses, if nothing else does.
pub fn dialect_of(path: &Path) -> Option<Dialect> {
    has_extension(path, &["katr"]).then_some(Dialect::Katr)
}

/// For a later file of a theory, which is read in the dialect of the first.
pub fn refuse_katr(path: &Path, dialect: Dialect) -> Result<(), Report> {
    if dialect_of(path).is_none_or(|named| named == dialect) {
        return Ok(());
    }
    let message = format!(
        "`{}` is a KATR file, and this theory is read as `{dialect}`",
        path.display()
    );
    Err(Report::error(message).how_to_choose_katr())
}

/// The text counts too, since `nouns.pl` may be a theory of Polish.
pub fn refuse_prolog(path: &Path, text: &str) -> Result<(), Report> {
    if !has_extension(path, &["pl", "pro", "prolog"]) || starts_as_datr(text) {
        return Ok(());
    }
    let message = format!(
        "`{}` is Prolog, and datrc does not run Prolog",
        path.display()
    );
    Err(Report::error(message)
        .help("write the nodes that it provides in DATR, or use library nodes"))
}

/// Whether `text` is empty, or starts with a directive or with a node and a path.
fn starts_as_datr(text: &str) -> bool {
    let mut tokens = Scanner::new(text, 0, false);
    let Some(first) = tokens.next() else {
        return true;
    };
    let next = [(); 2].map(|()| tokens.next().map(|token| token.kind));
    text[first.range()].starts_with('#')
        || matches!(
            next,
            [Some(Lexeme::Colon), Some(Lexeme::Open | Lexeme::Stop)]
        )
}
