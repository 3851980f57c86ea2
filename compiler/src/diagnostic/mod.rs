//! Errors and warnings as data.

mod decoding;
mod fix;
mod render;
mod report;
mod reports;

use std::fmt;
use std::ops::Range;

pub use fix::{Fix, PendingFix};
use render::render;
pub use render::{is_unprintable, printable};
pub use report::{Report, label};
pub use reports::Reports;

/// Whether a [`Diagnostic`] stops the theory from compiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not, but the theory may not mean what its author thinks.
    Warning,
}

/// An error or a warning. It displays as `datrc` prints it, with the source line and a pointer.
///
/// No text in it but that of a [`Fix`] holds a control character other than a tab, so it is safe to print.
///
/// ```
/// let error = datr_compiler::Compiler::new().compile_str("Walk: <root == walk.").unwrap_err();
/// let place = &error.diagnostics()[0].labels[0];
/// assert_eq!((place.line, place.column), (1, 7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is an error.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// The places it points at, the main one first. There are none if a file could not be read.
    pub labels: Vec<Label>,
    /// What to do about it.
    pub help: Vec<String>,
    /// Changes that may mend it, the likeliest first. One of them is enough.
    pub fixes: Vec<Fix>,
}

/// A place in the source that a [`Diagnostic`] points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The file as it was named, or `<string>`.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters. A tab is one.
    pub column: usize,
    /// The bytes that it marks, in the file's text as UTF-8 with `\n` line ends and no byte-order mark.
    pub range: Range<usize>,
    /// What to notice there. It may be empty.
    pub text: String,
    /// The line, or the part of a very long line that matters.
    excerpt: String,
    marked: Range<usize>,
}

impl Diagnostic {
    /// As it displays, with the escapes that colour it on a terminal.
    pub fn to_ansi(&self) -> String {
        render(self, true)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&render(self, false))
    }
}
