//! Saying what each of the scanner's tokens is. An editor needs that most in a statement that is
//! half written, of which the grammar says nothing. `tests` holds the two together on all others.

use std::ops::Range;

use datr_machine::notation::{is_node_name, is_space};
use hashbrown::HashMap;

use super::directives::Directive;
use super::marks::{Mark, Marked, MarkedSentence, MarkedStatement, TokenKind, name_of};
use super::scan::{Lexeme, Text, Token};
use super::split::FileCutter;
use super::starts::{left_side_len, starts_statement};
use crate::source::ends_in_indent;

/// What `#atom` and `#node` have declared so far.
pub type Roles = HashMap<String, TokenKind>;
/// Is given each name in a `#load` and its place among the marks, and may add to the roles.
pub type Load<'a> = &'a mut dyn FnMut(&str, usize, &mut Roles);

struct Marker<'a> {
    text: Text<'a>,
    roles: &'a mut Roles,
    load: Load<'a>,
    marked: Marked,
    /// Where the last mark ends.
    end: usize,
    is_at_eof: bool,
}

pub fn mark<'a>(text: Text<'a>, roles: &'a mut Roles, load: Load<'a>) -> Marked {
    let mut marker = Marker {
        text,
        roles,
        load,
        marked: Marked::default(),
        end: 0,
        is_at_eof: false,
    };
    let (mut pieces, mut tokens) = (FileCutter::new(text).peekable(), Vec::new());
    while let Some(mut piece) = pieces.next().filter(|_| !marker.is_at_eof) {
        while let Some(more) = pieces.next_if(|next| next.continues) {
            piece.range.end = more.range.end;
        }
        tokens.clear();
        if let Some(at) = piece.question_mark {
            tokens.extend(text.tokens(piece.range.start..at));
            tokens.push(Token {
                kind: Lexeme::Stop,
                start: at,
                end: at + 1,
            });
            piece.range.start = at + 1;
        }
        tokens.extend(text.tokens(piece.range));
        let mut rest = &tokens[..];
        while !rest.is_empty() && !marker.is_at_eof {
            let len = (1..rest.len()).find(|&at| starts_statement(text, &rest[at..]));
            let statement;
            (statement, rest) = rest.split_at(len.unwrap_or(rest.len()));
            marker.statement(statement);
        }
    }
    let rest = text.all[marker.end..].trim();
    match marker.is_at_eof && !rest.is_empty() {
        true => {
            let end = text.all.trim_end().len();
            marker
                .marked
                .marks
                .push(Mark::new(TokenKind::Comment, end - rest.len()..end));
        }
        false => marker.comments_before(text.all.len()),
    }
    marker.marked
}

/// The last place where a directive that loads a file could be named.
pub fn last_load(text: Text) -> Option<usize> {
    let names = Directive::names().filter(|&name| Directive::named(name) == Some(Directive::Load));
    // It follows its `#`, perhaps after a comment and so on a new line.
    let may_be_directive = |&at: &usize| {
        text.all[..at].trim_end_matches(is_space).ends_with('#') || ends_in_indent(&text.all[..at])
    };
    let places = names.flat_map(|name| {
        memchr::memmem::find_iter(text.all.as_bytes(), name).filter(may_be_directive)
    });
    places.max()
}

