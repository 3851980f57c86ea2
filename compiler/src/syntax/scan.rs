//! A quick pass over tokens, which accepts anything. It finds where statements
//! end before they are parsed, and what went wrong when one does not parse.

use std::ops::Range;

use datr_machine::notation::{is_space, name_len, parentheses_wrap, quoted_len};

use crate::dialect::Dialect;
use crate::source::FileId;

/// A file's text and how to read it.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub all: &'a str,
    pub file: FileId,
    pub dialect: Dialect,
}

impl<'a> Text<'a> {
    /// For a text that no message will point at.
    pub fn unnamed(all: &'a str, dialect: Dialect) -> Self {
        let file = FileId::FIRST;
        Self { all, file, dialect }
    }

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
            name.filter(|name| name.kind == Lexeme::Name)
                .map_or(after..after, Token::range),
        )
    }

    /// Whether a right side is in the list notation of early papers, and the dialect has that.
    pub fn drops_parentheses_of(self, right: Range<usize>) -> bool {
        let all = self.all;
        let characters = |token: Token| {
            let written = if token.kind == Lexeme::Name {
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
pub enum Lexeme {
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
    pub kind: Lexeme,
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
            [b'<', ..] => (Lexeme::Open, 1),
            [b'>', ..] => (Lexeme::Close, 1),
            [b'.', b'>', ..] => (Lexeme::Close, 2),
            [b'.', ..] => (Lexeme::Stop, 1),
            [b'"', ..] => (Lexeme::DoubleQuote, 1),
            [b':', ..] => (Lexeme::Colon, 1),
            [b'=', b'=', ..] => (Lexeme::Equals, 2),
            [b'=', ..] => (Lexeme::Equals, 1),
            [b'\'', ..] => match quoted_len(rest) {
                Some(len) => (Lexeme::Quoted, len),
                None => {
                    let line = rest.lines().next().unwrap_or(rest).trim_end();
                    (Lexeme::UnclosedQuoted, line.trim_end_matches('.').len())
                }
            },
            _ => (Lexeme::Name, name_len(rest, self.apostrophe_quotes)),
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
