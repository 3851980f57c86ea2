//! A quick pass over tokens, which accepts anything. It finds where statements
//! end before they are parsed, and what went wrong when one does not parse.

use std::ops::Range;

use datr_vm::internal::notation::{is_space, name_len, parentheses_wrap, quoted_len};

use crate::dialect::Dialect;
use crate::source::{FileId, Sources, Span};

/// A file's text and how to read it.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub all: &'a str,
    pub file: FileId,
    pub dialect: Dialect,
}

impl<'a> Text<'a> {
    pub fn tokens(self, range: Range<usize>) -> Scanner<'a> {
        Scanner::new(
            &self.all[..range.end],
            range.start,
            self.dialect.apostrophe_quotes(),
        )
    }

    /// If the statement starts with `#`, where the name after it stands. It may be empty.
    pub fn directive_name(self, statement: Range<usize>) -> Option<Range<usize>> {
        self.all[statement.start..].strip_prefix('#')?;
        let after = statement.start + 1;
        let name = self.tokens(after..statement.end).next();
        Some(
            name.filter(|name| name.kind == Kind::Name)
                .map_or(after..after, Token::range),
        )
    }

    /// Whether a right side is in the list notation of early papers, and the dialect has that.
    pub fn drops_parentheses_of(self, right: Range<usize>) -> bool {
        let all = self.all;
        let characters = |token: Token| {
            let written = if token.kind == Kind::Name {
                &all[token.range()]
            } else {
                " "
            };
            let mut escaped = false;
            written.chars().map(move |character| {
                let plain = if escaped { ' ' } else { character };
                escaped = plain == '\\';
                plain
            })
        };
        self.dialect.drops_parentheses()
            && all[right.start..].starts_with('(')
            && parentheses_wrap(self.tokens(right).flat_map(characters))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Quoted,
    /// A `'` with no partner, and the rest of its line but for a final full stop.
    UnclosedQuoted,
    Open,
    /// `>` or `.>`
    Close,
    DoubleQuote,
    Colon,
    /// `==` or `=`
    Equals,
    Stop,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    apostrophe_quotes: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, at: usize, apostrophe_quotes: bool) -> Self {
        Self {
            text,
            at,
            apostrophe_quotes,
        }
    }

    #[inline]
    fn skip_gap(&mut self) -> Option<&'a str> {
        loop {
            let rest = &self.text.as_bytes()[self.at..];
            self.at += match rest.first()? {
                b' ' | b'\t'..=b'\r' => 1,
                b'%' => memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
                0..0x80 => return Some(&self.text[self.at..]),
                _ => match self.text[self.at..].chars().next()? {
                    character if is_space(character) => character.len_utf8(),
                    _ => return Some(&self.text[self.at..]),
                },
            };
        }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let rest = self.skip_gap()?;
        let (kind, len) = match rest.as_bytes() {
            [b'<', ..] => (Kind::Open, 1),
            [b'>', ..] => (Kind::Close, 1),
            [b'.', b'>', ..] => (Kind::Close, 2),
            [b'.', ..] => (Kind::Stop, 1),
            [b'"', ..] => (Kind::DoubleQuote, 1),
            [b':', ..] => (Kind::Colon, 1),
            [b'=', b'=', ..] => (Kind::Equals, 2),
            [b'=', ..] => (Kind::Equals, 1),
            [b'\'', ..] => match quoted_len(rest) {
                Some(len) => (Kind::Quoted, len),
                None => {
                    let line = rest.lines().next().unwrap_or(rest).trim_end();
                    (Kind::UnclosedQuoted, line.trim_end_matches('.').len())
                }
            },
            _ => (Kind::Name, name_len(rest, self.apostrophe_quotes)),
        };
        let start = self.at;
        self.at += len;
        Some(Token {
            kind,
            start,
            end: self.at,
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    LeftSide,
    Whole,
}

/// A sentence as it is written, but without comments and with single spaces. A long one is cut short.
pub fn one_line(sentence: &str, dialect: Dialect, extent: Extent) -> String {
    const MAX_BYTES: usize = 400;
    if dialect == Dialect::Katr {
        let item = super::katr::items(sentence).next();
        let line = item.map_or(String::new(), |item| super::katr::spaced(&item.tokens));
        let kept = line.floor_char_boundary(MAX_BYTES);
        return line[..kept].to_owned() + if kept < line.len() { "…" } else { "" };
    }
    let mut line = String::new();
    let mut end = 0;
    for token in Scanner::new(sentence, 0, dialect.apostrophe_quotes()) {
        if extent == Extent::LeftSide && token.kind == Kind::Equals {
            break;
        }
        line.push_str(if token.start > end { " " } else { "" });
        line.push_str(&sentence[token.range()]);
        end = token.end;
        if line.len() > MAX_BYTES {
            line.truncate(line.floor_char_boundary(MAX_BYTES));
            return line + "…";
        }
    }
    line
}

/// The tokens from the start of `span` to the full stop.
pub fn tokens_from(
    sources: &Sources,
    dialect: Dialect,
    span: Span,
) -> impl Iterator<Item = (Span, &str)> {
    let text = sources.whole(span.file());
    let tokens = Scanner::new(text, span.range().start, dialect.apostrophe_quotes());
    let tokens = tokens.take_while(|token| token.kind != Kind::Stop);
    tokens.map(move |token| (span.file().span(token.range()), &text[token.range()]))
}

/// Where `name` is first written from `start` to the full stop, or else `start`.
pub fn first_written(sources: &Sources, dialect: Dialect, start: Span, name: &str) -> Span {
    let found = tokens_from(sources, dialect, start).find(|token| token.1 == name);
    found.map_or(start, |token| token.0)
}

/// Whether `text` is empty, or starts with a directive or with a node and a path.
pub fn starts_as_datr(text: &str) -> bool {
    let mut tokens = Scanner::new(text, 0, false);
    let Some(first) = tokens.next() else {
        return true;
    };
    let next = [(); 2].map(|()| tokens.next().map(|token| token.kind));
    text[first.range()].starts_with('#')
        || matches!(next, [Some(Kind::Colon), Some(Kind::Open | Kind::Stop)])
}
