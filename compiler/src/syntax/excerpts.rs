//! Going back to the source of what has been read, to quote it or to point at a part of it.

use super::any_dialect::token_ranges;
use super::scan::{Lexeme, Text};
use crate::Dialect;
use crate::source::{Sources, Span};

/// A longer excerpt is cut short.
const MAX_BYTES: usize = 400;

/// Source as it is written, but without comments and with single spaces.
pub fn one_line(source: &str, dialect: Dialect) -> String {
    line_while(source, dialect, |_| true)
}

/// Like [`one_line`], for the left side of a definition.
pub fn left_side_of(sentence: &str, dialect: Dialect) -> String {
    line_while(sentence, dialect, |token| token != "==")
}

fn line_while(source: &str, dialect: Dialect, is_wanted: fn(&str) -> bool) -> String {
    let (mut line, mut end) = (String::new(), 0);
    let tokens = token_ranges(Text::unnamed(source, dialect));
    for token in tokens.take_while(|token| is_wanted(&source[token.clone()])) {
        line.push_str(if token.start > end { " " } else { "" });
        end = token.end;
        line.push_str(&source[token]);
        if line.len() > MAX_BYTES {
            line.truncate(line.floor_char_boundary(MAX_BYTES));
            return line + "…";
        }
    }
    line
}

/// The tokens from the start of `span` to the full stop. A table has none.
pub fn tokens_from(
    sources: &Sources,
    dialect: Dialect,
    span: Span,
) -> impl Iterator<Item = (Span, &str)> {
    let (all, file) = (sources.whole(span.file()), span.file());
    let start = match sources.is_in_table(span) {
        true => all.len(),
        false => span.range().start,
    };
    let tokens = Text { all, file, dialect }.tokens(start..all.len());
    let tokens = tokens.take_while(|token| token.kind != Lexeme::Stop);
    tokens.map(move |token| (file.span(token.range()), &all[token.range()]))
}

/// Where `name` is first written from `start` to the full stop, or else `start`.
pub fn first_written(sources: &Sources, dialect: Dialect, start: Span, name: &str) -> Span {
    let found = tokens_from(sources, dialect, start).find(|token| token.1 == name);
    found.map_or(start, |token| token.0)
}
