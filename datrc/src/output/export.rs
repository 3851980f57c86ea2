//! Theorems as lemma, features and form: the formats of UniMorph and of lexc.

use std::collections::BTreeSet;

use datr_vm::Value;
use datr_vm::internal::notation::normalize;
use datr_vm::internal::{Answer, Engine, Shown};

use super::answers::push_field;
use super::failures::MAX_FAILED_QUERIES;
use crate::status::Result;

#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    UniMorph,
    Lexc,
}

pub struct Exporter<'a> {
    pub format: Export,
    /// Atoms that are dropped from the start of a path.
    pub strip: &'a [String],
    /// The path whose value is the lemma.
    pub lemma: Option<&'a [String]>,
    /// What stands between the atoms of a form.
    pub join: &'a str,
}

impl Exporter<'_> {
    pub fn features<'v, Atoms: Iterator<Item = &'v str> + Clone>(
        &self,
        path: Atoms,
    ) -> std::iter::Skip<Atoms> {
        let has_prefix = path.clone().take(self.strip.len()).eq(self.strip);
        path.skip(if has_prefix { self.strip.len() } else { 0 })
    }

    /// What comes before the entries. In lexc, that is every symbol of more than one character.
    pub fn header(&self, engine: &mut Engine, shown: &Shown) -> Result<String> {
        if self.format != Export::Lexc {
            return Ok(String::new());
        }
        let mut symbols = self.marked_letters(engine, shown)?;
        for path in shown.all_paths() {
            let path = path?;
            let features = self.features(path.iter().map(String::as_str));
            symbols.extend(features.map(|feature| format!("+{feature}")));
        }
        let mut header = String::new();
        if !symbols.is_empty() {
            header.push_str("Multichar_Symbols\n");
        }
        for symbol in symbols {
            push_lexc(&mut header, &symbol);
            header.push('\n');
        }
        Ok(header + "\nLEXICON Root\n")
    }

    /// foma looks a letter and its combining marks up as one symbol, so each must be declared.
    fn marked_letters(&self, engine: &mut Engine, shown: &Shown) -> Result<BTreeSet<String>> {
        let (mut letters, mut node, mut failures) = (BTreeSet::new(), String::new(), 0);
        let mut text = String::new();
        let mut add_value = |answer: &Answer, letters: &mut BTreeSet<String>| {
            if let Ok(Some(value)) = answer.outcome {
                text.clear();
                value.join_into(self.join, &mut text);
                add_marked_letters(letters, &text);
            }
            usize::from(answer.outcome.is_err())
        };
        for number in 0..shown.count() {
            shown.select(engine, number)?;
            let answer = engine.answer();
            failures += add_value(&answer, &mut letters);
            if answer.node != node {
                answer.node.clone_into(&mut node);
                add_marked_letters(&mut letters, &node);
                if let Some(path) = self.lemma {
                    engine.set(&node, path)?;
                    failures += add_value(&engine.answer(), &mut letters);
                }
            }
            // The listing will give up here too, and say why.
            if failures >= MAX_FAILED_QUERIES {
                break;
            }
        }
        Ok(letters)
    }

    pub fn spell(&self, value: Value) -> String {
        let joined = value.join(self.join);
        let mut buffer = String::new();
        if normalize(&joined, &mut buffer) == joined {
            joined
        } else {
            buffer
        }
    }

    pub fn write(&self, out: &mut String, lemma: &str, path: Value, value: Value) {
        let form = self.spell(value);
        match self.format {
            Export::UniMorph => {
                for field in [lemma, &form] {
                    push_field(out, field);
                    out.push('\t');
                }
                for (position, feature) in self.features(path.atoms()).enumerate() {
                    out.extend((position > 0).then_some(';'));
                    push_field(out, feature);
                }
            }
            Export::Lexc => {
                push_lexc_side(out, lemma);
                self.features(path.atoms())
                    .for_each(|feature| push_tag(out, feature));
                out.push(':');
                push_lexc_side(out, &form);
                out.push_str(" # ;");
            }
        }
        out.push('\n');
    }
}

/// The blocks of combining diacritical marks.
fn is_mark(character: char) -> bool {
    matches!(
        character,
        '\u{300}'..='\u{36f}'
            | '\u{1ab0}'..='\u{1abe}'
            | '\u{1dc0}'..='\u{1dff}'
            | '\u{20d0}'..='\u{20f0}'
            | '\u{fe20}'..='\u{fe2d}'
    )
}

fn add_marked_letters(letters: &mut BTreeSet<String>, text: &str) {
    if text.contains(is_mark) {
        let characters: Vec<char> = normalize(text, &mut String::new()).chars().collect();
        let clusters = characters.chunk_by(|_, &next| is_mark(next));
        let marked = clusters.filter(|cluster| cluster.len() > 1);
        letters.extend(marked.map(String::from_iter));
    }
}

fn push_tag(out: &mut String, feature: &str) {
    out.push('+');
    push_lexc(out, feature);
}

fn push_lexc_side(out: &mut String, text: &str) {
    const KEYWORDS: [&str; 6] = [
        "LEXICON",
        "Lexicon",
        "END",
        "Multichar_Symbols",
        "Definitions",
        "Declarations",
    ];
    if text.is_empty() {
        out.push('0');
    } else if KEYWORDS.iter().any(|keyword| text.starts_with(keyword)) {
        out.push('%');
    }
    push_lexc(out, text);
}

/// In lexc, `%` makes the next character literal, and a bare `0` is nothing.
fn push_lexc(out: &mut String, text: &str) {
    for character in text.chars() {
        if character.is_whitespace() || "0%!;:<>\"#@{}".contains(character) {
            out.push('%');
        }
        out.push(character);
    }
}
