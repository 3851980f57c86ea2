//! What counts as a word, and how its text is cut into atoms.

use std::collections::BTreeSet;

use unicode_segmentation::UnicodeSegmentation;

use super::error::{GuessError, GuessErrorKind};
use crate::names::Naming;
use crate::names::is_letter;
use datr_machine::notation::{Notation, is_capital, is_space, shortened};

/// Nothing longer is learnt from or guessed.
pub const MAX_WORD_BYTES: usize = 256;
/// The longest atom that counts as one letter of a stem, as `sch` may.
const MAX_LETTER_CHARS: usize = 4;

/// The text without the white space around it, if an entry can be written for that.
pub fn require_lemma(text: &str) -> Result<&str, GuessError> {
    let lemma = text.trim_matches(is_space);
    let is_unwritable = |it: char| it.is_control() && !matches!(it, '\t' | '\n');
    let reason = if lemma.is_empty() {
        "the lemma is empty".to_owned()
    } else if lemma.len() > MAX_WORD_BYTES {
        let start = shortened(lemma);
        format!("the lemma `{start}` is longer than the limit of {MAX_WORD_BYTES} bytes")
    } else if lemma.contains(is_unwritable) {
        let start = shortened(lemma);
        format!(
            "the lemma `{}` holds a control character",
            start.escape_debug()
        )
    } else {
        return Ok(lemma);
    };
    Err(GuessError::new(GuessErrorKind::BadLemma, reason))
}

/// Refuses a lemma that the notation has no way to write.
pub fn require_quotable(notation: Notation, lemma: &str) -> Result<(), GuessError> {
    let Some(special) = notation.unquotable_in(lemma) else {
        return Ok(());
    };
    let reason = format!(
        "the lemma `{}` holds `{}`, which KATR cannot quote",
        shortened(lemma).escape_debug(),
        special.escape_debug()
    );
    Err(GuessError::new(GuessErrorKind::BadLemma, reason))
}

pub fn is_capitalised(word: &str) -> bool {
    word.starts_with(is_capital)
}

/// The share of words with a capital, which is never quite all or none.
pub fn usually_capitalised(capitalised: f32, all: f32) -> f32 {
    (capitalised / all.max(1.0)).clamp(0.0001, 0.9999)
}

/// The atoms of several characters that stand in stems which are spelt letter by letter.
#[derive(Default)]
pub struct Digraphs(BTreeSet<Box<str>>);

impl Digraphs {
    pub fn learn(&mut self, atom: &str) {
        if (2..=MAX_LETTER_CHARS).contains(&atom.chars().count()) && !self.0.contains(atom) {
            self.0.insert(atom.into());
        }
    }

    /// The text as the longest known letters and single characters.
    pub fn atoms<'t>(&self, mut text: &'t str) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let mut len = text.chars().next()?.len_utf8();
            if !self.0.is_empty() {
                let ends = text.char_indices().map(|(at, it)| at + it.len_utf8());
                let known =
                    (ends.take(MAX_LETTER_CHARS)).filter(|&end| self.0.contains(&text[..end]));
                len = known.last().unwrap_or(len);
            }
            let atom;
            (atom, text) = text.split_at(len);
            Some(atom)
        })
    }
}

/// The text as one atom, but for the affixes that it shares with the atoms of a model's.
pub fn morphs<'t>(mut text: &'t str, model: &[&str]) -> Vec<&'t str> {
    let (mut front, mut back, mut model) = (Vec::new(), Vec::new(), model);
    let is_affix = |atom: &str, text: &str| (1..text.len()).contains(&atom.len());
    while let [rest @ .., last] = model
        && !rest.is_empty()
        && is_affix(last, text)
        && text.ends_with(last)
    {
        let (stem, suffix) = text.split_at(text.len() - last.len());
        back.push(suffix);
        (text, model) = (stem, rest);
    }
    while let [first, rest @ ..] = model
        && !rest.is_empty()
        && is_affix(first, text)
        && text.starts_with(first)
    {
        let (prefix, stem) = text.split_at(first.len());
        front.push(prefix);
        (text, model) = (stem, rest);
    }
    front.push(text);
    front.extend(back.into_iter().rev());
    front
}

/// Whether an atom is more than one letter with its marks.
pub fn has_several_letters(atom: &str) -> bool {
    match atom.is_ascii() {
        true => atom.len() > 1,
        false => atom.graphemes(true).nth(1).is_some(),
    }
}

/// The characters of a lexicon's forms, as far as they tell its words from other text.
#[derive(Default)]
pub struct Alphabet {
    /// The blocks of 256 code points that its letters come from, which stand for scripts.
    blocks: Vec<u32>,
    /// Digits, spaces and punctuation.
    signs: BTreeSet<char>,
}

impl Alphabet {
    pub fn learn(&mut self, form: &str) {
        for character in form.chars() {
            if !character.is_alphabetic() {
                self.signs.insert(character);
            } else if !self.has_block(character) {
                self.blocks.push(character as u32 >> 8);
            }
        }
    }

    fn has_block(&self, letter: char) -> bool {
        self.blocks.contains(&(letter as u32 >> 8))
    }

    /// Writes a form as the lexicon would spell it, and says whether it could be one of its words.
    /// Numbers, punctuation, addresses and words in other scripts could not.
    pub fn respell(&self, form: &str, out: &mut String) -> bool {
        out.clear();
        let mut has_letter = false;
        for character in form.chars() {
            match character {
                _ if character.is_alphabetic() => {
                    has_letter = has_letter || self.has_block(character)
                }
                _ if self.signs.contains(&character) => {}
                '\u{ad}' | '\u{200c}' | '\u{200d}' | '\u{2060}' => continue,
                '\'' | '’' => {
                    let known = ['\'', '’'].into_iter().find(|it| self.signs.contains(it));
                    out.push(known.unwrap_or(character));
                    continue;
                }
                '-' => {}
                _ if is_letter(character) && !character.is_numeric() => {}
                _ => return false,
            }
            out.push(character);
        }
        has_letter
    }
}
