//! Saying what each token of a KATR text is, for editors.

use std::ops::Range;

use super::{Item, ItemKind, KatrLexeme, Token, Variable, items, pattern_variable_len};
use crate::syntax::Roles;
use crate::syntax::marks::{Mark, Marked, MarkedSentence, MarkedStatement, TokenKind};

struct Marker<'a> {
    text: &'a str,
    roles: &'a mut Roles,
    marked: Marked,
    /// Those that are not marked yet, the last first.
    comments: Vec<Range<usize>>,
}

/// `load` is given each name in a `#load` and its place among the marks.
pub fn mark(
    text: &str,
    roles: &mut Roles,
    load: &mut dyn FnMut(&str, usize, &mut Roles),
) -> Marked {
    let mut marker = Marker {
        text,
        roles,
        marked: Marked::default(),
        comments: Vec::new(),
    };
    let mut is_in_block = false;
    for item in items(text) {
        marker
            .comments
            .splice(..0, item.comments.iter().rev().cloned());
        let Some(first) = item.tokens.first() else {
            break;
        };
        marker.comments_before(first.range.start);
        let (start, sentences) = (marker.marked.marks.len(), marker.marked.sentences.len());
        if !is_in_block || matches!(item.kind, ItemKind::Head | ItemKind::Directive) {
            marker.marked.statements.push(MarkedStatement {
                marks: start..start,
                sentences: sentences..sentences,
                has_stop: false,
            });
        }
        match item.kind {
            ItemKind::Directive => marker.directive(&item, load),
            _ => marker.part_of_block(&item),
        }
        is_in_block = !matches!(item.kind, ItemKind::Stop | ItemKind::Directive);
        if let Some(statement) = marker.marked.statements.last_mut() {
            statement.marks.end = marker.marked.marks.len();
            statement.sentences.end = marker.marked.sentences.len();
            statement.has_stop = !is_in_block;
        }
    }
    marker.comments_before(usize::MAX);
    marker.marked
}

impl Marker<'_> {
    fn comments_before(&mut self, end: usize) {
        while let Some(comment) = self.comments.pop_if(|comment| comment.start < end) {
            // An editor takes a comment line by line.
            let mut at = comment.start;
            for line in self.text[comment].split_inclusive('\n') {
                let range = at..at + line.trim_end_matches(['\n', '\r']).len();
                let mark = (!range.is_empty()).then(|| Mark::new(TokenKind::Comment, range));
                self.marked.marks.extend(mark);
                at += line.len();
            }
        }
    }

    fn push(&mut self, kind: TokenKind, range: Range<usize>) {
        self.comments_before(range.start);
        if !range.is_empty() {
            self.marked.marks.push(Mark::new(kind, range));
        }
    }

    fn last_defines(&mut self, kind: TokenKind) {
        if let Some(last) = self.marked.marks.last_mut() {
            last.is_definition = last.kind == kind;
        }
    }

    /// `atom` is what an atom is here.
    fn token(&mut self, token: &Token, atom: TokenKind) {
        let Range { start, end } = token.range;
        let kind = match token.kind {
            KatrLexeme::Directive => TokenKind::Directive,
            KatrLexeme::Open | KatrLexeme::OpenSet => TokenKind::PathStart,
            KatrLexeme::Close | KatrLexeme::CloseSet => TokenKind::PathEnd,
            KatrLexeme::Quote => TokenKind::Global,
            KatrLexeme::Sign => TokenKind::Sign,
            KatrLexeme::Colon | KatrLexeme::Stop => TokenKind::Punctuation,
            KatrLexeme::Word => match self.roles.get(&*token.text) {
                _ if token.text.starts_with('$') => {
                    let word = self.text[start..end].split('/').next().unwrap_or_default();
                    let name = Variable::read(word).map_or(word, |variable| variable.name);
                    self.push(TokenKind::Variable, start..start + name.len());
                    return self.push(TokenKind::Punctuation, start + name.len()..end);
                }
                Some(TokenKind::Node) => TokenKind::Node,
                None if token.looks_like_node() => TokenKind::Node,
                _ => atom,
            },
        };
        self.push(kind, start..end);
    }

    fn tokens(&mut self, tokens: &[Token]) {
        let mut depth = 0usize;
        for token in tokens {
            depth += usize::from(matches!(token.kind, KatrLexeme::Open | KatrLexeme::OpenSet));
            depth = depth.saturating_sub(
                matches!(token.kind, KatrLexeme::Close | KatrLexeme::CloseSet).into(),
            );
            self.token(
                token,
                if depth > 0 {
                    TokenKind::Feature
                } else {
                    TokenKind::Atom
                },
            );
        }
    }

    fn part_of_block(&mut self, item: &Item) {
        let start = self.marked.marks.len();
        self.tokens(&item.tokens);
        let marks = &mut self.marked.marks[start..];
        marks[0].is_definition = item.kind == ItemKind::Head && marks[0].kind == TokenKind::Node;
        if item.kind == ItemKind::Sentence
            && let Some(sign) = marks.iter().position(|mark| mark.kind == TokenKind::Sign)
        {
            self.marked.sentences.push(MarkedSentence {
                marks: start..start + marks.len(),
                sign: start + sign,
                is_goal: false,
            });
        }
    }

    fn directive(&mut self, item: &Item, load: &mut dyn FnMut(&str, usize, &mut Roles)) {
        let name = item.tokens[0].directive_name();
        if matches!(name, "show" | "query" | "hide") {
            return self.tokens(&item.tokens);
        }
        for (position, token) in item.tokens.iter().enumerate() {
            let range = token.range.clone();
            match name {
                "sandhi" | "alternative"
                    if !matches!(token.kind, KatrLexeme::Directive | KatrLexeme::Stop) =>
                {
                    self.word_of_rule(range);
                }
                _ if token.kind != KatrLexeme::Word => self.token(token, TokenKind::Atom),
                "atom" | "node" => {
                    let kind = if name == "atom" {
                        TokenKind::Atom
                    } else {
                        TokenKind::Node
                    };
                    self.roles.insert(token.text.to_string(), kind);
                    self.push(kind, range);
                }
                "load" | "include" => {
                    self.push(TokenKind::File, range);
                    load(
                        token.text.trim_matches('\''),
                        self.marked.marks.len() - 1,
                        self.roles,
                    );
                }
                "vars" if token.text.starts_with('$') => {
                    self.push(TokenKind::Variable, range);
                    if position == 1 {
                        self.last_defines(TokenKind::Variable);
                    }
                }
                "vars" => self.push(TokenKind::Feature, range),
                _ => self.push(TokenKind::Atom, range),
            }
        }
    }

    /// Variables may be written together with other text there.
    fn word_of_rule(&mut self, range: Range<usize>) {
        let (word, mut done) = (&self.text[range.clone()], range.start);
        for (at, _) in word.match_indices('$') {
            let is_group = word[at + 1..].starts_with(|next: char| next.is_ascii_digit());
            if let Some(len) = pattern_variable_len(&word[at..]).filter(|_| !is_group) {
                self.push(TokenKind::Atom, done..range.start + at);
                done = range.start + at + len;
                self.push(TokenKind::Variable, range.start + at..done);
            }
        }
        self.push(TokenKind::Atom, done..range.end);
    }
}
