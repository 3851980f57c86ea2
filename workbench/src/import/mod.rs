//! From the rows of a table to a theory.
//!
//! ```
//! let mut importer = datr_workbench::import::Importer::new();
//! for (lemma, plural) in [("cat", "cats"), ("dog", "dogs"), ("ox", "oxen")] {
//!     importer.add(lemma, ["N", "SG"], lemma)?;
//!     importer.add(lemma, ["N", "PL"], plural)?;
//! }
//! let theory = importer.finish(|_done, _total| ())?;
//! assert!(theory.source.contains("Cat: <> == Noun  <stem> == cat."));
//! assert_eq!((theory.words, theory.exceptions), (3, 1));
//! # Ok::<(), datr_workbench::import::ImportError>(())
//! ```

// The stages are `words`, `align`, `paradigms`, `recut`, `stems`, `rules`, `hierarchy`, `sentences`
// and `theory`. Their thresholds decide only how the theory reads. It is exact because `difference`
// lets a paradigm inherit a rule only after evaluating it, and `sentences` widens a left side only
// after trying every cell that it matches.

mod align;
mod bases;
mod blocks;
mod cells;
mod difference;
mod directives;
mod error;
mod features;
mod hierarchy;
mod kin;
mod names;
mod outline;
mod paradigms;
mod pattern;
mod recut;
mod rows;
mod rules;
mod sample;
mod sentences;
mod spelling;
mod stems;
mod theory;
mod words;

use cells::Cells;
pub use error::ImportError;
use outline::Grammar;
use pattern::{Alphabet, Patterns};
use rows::Rows;
use spelling::Spelling;

/// How many words are handled between two reports of progress.
const PROGRESS_STEP: usize = 256;

/// Collects rows of lemma, features and form, and writes a theory that gives exactly those rows.
#[derive(Default)]
pub struct Importer {
    rows: Rows,
}

/// A theory made from a table, and how large it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The theory, as DATR source.
    pub source: String,
    /// Its entries: one for each lemma in each part of speech.
    pub words: usize,
    /// The nodes that words inherit from, the parts of speech among them.
    pub classes: usize,
    /// The words that state a form, a stem or a gap that their class does not give them.
    pub exceptions: usize,
    /// The distinct rows of the table.
    pub rows: usize,
}

impl Importer {
    /// An importer with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a row. Its text is brought to NFC, and a repeated row counts once.
    ///
    /// After an error the importer is as it was before the call.
    pub fn add<'a>(
        &mut self,
        lemma: &str,
        features: impl IntoIterator<Item = &'a str>,
        form: &str,
    ) -> Result<(), ImportError> {
        self.rows.add(lemma, features, form)
    }

    /// Writes the theory. `progress` is told now and then how much of how much work is done.
    pub fn finish(mut self, mut progress: impl FnMut(u64, u64)) -> Result<Imported, ImportError> {
        let mut list = std::mem::take(&mut self.rows.list);
        if list.is_empty() {
            return Err(ImportError::NoRows);
        }
        let rows = &self.rows;
        let (cells, renumbered) = Cells::new(rows);
        (list.iter_mut()).for_each(|row| row.cell = renumbered[row.cell as usize]);
        let parts_of_speech = words::sort(list, rows, &cells)?;

        // Each word is counted twice: when it is aligned, and when it finds its class.
        let words: usize = parts_of_speech.iter().map(|it| it.words().count()).sum();
        let (mut done, total) = (0, 2 * words);
        let mut advance = |more: usize| {
            let before = done;
            done += more;
            if before / PROGRESS_STEP != done / PROGRESS_STEP || done == total {
                progress(done as u64, total as u64);
            }
        };
        let (mut alphabet, mut patterns) = (Alphabet::default(), Patterns::default());
        let (mut grammars, mut distinct_rows) = (Vec::new(), 0);
        for part in parts_of_speech {
            let paradigms =
                paradigms::group(&part, rows, &mut alphabet, &mut patterns, &mut advance);
            let mut paradigms = recut::recut(paradigms, &mut patterns);
            let zones = stems::add_stems(&mut paradigms, &mut patterns);
            let rules = rules::choose(&paradigms, &zones, &cells, &mut patterns);
            let nodes = hierarchy::build(paradigms, rules, &cells, &patterns, &mut advance);
            distinct_rows += part.rows.len();
            grammars.push(Grammar {
                name: part.name,
                cells: part.cells,
                zones,
                nodes,
            });
        }
        let theory = theory::write(&grammars, Spelling::new(rows, &cells, &alphabet), &patterns)?;
        Ok(Imported {
            source: theory.source,
            words,
            classes: theory.classes,
            exceptions: theory.exceptions,
            rows: distinct_rows,
        })
    }
}
