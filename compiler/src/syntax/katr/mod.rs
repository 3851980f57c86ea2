//! From KATR text to items: directives, the heads of blocks, sentences and full stops.

mod marking;

use std::borrow::Cow;
use std::ops::Range;

use datr_machine::notation::{is_katr_node_name, normalize};
use pest::Parser;

pub use marking::mark;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/katr/katr.pest"]
struct Grammar;

#[derive(Clone, Copy, PartialEq)]
pub enum ItemKind {
    Directive,
    Head,
    Sentence,
    Stop,
    /// Tokens that are no sentence, up to the next item.
    Stray,
    /// It has only the last comments.
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum KatrLexeme {
    /// With its `#`.
    Directive,
    Word,
    Open,
    Close,
    OpenSet,
    CloseSet,
    Quote,
    Colon,
    Sign,
    Stop,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: KatrLexeme,
    /// In NFC.
    pub text: Cow<'a, str>,
    pub range: Range<usize>,
}

pub struct Item<'a> {
    pub kind: ItemKind,
    /// Only the end has none.
    pub tokens: Vec<Token<'a>>,
    /// Those before it and among its tokens.
    pub comments: Vec<Range<usize>>,
}

impl Token<'_> {
    /// Whether it names a node, unless `#atom` or `#node` has said otherwise.
    pub fn looks_like_node(&self) -> bool {
        is_katr_node_name(&self.text)
    }

    /// The name of a directive without its `#`.
    pub fn directive_name(&self) -> &str {
        self.text.trim_start_matches('#').trim_start()
    }
}

/// The items of a text, through to its end.
pub fn items(text: &str) -> impl Iterator<Item = Item<'_>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let (item, end) = item_at(text, next?);
        next = (item.kind != ItemKind::End).then_some(end);
        Some(item)
    })
}

fn item_at(text: &str, start: usize) -> (Item<'_>, usize) {
    let pairs = Grammar::parse(Rule::item, &text[start..]).expect("any text starts with an item");
    let (mut kind, mut end) = (None, start);
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    for pair in pairs.flatten() {
        let range = start + pair.as_span().start()..start + pair.as_span().end();
        end = end.max(range.end);
        kind = kind.or(item_kind(pair.as_rule()));
        if let Some(kind) = token_kind(pair.as_rule()) {
            let text = in_nfc(&text[range.clone()]);
            tokens.push(Token { kind, text, range });
        } else if matches!(pair.as_rule(), Rule::comment | Rule::aid) {
            comments.push(range);
        }
    }
    let item = Item {
        kind: kind.unwrap_or(ItemKind::End),
        tokens,
        comments,
    };
    (item, end)
}

/// What a word stands for.
pub fn in_nfc(written: &str) -> Cow<'_, str> {
    match normalize(written, &mut String::new()) {
        same if same == written => written.into(),
        other => other.to_owned().into(),
    }
}

fn item_kind(rule: Rule) -> Option<ItemKind> {
    Some(match rule {
        Rule::directive => ItemKind::Directive,
        Rule::head => ItemKind::Head,
        Rule::sentence => ItemKind::Sentence,
        Rule::stop => ItemKind::Stop,
        Rule::stray => ItemKind::Stray,
        _ => return None,
    })
}

fn token_kind(rule: Rule) -> Option<KatrLexeme> {
    Some(match rule {
        Rule::directive_name => KatrLexeme::Directive,
        Rule::word | Rule::element | Rule::argument => KatrLexeme::Word,
        Rule::open => KatrLexeme::Open,
        Rule::close => KatrLexeme::Close,
        Rule::open_set => KatrLexeme::OpenSet,
        Rule::close_set => KatrLexeme::CloseSet,
        Rule::quote => KatrLexeme::Quote,
        Rule::colon => KatrLexeme::Colon,
        Rule::sign => KatrLexeme::Sign,
        Rule::stop | Rule::last_stop => KatrLexeme::Stop,
        _ => return None,
    })
}

/// Tokens as they are written, but without comments and with single spaces.
pub fn spaced(tokens: &[Token]) -> String {
    let (mut line, mut end) = (String::new(), usize::MAX);
    for token in tokens {
        line.push_str(if token.range.start > end { " " } else { "" });
        line.push_str(&token.text);
        end = token.range.end;
    }
    line
}

/// A variable as it is written, such as `$vowel#2*`.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    /// As it is declared: `$vowel`.
    pub name: &'a str,
    /// With its number: `$vowel#2`.
    pub numbered: &'a str,
    /// `?`, `*`, `+` or nothing.
    pub suffix: &'a str,
}

impl<'a> Variable<'a> {
    pub fn read(word: &'a str) -> Option<Self> {
        word.strip_prefix('$')?;
        let numbered = word.strip_suffix(['?', '*', '+']).unwrap_or(word);
        let name = match numbered.rsplit_once('#') {
            Some((name, number)) if number.parse::<u32>().is_ok() => name,
            _ => numbered,
        };
        Some(Self {
            name,
            numbered,
            suffix: &word[numbered.len()..],
        })
    }
}

/// The length of the name, with its `$`, that starts `text` in a pattern of sandhi.
pub fn pattern_variable_len(text: &str) -> Option<usize> {
    let is_in_name = |it: char| it.is_alphabetic() || it.is_ascii_digit() || it == '_';
    let after = text.strip_prefix('$')?.trim_start_matches(is_in_name);
    Some(text.len() - after.len()).filter(|&len| len > 1)
}
