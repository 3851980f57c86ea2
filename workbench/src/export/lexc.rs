//! A lexicon for foma, HFST or xfst.

use std::collections::BTreeSet;

use super::entries::{Entry, Export};
use crate::{Error, MAX_FAILED_QUERIES};

impl Export<'_> {
    /// What comes before the entries in lexc: every symbol of more than one character.
    /// Finding those takes a pass over all the entries.
    pub fn lexc_header(&self) -> Result<String, Error> {
        let mut symbols = self.marked_letters()?;
        for path in self.selection.shown.all_paths() {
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
    fn marked_letters(&self) -> Result<BTreeSet<String>, Error> {
        let (mut answers, mut entries) = (self.selection.answers(), self.entries());
        let (mut letters, mut failures) = (BTreeSet::new(), 0);
        for number in 0..self.selection.count() {
            match entries.of(&answers.get(number)?) {
                Ok(None) => {}
                Ok(Some(entry)) => {
                    add_marked_letters(&mut letters, entry.lemma);
                    add_marked_letters(&mut letters, entry.form);
                    failures += usize::from(entry.lemma_failure.is_some());
                }
                Err(_) => failures += 1,
            }
            // The listing will give up here too, and say why.
            if failures >= MAX_FAILED_QUERIES {
                break;
            }
        }
        Ok(letters)
    }
}

impl Entry<'_> {
    /// Appends a line of lexc, with the lemma and a tag for each feature on the upper side.
    pub fn write_lexc(&self, out: &mut String) {
        push_lexc_side(out, self.lemma);
        self.features().for_each(|feature| push_tag(out, feature));
        out.push(':');
        push_lexc_side(out, self.form);
        out.push_str(" # ;\n");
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
        let characters: Vec<char> = text.chars().collect();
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