impl Marker<'_> {
    fn comments_before(&mut self, end: usize) {
        while let Some(at) = self.text.all[self.end..end]
            .bytes()
            .position(|byte| byte == b'%')
        {
            let start = self.end + at;
            let line = self.text.all[start..end].lines().next();
            self.end = start + line.map_or(1, str::len);
            self.marked
                .marks
                .push(Mark::new(TokenKind::Comment, start..self.end));
        }
    }

    /// Returns its place among the marks.
    fn push(&mut self, kind: TokenKind, range: Range<usize>) -> usize {
        self.comments_before(range.start);
        self.end = range.end;
        self.marked.marks.push(Mark::new(kind, range));
        self.marked.marks.len() - 1
    }

    fn statement(&mut self, tokens: &[Token]) {
        let range = tokens[0].start..tokens[tokens.len() - 1].end;
        self.comments_before(range.start);
        let (first, sentences) = (self.marked.marks.len(), self.marked.sentences.len());
        match (self.text.directive_name(range.clone()), tokens) {
            (Some(name), _) => self.directive(name, range),
            (None, [name, colon, rest @ ..])
                if (name.kind, colon.kind) == (Lexeme::Name, Lexeme::Colon) =>
            {
                self.push(self.kind_of(*name), name.range());
                self.push(TokenKind::Punctuation, colon.range());
                self.sentences(rest);
                let found = &self.marked.sentences[sentences..];
                let is_question = rest
                    .iter()
                    .any(|token| &self.text.all[token.range()] == "?");
                let head = &mut self.marked.marks[first];
                head.is_definition = head.kind == TokenKind::Node
                    && match found {
                        [] => !is_question,
                        _ => found.iter().any(|sentence| !sentence.is_goal),
                    };
            }
            _ => self.sentences(tokens),
        }
        self.marked.statements.push(MarkedStatement {
            marks: first..self.marked.marks.len(),
            sentences: sentences..self.marked.sentences.len(),
            has_stop: tokens[tokens.len() - 1].kind == Lexeme::Stop,
        });
    }

    fn sentences(&mut self, tokens: &[Token]) {
        let body = tokens.iter().take_while(|token| token.kind != Lexeme::Stop);
        let (body, stops) = tokens.split_at(body.count());
        let lefts = (0..body.len()).filter_map(|at| Some((at, at + left_side_len(&body[at..])?)));
        let mut lefts = lefts.peekable();
        self.terms(&body[..lefts.peek().map_or(body.len(), |left| left.0)]);
        while let Some((start, sign)) = lefts.next() {
            self.comments_before(body[start].start);
            let first = self.marked.marks.len();
            self.terms(&body[start..sign]);
            let sign_mark = self.push(TokenKind::Sign, body[sign].range());
            self.right_side(&body[sign + 1..lefts.peek().map_or(body.len(), |next| next.0)]);
            self.marked.sentences.push(MarkedSentence {
                marks: first..self.marked.marks.len(),
                sign: sign_mark,
                is_goal: body[sign].range().len() == 1,
            });
        }
        self.terms(stops);
    }

    fn right_side(&mut self, tokens: &[Token]) {
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) if self.text.drops_parentheses_of(first.start..last.end) => {
                self.push(TokenKind::Punctuation, first.start..first.start + 1);
                self.terms(&Vec::from_iter(
                    self.text.tokens(first.start + 1..last.end - 1),
                ));
                self.push(TokenKind::Punctuation, last.end - 1..last.end);
            }
            _ => self.terms(tokens),
        }
    }

    fn terms(&mut self, tokens: &[Token]) {
        let mut depth = 0usize;
        for &token in tokens {
            depth = match token.kind {
                Lexeme::Open => depth + 1,
                Lexeme::Close => depth.saturating_sub(1),
                Lexeme::Equals => 0,
                _ => depth,
            };
            match self.kind_of(token) {
                TokenKind::Atom if depth > 0 => self.push(TokenKind::Feature, token.range()),
                kind => self.push(kind, token.range()),
            };
        }
    }

    fn kind_of(&self, token: Token) -> TokenKind {
        let written = &self.text.all[token.range()];
        match token.kind {
            Lexeme::Name if written.starts_with('$') => TokenKind::Variable,
            Lexeme::Name
                if !self.roles.is_empty()
                    && let Some(&kind) = self.roles.get(&*name_of(written)) =>
            {
                kind
            }
            Lexeme::Name if is_node_name(written) => TokenKind::Node,
            Lexeme::Name | Lexeme::Quoted | Lexeme::UnclosedQuoted => TokenKind::Atom,
            Lexeme::Open => TokenKind::PathStart,
            Lexeme::Close => TokenKind::PathEnd,
            Lexeme::DoubleQuote => TokenKind::Global,
            Lexeme::Equals => TokenKind::Sign,
            Lexeme::Colon | Lexeme::Stop => TokenKind::Punctuation,
        }
    }

    fn directive(&mut self, name: Range<usize>, statement: Range<usize>) {
        let all = self.text.all;
        self.push(TokenKind::Directive, statement.start..name.end);
        let arguments = Vec::from_iter(self.text.tokens(name.end..statement.end));
        let directive = Directive::named(&all[name]);
        let names_are = match directive {
            Some(Directive::Vars) => TokenKind::Feature,
            Some(Directive::Atom) => TokenKind::Atom,
            Some(Directive::Node | Directive::Hide | Directive::Uses) => TokenKind::Node,
            Some(Directive::Load) => TokenKind::File,
            _ => {
                self.is_at_eof = directive == Some(Directive::Eof);
                return self.terms(&arguments);
            }
        };
        let mut is_before_colon = true;
        for token in arguments {
            is_before_colon &= token.kind != Lexeme::Colon;
            let kind = match self.kind_of(token) {
                TokenKind::Variable if directive == Some(Directive::Vars) => TokenKind::Variable,
                _ if matches!(token.kind, Lexeme::Name | Lexeme::Quoted) => names_are,
                kind => kind,
            };
            let (at, name) = (self.push(kind, token.range()), || {
                name_of(&all[token.range()])
            });
            match directive {
                _ if kind == TokenKind::Variable => {
                    self.marked.marks[at].is_definition = is_before_colon
                }
                _ if kind == TokenKind::File => (self.load)(&name(), at, self.roles),
                Some(Directive::Atom | Directive::Node) if kind == names_are => {
                    self.roles.insert(name().into(), kind);
                }
                _ => {}
            }
        }
    }
}
