//! Text to tokens.

use super::Dialect;
use super::atoms::nfc;
use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Token<'s> {
    Name(NameKind, Cow<'s, str>),
    Colon,
    Quote,
    Open,
    Close,
    /// `.>`
    CloseWithoutExtension,
    /// `==`
    Defines,
    /// `=`
    Claims,
    /// A `(` that starts a right side, and so may wrap it.
    Parenthesis,
    Stop,
}

/// What a name's spelling makes it, before `#atom` and `#node` have their say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NameKind {
    Atom,
    /// In quotes or with its first character escaped: an atom whatever it spells.
    Literal,
    Node,
    Variable,
}

pub struct Lexer<'s> {
    source: &'s str,
    position: usize,
    dialect: Dialect,
    after_defines: bool,
    /// In the path of a query no statement can end, so `V.PTCP` is one name.
    in_query_path: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, dialect: Dialect) -> Self {
        Lexer {
            source,
            position: 0,
            dialect,
            after_defines: false,
            in_query_path: false,
        }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    fn rest(&self) -> &'s str {
        &self.source[self.position..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn advance(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.position += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, expected: char) -> bool {
        self.peek() == Some(expected) && self.advance().is_some()
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.find(|it| !keep(it)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    pub fn skip_space_and_comments(&mut self) {
        self.take_while(is_space);
        while self.eat('%') {
            self.take_while(|it| it != '\n' && it != '\r');
            self.take_while(is_space);
        }
    }

    /// At the start of a statement, takes `#name` if that comes next.
    pub fn directive(&mut self) -> Option<&'s str> {
        self.skip_space_and_comments();
        self.eat('#').then(|| {
            self.skip_space_and_comments();
            self.take_while(|it| it.is_alphanumeric() || it == '-' || it == '_')
        })
    }

    pub fn token(&mut self) -> Result<Option<Token<'s>>, String> {
        self.skip_space_and_comments();
        let start = self.position;
        let Some(first) = self.advance() else {
            return Ok(None);
        };
        let token = match first {
            ':' => Token::Colon,
            '"' => Token::Quote,
            '<' => Token::Open,
            '>' => Token::Close,
            '=' if self.eat('=') => Token::Defines,
            '=' => Token::Claims,
            '.' if self.eat('>') => Token::CloseWithoutExtension,
            '.' => Token::Stop,
            '(' if self.after_defines && self.dialect != Dialect::Sussex => Token::Parenthesis,
            '\'' => self.quoted_atom()?,
            _ => {
                self.position = start;
                self.name()
            }
        };
        self.after_defines = token == Token::Defines;
        Ok(Some(token))
    }

    fn quoted_atom(&mut self) -> Result<Token<'s>, String> {
        let start = self.position;
        loop {
            match self.advance().ok_or("a quoted atom is never closed")? {
                '\'' => break,
                '\\' => _ = self.advance(),
                _ => {}
            }
        }
        let written = &self.source[start..self.position - 1];
        Ok(Token::Name(NameKind::Literal, nfc(unescape(written))))
    }

    fn name(&mut self) -> Token<'s> {
        let start = self.position;
        let mut part_is_capitalised = self.rest().starts_with(is_capital);
        while let Some(character) = self.peek() {
            let ends_name = match character {
                '.' => {
                    (part_is_capitalised && !self.in_query_path)
                        || !self.rest()[1..].starts_with(may_follow_dot)
                }
                '\'' => self.dialect == Dialect::Zdatr,
                _ => !is_name_character(character),
            };
            if ends_name {
                break;
            }
            self.position += character.len_utf8();
            match character {
                '.' => part_is_capitalised = self.rest().starts_with(is_capital),
                '\\' => _ = self.advance(),
                _ => {}
            }
        }
        let written = &self.source[start..self.position];
        let kind = match written.as_bytes()[0] {
            b'\\' => NameKind::Literal,
            b'$' => NameKind::Variable,
            _ if part_is_capitalised => NameKind::Node,
            _ => NameKind::Atom,
        };
        Token::Name(kind, nfc(unescape(written)))
    }
}

/// Gives the node of a query such as `Walk:<mor past>`, and hands over each atom of its path.
pub fn read_query<'s>(text: &'s str, mut each: impl FnMut(&str)) -> Option<Cow<'s, str>> {
    // The dialect belongs to the source: queries are written the same way in all of them.
    let mut lexer = Lexer::new(text, Dialect::Keller);
    let mut next = || lexer.token().ok()?;
    let (Token::Name(_, node), Token::Colon, Token::Open) = (next()?, next()?, next()?) else {
        return None;
    };
    lexer.in_query_path = true;
    loop {
        match lexer.token().ok()?? {
            Token::Name(_, atom) => each(&atom),
            Token::Close => break,
            _ => return None,
        }
    }
    matches!(lexer.token(), Ok(None | Some(Token::Stop))).then_some(node)
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

fn is_name_character(character: char) -> bool {
    !is_space(character) && !matches!(character, ':' | '"' | '=' | '<' | '>' | '%')
}

fn may_follow_dot(character: char) -> bool {
    is_name_character(character) && !matches!(character, '.' | '#' | '\'')
}

/// Title-case letters such as `ǅ` count, though Unicode does not call them upper case.
fn is_capital(character: char) -> bool {
    character.is_uppercase()
        || (!character.is_ascii() && character.to_lowercase().next() != Some(character))
}

fn unescape(written: &str) -> Cow<'_, str> {
    if !written.contains('\\') {
        return written.into();
    }
    let mut text = String::new();
    let mut characters = written.chars();
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                escaped => escaped.unwrap_or('\\'),
            },
            _ => character,
        });
    }
    text.into()
}
