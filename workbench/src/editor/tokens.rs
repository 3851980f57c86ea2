//! The tokens of a text, to colour it by.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use datr_compiler::Dialect;
use datr_compiler::internal::{MAX_SOURCE_BYTES, Mark, TokenKind, mark_text};

use super::Workspace;
use super::text::{Position, Text};

/// A token, or the part of one that lies on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Whether it starts a block that defines its node, or is a variable that is being declared.
    pub is_definition: bool,
    /// Where it stands.
    pub range: Range<Position>,
}

/// The tokens of a text by itself, in order, whatever mistakes it has. Without a `dialect`, the
/// text's own comment chooses one. Text past the limit on source has none.
///
/// ```
/// use datr_workbench::editor::{TokenKind::*, tokens};
///
/// let tokens = tokens("Ox: <pl> == ox % and en", None);
/// let kinds = Vec::from_iter(tokens.iter().map(|token| token.kind));
/// assert_eq!(kinds, [Node, Punctuation, PathStart, Feature, PathEnd, Sign, Atom, Comment]);
/// assert_eq!((tokens[3].range.start.column, tokens[3].range.end.column), (5, 7));
/// ```
pub fn tokens(text: &str, dialect: Option<Dialect>) -> Vec<Token> {
    let text = &text[..text.floor_char_boundary(MAX_SOURCE_BYTES)];
    let text = Text::new(Arc::new(text.replace("\r\n", "\n").replace('\r', "\n")));
    by_line(&text, &mark_text(&text.all, dialect).marks)
}

impl Workspace {
    /// Like [`tokens`], with the dialect and the declarations of the file's theory, for the
    /// tokens that touch `range`. A word list has none.
    pub fn tokens(&self, file: impl AsRef<Path>, range: Option<Range<Position>>) -> Vec<Token> {
        let Some(view) = self.view_of_source(file.as_ref()) else {
            return Vec::new();
        };
        let (text, mut marks) = (view.text(), view.marks());
        if let Some(range) = range {
            let [start, end] = [range.start, range.end].map(|at| text.offset(at));
            marks = &marks[marks.partition_point(|mark| mark.range().end <= start)..];
            marks = &marks[..marks.partition_point(|mark| mark.range().start < end)];
        }
        by_line(text, marks)
    }
}

fn by_line(text: &Text, marks: &[Mark]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(marks.len());
    for mark in marks {
        let mut start = mark.range().start;
        for part in text.all[mark.range()].split(['\n', '\r']) {
            tokens.extend((!part.is_empty()).then(|| Token {
                kind: mark.kind,
                is_definition: mark.is_definition,
                range: text.positions(start..start + part.len()),
            }));
            start += part.len() + 1;
        }
    }
    tokens
}
