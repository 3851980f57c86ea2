//! The rules for tokens stand twice, in the grammar and in the scanner. These tests hold them together.

use std::ops::Range;

use datr_machine::notation::is_space;

use super::grammar::{MatchEvent, Rule, events};
use super::scan::{Lexeme, Text};
use super::{
    Batches, Name, NameRole, Roles, Statement, Term, TermKind, Threads, TokenKind, mark, name_of,
};
use crate::dialect::Dialect;
use crate::source::Span;

const DESCRIPTORS: [Rule; 2] = [Rule::wrapped, Rule::zdatr_wrapped];
const STATEMENT: [Rule; 2] = [Rule::statement, Rule::zdatr_statement];

/// What the rules tell apart within names and between them.
const LETTERS: &[&str] = &[
    "a", "a", "z", "A", "Z", "é", "Ä", "ǅ", "猫", "7", "$", "#", "-", "?", "(", "_", "\u{301}",
    ".", ".", ".", "'", "'", "\\", " ", " ", "\n", "\t", "\u{a0}", "\u{feff}", "%",
];
const MARKS: &[&str] = &["<", ">", ".>", "\"", ":", "=", "==", ":<", "> == ", " <"];

type Tokens = Vec<(Lexeme, Range<usize>)>;

/// A linear congruential generator, so that every run tries the same texts.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn text(&mut self, percent_marks: usize) -> String {
        let mut text = String::new();
        for _ in 0..self.below(9) {
            let is_mark = self.below(100) < percent_marks;
            let choices = if is_mark { MARKS } else { LETTERS };
            text += choices[self.below(choices.len())];
        }
        text
    }
}

fn in_each_dialect(all: &str) -> impl Iterator<Item = Text<'_>> {
    (Dialect::ALL.iter()).map(move |&dialect| Text::unnamed(all, dialect))
}

fn by_scanner(text: Text) -> Tokens {
    let tokens = text.tokens(0..text.all.len());
    tokens.map(|token| (token.kind, token.range())).collect()
}

/// The tokens that the matched rules stand for, if the grammar accepts the text.
fn by_grammar(text: Text, rules: [Rule; 2]) -> Option<Tokens> {
    let (mut tokens, mut latest_start) = (Tokens::new(), 0);
    for event in events(text, rules, 0..text.all.len()).ok()? {
        tokens.push(match event {
            MatchEvent::Start(Rule::path | Rule::left_side, at) => (Lexeme::Open, at..at + 1),
            MatchEvent::Start(Rule::global, at) => (Lexeme::DoubleQuote, at..at + 1),
            MatchEvent::Start(_, at) => {
                latest_start = at;
                continue;
            }
            MatchEvent::End(Rule::name, at) => (Lexeme::Name, latest_start..at),
            MatchEvent::End(Rule::quoted, at) => (Lexeme::Quoted, latest_start..at),
            MatchEvent::End(Rule::defines | Rule::claims, at) => (Lexeme::Equals, latest_start..at),
            MatchEvent::End(Rule::cut, at) => (Lexeme::Close, latest_start..at),
            MatchEvent::End(Rule::global, at) => (Lexeme::DoubleQuote, at - 1..at),
            MatchEvent::End(Rule::path | Rule::left_side, at) if tokens.last()?.1.end < at => {
                (Lexeme::Close, at - 1..at)
            }
            MatchEvent::End(..) => continue,
        });
    }
    Some(tokens)
}

/// The grammar must accept the text just if the scanner finds only names and quoted atoms in it, and then the same ones.
fn assert_same_names(all: &str) -> usize {
    let mut accepted = 0;
    for text in in_each_dialect(all) {
        let is_name = |(kind, _): &(Lexeme, _)| matches!(kind, Lexeme::Name | Lexeme::Quoted);
        let expected = Some(by_scanner(text)).filter(|tokens| tokens.iter().all(is_name));
        accepted += usize::from(expected.is_some());
        assert_eq!(
            by_grammar(text, DESCRIPTORS),
            expected,
            "{all:?} in {}",
            text.dialect
        );
    }
    accepted
}

#[test]
fn random_names_end_at_the_same_places() {
    let mut dice = Dice(1);
    let accepted: usize = (0..30_000).map(|_| assert_same_names(&dice.text(0))).sum();
    assert!(accepted > 30_000, "only {accepted} were accepted");
}

