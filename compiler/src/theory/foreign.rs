//! Refusing files in the languages that are kept beside DATR.

use std::path::Path;

use crate::diagnostic::Report;
use crate::syntax::starts_as_datr;

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let found = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| found.eq_ignore_ascii_case(extension))
}

pub fn refuse_katr(path: &Path) -> Result<(), Report> {
    if !has_extension(path, &["katr"]) {
        return Ok(());
    }
    let message = format!(
        "`{}` is a KATR file; KATR is a different language from DATR",
        path.display()
    );
    Err(Report::error(message).help("if it holds plain DATR, rename it to end in `.dtr`"))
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
