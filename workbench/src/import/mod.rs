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
// and `theory`, and `predict` may add rows after the first. Their thresholds decide only how the
// theory reads. It is exact because `difference` lets a paradigm inherit a rule only after
// evaluating it, and `sentences` widens a left side only after trying every cell that it matches.

mod align;
mod bases;
mod blocks;
mod cell_names;
mod cells;
mod difference;
mod directives;
mod entries;
mod error;
mod facts;
pub(crate) mod features;
mod hierarchy;
mod kin;
mod names;
mod orthography;
mod outline;
mod paradigms;
mod pattern;
mod predict;
mod prediction;
mod recut;
mod rows;
mod rules;
mod sample;
mod sentences;
mod shared_gaps;
mod spelling;
mod stems;
mod theory;
mod uncollected;
mod warnings;
mod words;

use datr_compiler::table::Item;

use cells::{CellId, Cells};
pub(crate) use entries::attested_comment;
pub use error::ImportError;
use outline::Grammar;
use pattern::{Alphabet, Patterns};
pub use prediction::Prediction;
use rows::{Headword, Rows};
use spelling::Spelling;
pub use uncollected::Gaps;

/// How many words are handled between two reports of progress.
const PROGRESS_STEP: usize = 256;

/// Collects rows of lemma, features and form, and writes a theory that gives those rows.
#[derive(Default)]
pub struct Importer {
    rows: Rows,
    gaps: Gaps,
    latest: LatestRow,
}

/// The row of a table that the last item came from.
#[derive(Default)]
struct LatestRow {
    file: String,
    row: usize,
    /// One of its cells, and the first of its facts that has not been told of that.
    cell: Option<CellId>,
    first_fact: usize,
}

/// A theory made from a table, and how large it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The theory, as DATR source.
    pub source: String,
    /// Its entries: one for each word in each part of speech.
    pub words: usize,
    /// The classes that words inherit from, the parts of speech among them.
    pub classes: usize,
    /// The words that state a form, a stem or a gap that their class does not give them.
    pub exceptions: usize,
    /// The distinct rows of the table.
    pub rows: usize,
    /// The forms that were filled in with [`Gaps::Unknown`], the least certain first.
    pub predicted: Vec<Prediction>,
    /// What the table's owner should know, such as that a word was left out.
    pub warnings: Vec<String>,
}

impl Importer {
    /// An importer with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what it means that a word has no row for a cell. By default it has no such form.
    pub fn gaps(self, gaps: Gaps) -> Self {
        Self { gaps, ..self }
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
        let word = Headword { lemma, id: None };
        self.rows.add(word, features, form).map(drop)
    }

    /// Like [`add`](Self::add), for all that a table can say: forms, real gaps, facts and ids.
    pub fn add_item(&mut self, item: &Item) -> Result<(), ImportError> {
        let form = item.form();
        let (rows, latest) = (&mut self.rows, &mut self.latest);
        if (form.row, form.file) != (latest.row, &latest.file) {
            form.file.clone_into(&mut latest.file);
            (latest.row, latest.cell, latest.first_fact) = (form.row, None, rows.facts.list.len());
        }
        let (lemma, id) = (form.lemma, form.id);
        let (word, features) = (
            Headword { lemma, id },
            form.features.iter().map(String::as_str),
        );
        match item {
            Item::Form(_) => latest.cell = Some(rows.add(word, features, form.text)?.cell),
            Item::Gap(_) => rows.add_real_gap(word, features)?,
            Item::Fact(_) => rows.add_fact(word, form.features, form.text)?,
            _ => _ = rows.add_word(word)?,
        }
        rows.lead_of_full_stops +=
            i64::from(form.separator == '.') - i64::from(form.separator == ';');
        if latest.cell.is_some() {
            let facts = &mut rows.facts.list[latest.first_fact..];
            facts.iter_mut().for_each(|fact| fact.beside = latest.cell);
            latest.first_fact = rows.facts.list.len();
        }
        Ok(())
    }

    /// Writes the theory. `progress` is told now and then how much of how much work is done.
    pub fn finish(self, mut progress: impl FnMut(u64, u64)) -> Result<Imported, ImportError> {
        let Self { mut rows, gaps, .. } = self;
        if rows.list.is_empty() {
            return Err(ImportError::NoRows);
        }
        let (cells, renumbered) = Cells::new(&rows);
        rows.facts.require_own_paths(&cells)?;
        rows.renumber_cells(&renumbered);
        let (words, mut list) = (rows.sort_words(), std::mem::take(&mut rows.list));
        words::sort_rows(&mut list, &words, &rows);
        let distinct_rows = list.len();
        let mut parts = words::parts_of_speech(list, &rows, &cells)?;
        if gaps == Gaps::Unknown {
            uncollected::place_formless(&words, &mut parts, &rows);
        }

        // A word is counted when its forms are predicted, when it is aligned, and when it finds its class.
        let entries = parts
            .iter()
            .map(|it| it.words().count() + it.formless.len());
        let total = entries.sum::<usize>() * (2 + usize::from(gaps == Gaps::Unknown));
        let mut done = 0;
        let mut advance = |more: usize| {
            let before = done;
            done += more;
            if before / PROGRESS_STEP != done / PROGRESS_STEP || done == total {
                progress(done as u64, total as u64);
            }
        };
        let predicted = match gaps {
            Gaps::Unknown => {
                uncollected::fill(&mut parts, &words, &mut rows, &cells, &mut advance)?
            }
            Gaps::Defective => Vec::new(),
        };
        let (mut alphabet, mut patterns) = (Alphabet::default(), Patterns::default());
        let mut grammars = Vec::new();
        for part in &parts {
            let paradigms =
                paradigms::group(part, &rows, &mut alphabet, &mut patterns, &mut advance);
            let mut paradigms = recut::recut(paradigms, &mut patterns);
            let zones = stems::add_stems(&mut paradigms, &mut patterns);
            let rules = rules::choose(&paradigms, &zones, &cells, &mut patterns);
            let nodes = hierarchy::build(paradigms, rules, &patterns, &mut advance);
            grammars.push(Grammar {
                part_of_speech: part,
                stem_users: cell_names::users_of_stems(zones.len(), &nodes, &patterns),
                nodes,
            });
        }
        let spelling = Spelling::new(&rows, &cells, &alphabet);
        let theory = theory::write(&grammars, &rows, gaps, spelling, &patterns)?;
        Ok(Imported {
            source: theory.source,
            words: parts.iter().map(|part| part.words().count()).sum(),
            classes: theory.classes,
            exceptions: theory.exceptions,
            rows: distinct_rows,
            predicted,
            warnings: warnings::warnings(&words, &parts, &rows, gaps),
        })
    }
}
