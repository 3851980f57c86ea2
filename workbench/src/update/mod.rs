//! Bringing a theory up to date with a table, and leaving the rest of its text alone.
//!
//! ```
//! use datr_workbench::datr_compiler::table::{ReadOptions, Table};
//! use datr_workbench::{Loader, update::Updater};
//!
//! let theory = Loader::default().compile_str(
//!     r#"% datrc: lemma <sg>
//!        #show <sg> <pl>.  #hide Noun.
//!        Noun: <sg> == "<root>"  <pl> == "<root>" s.
//!        Ox:   <> == Noun  <root> == ox."#,
//! )?;
//! let rows = [["lemma", "sg", "pl"], ["ox", "ox", "oxen"], ["wug", "wug", "wugs"]];
//! let mut updater = Updater::new(&theory)?;
//! Table::from_rows("nouns", rows)?.for_each_item(&ReadOptions::default(), |item| {
//!     updater.add(&item);
//!     Ok::<(), Box<dyn std::error::Error>>(())
//! })?;
//! let update = updater.finish(|_done, _total| ())?;
//! assert!(update.files[0].text().ends_with(
//!     "<root> == ox  <pl> == oxen.\n\nWug: <> == Noun  <root> == wug.\n"
//! ));
//! assert_eq!(update.summary(), "1 word added, 1 form changed");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing is written until [`Update::save`]. A theory whose files were given in memory, with
//! [`Compiler::file`](datr_compiler::Compiler::file), is updated without the file system.

// The stages, with the example above:
//
// rows        gathers what the table says of each word.
// settings    finds that <sg> gives lemmas, if neither the theory nor the caller has said so.
// cells       turns features into paths, and `parts` sorts those into parts of speech.
// matching    finds that `ox` is Ox, whose <pl> must change, and that `wug` is new.
// additions   has the guesser write the entry of Wug, and declares what the theory has never seen.
// exceptions  compiles the new text, and compares it with what is wanted and with the old theory.
//             It states `<pl> == oxen`, and goes round again until nothing else differs.
// report      says what was done.
//
// Only `exceptions` is needed for the result to be right. The others make it short.

mod additions;
mod cells;
mod comparison;
mod diff;
mod directives;
mod exceptions;
mod files;
mod guessing;
mod matching;
mod new_part;
mod outcome;
mod parts;
mod reader;
mod report;
mod rows;
mod settings;
mod statements;
mod words;
mod writing;

use datr_compiler::table::Item;

use self::cells::Cells;
use self::files::Files;
pub use self::files::{Edit, FileUpdate};
pub use self::outcome::{Change, ChangedCell, NewWord, Update};
use self::parts::Parts;
use self::rows::Rows;
use self::settings::Settings;
use self::words::Known;
use crate::import::Gaps;
use crate::selection::path_atoms;
use crate::{Error, ErrorKind, Theory};

/// Collects the items of tables, and works out the edits that make a theory give them.
#[must_use]
pub struct Updater {
    theory: Theory,
    lemma: Option<Vec<String>>,
    strip: Option<Vec<String>>,
    gaps: Gaps,
    rows: Rows,
}

fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Update, message)
}

impl Updater {
    /// It fails unless the theory has its source.
    pub fn new(theory: &Theory) -> Result<Self, Error> {
        Files::source_of(theory)?;
        Ok(Self {
            theory: theory.clone(),
            lemma: None,
            strip: None,
            gaps: Gaps::default(),
            rows: Rows::default(),
        })
    }

    /// As for a [`Checker`](crate::attested::Checker): the path whose value is a node's lemma, and
    /// the leading atoms that features leave out. What neither these nor the theory's comments say
    /// is found out from the table, and then stated in a comment.
    pub fn paths(mut self, lemma: Option<&str>, strip: Option<&str>) -> Result<Self, Error> {
        let atoms = |path| path_atoms(&self.theory, path);
        (self.lemma, self.strip) = (lemma.map(atoms).transpose()?, strip.map(atoms).transpose()?);
        Ok(self)
    }

    /// Says what it means that a new word lacks a cell which the table gives for others of its
    /// kind. By default it has no such form. A known word keeps what the table leaves out.
    pub fn gaps(self, gaps: Gaps) -> Self {
        Self { gaps, ..self }
    }

    /// Adds a form, a gap, a fact or a word.
    pub fn add(&mut self, item: &Item) {
        self.rows.add(item);
    }

    /// Works out the edits, and proves them by compiling the new text: it gives every attested
    /// form, and all else that the old one gave. `progress` is told how many of the new words
    /// have their entries.
    pub fn finish(self, mut progress: impl FnMut(u64, u64)) -> Result<Update, Error> {
        let (theory, rows) = (&self.theory, &self.rows);
        let files = Files::new(theory)?;
        let settings = Settings::new(&files, rows, self.lemma, self.strip)?;
        let cells = Cells::new(&settings, rows)?;
        let known = Known::new(theory, &settings.lemmas)?;
        let mut parts = Parts::new(theory, &cells);
        parts.add_new_cells(&cells, rows, |lemma| known.nodes(lemma));
        let mut plan = matching::plan(theory, &known, (&cells, &parts), rows, self.gaps)?;
        if plan.new.is_empty() && plan.targets.is_empty() && settings.found.is_empty() {
            let warnings = plan.warnings;
            return Ok(Update {
                warnings,
                ..Update::default()
            });
        }
        let work = additions::Work {
            files: &files,
            settings: &settings,
            cells: &cells,
            parts: &parts,
            gaps: self.gaps,
        };
        let additions = work.add(&mut plan, &mut progress)?;
        let outcome = exceptions::settle(&files, &cells, &plan.targets, &additions)?;
        Ok(report::report(&work, plan, additions, outcome))
    }
}

impl std::fmt::Debug for Updater {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut fields = out.debug_struct("Updater");
        (fields.field("words", &self.rows.words.len())).finish_non_exhaustive()
    }
}
