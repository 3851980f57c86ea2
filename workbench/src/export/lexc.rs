//! A lexicon for foma, HFST or xfst.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use datr_machine::sweep::{FailureBudget, MAX_FAILED_QUERIES, hurry};

use super::entries::{Entry, Export};
use crate::Error;
use crate::text::{shortened, visible};

/// HFST takes these for symbols of its own, however they are escaped.
const RESERVED: [&str; 5] = [
    "@_EPSILON_SYMBOL_@",
    "@_IDENTITY_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "@@ANOTHER_EPSILON@@",
    "@ZERO@",
];

/// An entry holds something that lexc has no way to write, such as a tab.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable(String);

impl fmt::Display for Unwritable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Unwritable {}

impl Export<'_> {
    /// What comes before the entries in lexc, above all every symbol of more than one character.
    /// Finding those takes a pass over all the entries.
    pub fn lexc_header(&self) -> Result<String, Error> {
        let (mut symbols, has_entries) = self.survey()?;
        let mut tag_lexicons = BTreeSet::new();
        for path in self.selection.shown.all_paths() {
            let path = path?;
            let features = self.lemmas.features(path.iter().map(String::as_str));
            if features.clone().try_for_each(require_writable).is_ok() {
                symbols.extend(features.clone().map(|feature| format!("+{feature}")));
                tag_lexicons.extend(needs_lexicon(features.clone()).then(|| tag_lexicon(features)));
            }
        }
        let mut header = String::new();
        if !symbols.is_empty() {
            header.push_str("Multichar_Symbols\n");
        }
        for symbol in symbols {
            push_lexc(&mut header, &symbol);
            header.push('\n');
        }
        // foma needs Root to come first, and HFST needs a line in every lexicon.
        header.push_str("\nLEXICON Root\n");
        if !has_entries {
            header.push_str("< ~[?*] > # ; ! There are no entries, so this matches nothing.\n");
        } else if !tag_lexicons.is_empty() {
            header.push_str("Words ;\n");
            header.extend(tag_lexicons);
            header.push_str("\nLEXICON Words\n");
        }
        Ok(header)
    }

    /// Each letter that has combining marks, which foma looks up as one symbol, and whether there
    /// is any entry to write.
    fn survey(&self) -> Result<(BTreeSet<String>, bool), Error> {
        let (mut answers, mut entries) = (self.selection.answers(), self.entries());
        let (mut letters, mut has_entries) = (BTreeSet::new(), false);
        let mut budget = FailureBudget::new(self.selection.theory.limits());
        for number in 0..self.selection.count() {
            match entries.of(&answers.get(number)?) {
                Ok(None) => {}
                Ok(Some(entry)) => {
                    entry
                        .lemma_failure
                        .iter()
                        .for_each(|error| budget.charge(error));
                    if entry.require_writable().is_ok() {
                        has_entries = true;
                        (entry.words()).for_each(|word| add_marked_letters(&mut letters, word));
                    }
                }
                Err(error) => budget.charge(&error),
            }
            // The listing will have given up by here, and said why.
            if budget.failures() >= MAX_FAILED_QUERIES {
                break;
            }
            hurry(&budget, &mut answers.engine);
            hurry(&budget, &mut entries.engine);
        }
        Ok((letters, has_entries))
    }
}

impl Entry<'_> {
    /// Appends a line of lexc for each form, with the lemma and a tag for each feature on the
    /// upper side. After an error nothing has been appended.
    pub fn write_lexc(&self, out: &mut String) -> Result<(), Unwritable> {
        self.require_writable()?;
        let tags_follow = needs_lexicon(self.features());
        for form in self.forms {
            push_lexc_side(out, self.lemma);
            if !tags_follow {
                self.features().for_each(|feature| push_tag(out, feature));
            }
            out.push(':');
            push_lexc_side(out, form);
            out.push(' ');
            match tags_follow {
                true => push_lexicon_name(out, self.features()),
                false => out.push('#'),
            }
            out.push_str(" ;\n");
        }
        Ok(())
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.forms.iter().map(String::as_str).chain([self.lemma])
    }

    fn require_writable(&self) -> Result<(), Unwritable> {
        self.words().try_for_each(require_writable)?;
        self.features().try_for_each(require_writable)
    }
}

fn require_writable(text: &str) -> Result<(), Unwritable> {
    let trouble = if text.bytes().any(|byte| byte.is_ascii_control()) {
        "a tab, a line break or another control character"
    } else if text.contains('@') && RESERVED.iter().any(|name| text.contains(name)) {
        "a name that HFST reserves"
    } else {
        return Ok(());
    };
    let text = visible(&shortened(text));
    Err(Unwritable(format!("`{text}` holds {trouble}")))
}

/// HFST garbles a tag with several zeros, except in a regular expression. That gets a lexicon of
/// its own, to which entries continue.
fn needs_lexicon<'a>(mut features: impl Iterator<Item = &'a str>) -> bool {
    features.any(|feature| feature.bytes().filter(|&byte| byte == b'0').count() > 1)
}

fn tag_lexicon<'a>(features: impl Iterator<Item = &'a str> + Clone) -> String {
    let mut out = String::from("\nLEXICON ");
    push_lexicon_name(&mut out, features.clone());
    out.push_str("\n<");
    for feature in features {
        out.push_str(" %+");
        for character in feature.chars() {
            out.extend((!character.is_ascii_alphabetic()).then_some('%'));
            out.push(character);
        }
        out.push_str(":0");
    }
    out + " > # ;\n"
}

/// A different name for each list of features.
fn push_lexicon_name<'a>(out: &mut String, features: impl Iterator<Item = &'a str>) {
    out.push_str("Tags");
    for feature in features {
        out.push('_');
        for byte in feature.bytes() {
            match byte.is_ascii_alphanumeric() {
                true => out.push(byte.into()),
                false => _ = write!(out, "-{byte:02x}"),
            }
        }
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