#[test]
fn the_same_characters_are_capitals_spaces_and_letters() {
    let is_telling = |character: &char| {
        *character < '\u{3100}' || character.is_uppercase() || u32::from(*character) % 251 == 0
    };
    for character in (char::MIN..=char::MAX).filter(is_telling) {
        assert_same_names(&format!("{character}.a"));
        assert_same_names(&format!("a.{character}.a"));
        assert_same_names(&format!("a{character}a"));
    }
}

#[test]
fn random_statements_have_the_same_tokens() {
    let (mut dice, mut accepted) = (Dice(2), 0);
    for _ in 0..30_000 {
        let all = format!("N: <{}> == {} .", dice.text(0), dice.text(40));
        for text in in_each_dialect(&all) {
            let Some(found) = by_grammar(text, STATEMENT) else {
                continue;
            };
            // No rule stands for a colon, or for the full stop at the end.
            let mut expected = by_scanner(text);
            expected.pop_if(|(kind, _)| *kind == Lexeme::Stop);
            expected.retain(|(kind, _)| *kind != Lexeme::Colon);
            assert_eq!(found, expected, "{all:?} in {}", text.dialect);
            accepted += 1;
        }
    }
    assert!(accepted > 5_000, "only {accepted} were accepted");
}

/// The nodes, variables and atoms that the parser hands on, if it finds no fault.
fn names_by_parser(text: Text) -> Option<Vec<(TokenKind, String, Range<usize>)>> {
    let (threads, mut names) = (Threads::new(1), Vec::new());
    let named = |name: Name, span: Span| {
        let kind = match name.looks {
            NameRole::Atom => TokenKind::Atom,
            NameRole::Node => TokenKind::Node,
            NameRole::Variable => TokenKind::Variable,
        };
        (kind, name.text.to_owned(), span.range())
    };
    let of_term = |term: &Term| match term.kind {
        TermKind::Name(name) | TermKind::GlobalNode(name) => Some(named(name, term.span)),
        TermKind::Open { node, .. } => Some(named(node?, term.span)),
        TermKind::Quoted(atom) => Some((TokenKind::Atom, atom.to_owned(), term.span.range())),
        _ => None,
    };
    for statement in Batches::new(text, &threads).next_batch()?.0 {
        match statement {
            Statement::Block(name, span) => names.push(named(name, span)),
            Statement::Sentence(it) => {
                names.extend(it.left.iter().chain(it.right).filter_map(of_term))
            }
            Statement::Directive(_, _, terms) | Statement::Question(terms) => {
                names.extend(terms.iter().filter_map(of_term))
            }
            Statement::Report(report) if report.is_error() => return None,
            Statement::Report(_) => {}
        }
    }
    Some(names)
}

#[test]
fn marks_cover_any_text_and_name_what_the_parser_finds() {
    let (mut dice, mut accepted) = (Dice(3), 0);
    for round in 0..30_000 {
        let [one, two] = [dice.text(0), dice.text(40)];
        let all = match round % 4 {
            0 => format!("N: <{one}> == {two} ."),
            1 => format!("N: <> == ({two}) <a> = {one} ."),
            2 => format!("N:<{one}>? M? #show {two} ."),
            _ => format!("{two}{one}{}", dice.text(60)),
        };
        for text in in_each_dialect(&all) {
            let (mut end, mut names) = (0, Vec::new());
            for mark in mark(text, &mut Roles::new(), &mut |_, _, _| {}).marks {
                let range = mark.range();
                assert!(
                    all[end..range.start].chars().all(is_space) && !range.is_empty(),
                    "{all:?}"
                );
                end = range.end;
                let kind = match mark.kind {
                    TokenKind::Feature => TokenKind::Atom,
                    kind @ (TokenKind::Atom | TokenKind::Node | TokenKind::Variable) => kind,
                    _ => continue,
                };
                names.push((kind, name_of(&all[range.clone()]).into_owned(), range));
            }
            assert!(all[end..].chars().all(is_space), "{all:?}");
            if let Some(expected) = names_by_parser(text) {
                assert_eq!(names, expected, "{all:?} in {}", text.dialect);
                accepted += 1;
            }
        }
    }
    assert!(accepted > 5_000, "only {accepted} were accepted");
}
