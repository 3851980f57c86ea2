//! Theorems as lemma, features and form: the formats of UniMorph and of lexc.

use std::collections::BTreeSet;

use datr_vm::Value;
use datr_vm::internal::notation::normalize;

use super::answers::push_field;

#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    UniMorph,
    Lexc,
}

pub struct Exporter<'a> {
    pub format: Export,
    /// Atoms that are dropped from the start of a path.
    pub strip: &'a [String],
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

    /// What comes before the entries, given every feature that they may have.
    pub fn header(&self, features: &BTreeSet<String>) -> String {
        if self.format != Export::Lexc {
            return String::new();
        }
        let mut header = String::from(if features.is_empty() {
            ""
        } else {
            "Multichar_Symbols\n"
        });
        for feature in features {
            push_tag(&mut header, feature);
            header.push('\n');
        }
        header + "\nLEXICON Root\n"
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
                    push_field(out, |out| out.push_str(field));
                    out.push('\t');
                }
                push_field(out, |out| {
                    for (position, feature) in self.features(path.atoms()).enumerate() {
                        out.extend([if position > 0 { ";" } else { "" }, feature]);
                    }
                });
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
