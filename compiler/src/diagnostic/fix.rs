//! The changes that diagnostics suggest, as edits that a program can make.

use std::ops::Range;

use datr_machine::notation::{normalize, shortened, unescape};

use super::printable;
use crate::source::{Sources, Span};

/// A change that a [`Diagnostic`](super::Diagnostic) suggests. It is a guess at what the author meant.
///
/// ```
/// let mut source = String::from("Walk <root> == walk.");
/// let error = datr_compiler::Compiler::new().compile_str(&source).unwrap_err();
/// let fix = &error.diagnostics()[0].fixes[0];
/// source.replace_range(fix.range.clone(), &fix.text);
/// assert_eq!((&*fix.title, &*source), ("Add `:`", "Walk: <root> == walk."));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, for a menu.
    pub title: String,
    /// As in a [`Label`](super::Label).
    pub file: String,
    /// What to replace, counted as in a [`Label`](super::Label).
    pub range: Range<usize>,
    /// What to put there, exactly.
    pub text: String,
}

/// A fix while it still points at a span.
pub struct PendingFix {
    span: Span,
    /// The name that must stand there, since a span may be a whole sentence that holds it.
    name: Option<String>,
    text: String,
}

impl PendingFix {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        let (name, text) = (None, text.into());
        Self { span, name, text }
    }

    /// It is dropped unless `name` is just what stands at `span`.
    pub fn of_name(span: Span, name: &str, text: impl Into<String>) -> Self {
        let name = Some(name.to_owned());
        Self {
            name,
            ..Self::new(span, text)
        }
    }

    pub(super) fn resolve(self, sources: &Sources) -> Option<Fix> {
        let Self { span, name, text } = self;
        let old = sources.editable(span)?;
        let is_there = |name: &String| {
            normalize(
                unescape(old.trim_matches('\''), &mut String::new()),
                &mut String::new(),
            ) == name
        };
        // A cell holds no DATR, and may have a separator of any kind beside it.
        let fits_a_cell =
            name.is_some() && text.chars().all(|it| it.is_alphanumeric() || it == '_');
        if !name.iter().all(is_there) || sources.is_in_table(span) && !fits_a_cell || old == text {
            return None;
        }
        let [was, is] = [old, &text].map(|text| printable(&shortened(text.trim())));
        Some(Fix {
            title: match (old, &*text) {
                ("", _) => format!("Add `{is}`"),
                (_, "") => format!("Remove `{was}`"),
                _ => format!("Replace `{was}` with `{is}`"),
            },
            file: printable(sources.locate(span).file),
            range: span.range(),
            text,
        })
    }
}
