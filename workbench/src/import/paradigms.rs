//! Stage 3: groups the words that have the same patterns.

use std::cmp::Reverse;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

use super::align::{Given, align};
use super::cells::CellId;
use super::pattern::{Alphabet, FormPiece, Patterns, Slot, Table, look_up, variants};
use super::rows::{Row, Rows, WordKey};
use super::words::PartOfSpeech;

pub struct Word<'a> {
    pub key: WordKey,
    pub lemma: &'a str,
    /// Its place among the words of its part of speech.
    pub number: usize,
    pub given: Given,
    /// The cells that it lacks though its class has them, once it has a class.
    pub gaps: Vec<CellId>,
}

/// Words that inflect alike.
pub struct Paradigm<'a> {
    /// What each slot comes to, in letters and given slots. A given slot comes to itself.
    pub values: Table,
    pub words: Vec<Word<'a>>,
}

impl Paradigm<'_> {
    pub fn value<'p>(&self, slot: Slot, patterns: &'p Patterns) -> Option<&'p [FormPiece]> {
        Some(&patterns[look_up(&self.values, slot)?])
    }

    pub fn set(&mut self, slot: Slot, value: &[FormPiece], patterns: &mut Patterns) {
        let entry = (slot, patterns.add(value));
        match self.values.binary_search_by_key(&slot, |entry| entry.0) {
            Ok(place) => self.values[place] = entry,
            Err(place) => self.values.insert(place, entry),
        }
    }

    /// Whether each word states this slot for itself.
    pub fn is_given(&self, slot: Slot) -> bool {
        self.words[0].given.iter().any(|given| given.0 == slot)
    }
}

#[derive(Default)]
pub struct Grouping<'a>(IndexMap<Table, Vec<Word<'a>>, DefaultHashBuilder>);

impl<'a> Grouping<'a> {
    pub fn add(&mut self, values: Table, words: impl IntoIterator<Item = Word<'a>>) {
        self.0.entry(values).or_default().extend(words);
    }

    /// The largest first.
    pub fn finish(self) -> Vec<Paradigm<'a>> {
        let paradigm = |(values, words)| Paradigm { values, words };
        let mut paradigms: Vec<Paradigm> = self.0.into_iter().map(paradigm).collect();
        paradigms.sort_by_key(|paradigm| Reverse(paradigm.words.len()));
        paradigms
    }
}

/// `advance` is told how many more words are done.
pub fn group<'a>(
    part_of_speech: &PartOfSpeech,
    rows: &'a Rows,
    alphabet: &mut Alphabet,
    patterns: &mut Patterns,
    advance: &mut impl FnMut(usize),
) -> Vec<Paradigm<'a>> {
    let (mut grouping, orthography) = (Grouping::default(), part_of_speech.orthography);
    for (number, word) in part_of_speech.words().enumerate() {
        let (lemma, is_label) = (rows.lemma(word[0].word), orthography.has_label(word, rows));
        let forms = word.iter().map(|&row| rows.form(row));
        let texts = [lemma].into_iter().chain(forms);
        let mut texts = Vec::from_iter(texts.map(|text| orthography.letters(text, alphabet)));
        let mut given = align(&mut texts[usize::from(is_label)..]);
        (texts.iter_mut()).for_each(|text| orthography.restore_spaces(text, &given));
        (given.iter_mut()).for_each(|part| orthography.restore_spaces(&mut part.1, &Given::new()));
        if is_label {
            let letters = std::mem::replace(&mut texts[0], vec![FormPiece::LEMMA]);
            given.push((FormPiece::LEMMA, letters));
        }
        let mut values = cell_values(word, &mut texts[1..], patterns);
        values.push((FormPiece::LEMMA, patterns.add(&texts[0])));
        let word = Word {
            key: word[0].word,
            lemma,
            number,
            given,
            gaps: Vec::new(),
        };
        grouping.add(values, [word]);
        advance(1);
    }
    grouping.finish()
}

fn cell_values(word: &[Row], mut forms: &mut [Vec<FormPiece>], patterns: &mut Patterns) -> Table {
    let mut values = Table::with_capacity(word.len() + 1);
    for cell in word.chunk_by(|one, next| one.cell == next.cell) {
        let variants;
        (variants, forms) = forms.split_at_mut(cell.len());
        let value = match variants {
            [form] => patterns.add(form),
            _ => patterns.add(&join_variants(variants)),
        };
        values.push((FormPiece::cell(cell[0].cell), value));
    }
    values
}

/// In an order that is the same for all the words of a paradigm.
fn join_variants(forms: &mut [Vec<FormPiece>]) -> Vec<FormPiece> {
    forms.sort_unstable();
    forms.join(&FormPiece::OR)
}

/// A value with each of its variants rewritten.
pub fn rewrite(
    value: &[FormPiece],
    change: impl FnMut(&[FormPiece]) -> Vec<FormPiece>,
) -> Vec<FormPiece> {
    let mut forms: Vec<Vec<FormPiece>> = variants(value).map(change).collect();
    match &mut forms[..] {
        [form] => std::mem::take(form),
        forms => join_variants(forms),
    }
}
