//! Deals with what a table leaves open: cells without forms, and words without any.

use std::cmp::Ordering;

use datr_machine::notation::shortened;
use hashbrown::{HashMap, HashSet};

use super::cells::Cells;
use super::error::ImportError;
use super::facts::is_gloss;
use super::predict::predict;
use super::prediction::Prediction;
use super::rows::{Rows, WordKey};
use super::words::{PartOfSpeech, sort_rows};

/// What it means that a table has no form in a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gaps {
    /// The word has no such form.
    #[default]
    Defective,
    /// Nobody has collected it yet, so it is predicted. `#DEF#` and a dash are still real gaps.
    Unknown,
}

impl std::str::FromStr for Gaps {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "defective" => Ok(Self::Defective),
            "unknown" => Ok(Self::Unknown),
            _ => Err(format!(
                "`{}` is not `defective` or `unknown`",
                shortened(name)
            )),
        }
    }
}

/// Those of `words` that have no row in any part of speech.
pub fn formless(words: &[WordKey], parts: &[PartOfSpeech]) -> Vec<WordKey> {
    let with_rows = parts.iter().flat_map(|part| part.words());
    let with_rows = HashSet::<WordKey>::from_iter(with_rows.map(|rows| rows[0].word));
    Vec::from_iter(words.iter().copied().filter(|it| !with_rows.contains(it)))
}

/// Gives a word without forms to a part of speech, if only one can be meant.
pub fn place_formless(words: &[WordKey], parts: &mut [PartOfSpeech], rows: &Rows) {
    let mut by_category: HashMap<Option<&str>, HashSet<usize>> = HashMap::new();
    for (number, part) in parts.iter().enumerate() {
        for word in part.words() {
            let category = rows.facts.category(word[0].word, &part.cells);
            by_category.entry(category).or_default().insert(number);
        }
    }
    for word in formless(words, parts) {
        let fitting = by_category.get(&rows.facts.category(word, &[]));
        if let Some(&part) = fitting
            .filter(|it| it.len() == 1)
            .into_iter()
            .flatten()
            .next()
            && !parts[part].orthography.lemmas_are_labels
        {
            parts[part].formless.push(word);
        }
    }
}

/// Adds predicted rows to each part of speech, and lists them with the least certain first.
pub fn fill(
    parts: &mut [PartOfSpeech],
    words: &[WordKey],
    rows: &mut Rows,
    cells: &Cells,
    advance: &mut impl FnMut(usize),
) -> Result<Vec<Prediction>, ImportError> {
    let mut predictions = Vec::new();
    for part in parts {
        for predicted in predict(part, rows, advance)? {
            let (word, cell) = (predicted.word, predicted.cell);
            part.rows.push(rows.store(word, cell, &predicted.form)?);
            part.predicted.insert((word, cell));
            let facts = rows.facts.of(word, &part.cells);
            let gloss = facts.first().filter(|fact| is_gloss(fact.0));
            let features = cells.path(cell).iter();
            predictions.push(Prediction {
                lemma: rows.lemma(word).to_owned(),
                id: rows.id(word).map(str::to_owned),
                gloss: gloss.map(|fact| fact.1.join("; ")),
                features: features.map(|&it| cells.feature(it).text.clone()).collect(),
                form: predicted.form,
                certainty: predicted.certainty,
            });
        }
        sort_rows(&mut part.rows, words, rows);
    }
    predictions.sort_by(least_certain_first);
    Ok(predictions)
}

/// Those that print with the same certainty stay in the order of the words.
fn least_certain_first(one: &Prediction, other: &Prediction) -> Ordering {
    let percent = |it: &Prediction| (it.certainty * 100.0).round();
    percent(one).total_cmp(&percent(other))
}
