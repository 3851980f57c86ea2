//! Fills the cells that nobody has collected yet, by analogy with the words that have them.
//!
//! Say that `hattur` has `hatts` and `hattar`, and lacks its dative plural:
//!
//! 1. `relations` has found that this cell is best told from the nominative plural.
//! 2. `known` finds words that end as `hattur` does and make the same changes, such as `armur`.
//! 3. `change` takes `armar → örmum` as "a → ö, and -ar → -um", and makes `höttum` of `hattar`.
//! 4. `vote` adds up such proposals. The share of the winner is its certainty.
//!
//! The predicted forms then go through the other stages as if the table had them.

mod change;
mod known;
mod relations;
mod vote;

use std::collections::{BTreeMap, BTreeSet};

use super::cells::CellId;
use super::error::{ImportError, MAX_PREDICTED_CELLS, within};
use super::orthography::Orthography;
use super::pattern::Alphabet;
use super::rows::{Row, Rows, WordKey};
use super::words::PartOfSpeech;
use known::{Known, LEMMA, Rhymes};
use vote::Election;

/// A form that no row has.
pub struct Predicted {
    pub word: WordKey,
    pub cell: CellId,
    pub form: String,
    pub certainty: f32,
}

/// The forms that the words of a part of speech lack. `advance` is told how many more are done.
pub fn predict(
    part: &PartOfSpeech,
    rows: &Rows,
    advance: &mut impl FnMut(usize),
) -> Result<Vec<Predicted>, ImportError> {
    // A table may tell adjectives from nouns in a column, where their cells do not.
    let mut by_category: BTreeMap<Option<&str>, Vec<(WordKey, &[Row])>> = BTreeMap::new();
    let formless = part.formless.iter().map(|&word| (word, &[][..]));
    for word in (part.words().map(|rows| (rows[0].word, rows))).chain(formless) {
        let category = rows.facts.category(word.0, &part.cells);
        by_category.entry(category).or_default().push(word);
    }
    let mut predicted = Vec::new();
    for words in by_category.values() {
        predict_together(words, part.orthography, rows, &mut predicted, advance)?;
    }
    Ok(predicted)
}

fn predict_together(
    words: &[(WordKey, &[Row])],
    orthography: Orthography,
    rows: &Rows,
    predicted: &mut Vec<Predicted>,
    advance: &mut impl FnMut(usize),
) -> Result<(), ImportError> {
    let cells = words.iter().flat_map(|word| word.1).map(|row| row.cell);
    let cells = Vec::from_iter(BTreeSet::from_iter(cells));
    let attested: usize = words.iter().map(|word| word.1.len()).sum();
    let empty = (cells.len().saturating_mul(words.len())).saturating_sub(attested);
    within(empty, MAX_PREDICTED_CELLS, "the table has", "cells to fill")?;

    let mut alphabet = Alphabet::default();
    let known = |&(word, forms): &(WordKey, &[Row])| {
        let mut letters = |text| orthography.letters(text, &mut alphabet);
        let mut cells = Vec::new();
        for variants in forms.chunk_by(|one, next| one.cell == next.cell) {
            let forms = variants.iter().map(|&row| letters(rows.form(row)));
            cells.push((variants[0].cell, forms.collect()));
        }
        if !orthography.lemmas_are_labels {
            cells.push((LEMMA, vec![letters(rows.lemma(word))]));
        }
        Known::new(cells)
    };
    let (rhymes, places) = Rhymes::new(words.iter().map(known).collect());
    let relations = relations::relate(&cells, &rhymes);
    for (&(word, _), place) in words.iter().zip(places) {
        let is_empty = |&cell: &CellId| {
            rhymes.words[place].get(cell).is_none() && !rows.is_real_gap(word, cell)
        };
        let empty = Vec::from_iter(cells.iter().copied().filter(is_empty));
        if !empty.is_empty() {
            let whole = Election::new(place, &rhymes, &relations).fill(&empty);
            for filled in empty.iter().filter_map(|&cell| whole.get(cell)) {
                predicted.extend(filled.forms.iter().map(|form| Predicted {
                    word,
                    cell: filled.cell,
                    form: orthography.text(form, &alphabet),
                    certainty: filled.certainty,
                }));
            }
        }
        advance(1);
    }
    Ok(())
}
