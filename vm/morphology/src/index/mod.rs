//! The index of forms: one automaton that leads from a form to the queries that spell it.
//!
//! The shown queries are numbered as a grid: each *word* (a shown node) against each *cell* (a shown
//! path). Take the words 0 `Cat`, 1 `Dog` and 2 `Ox`, and the cells 0 `<sg>` and 1 `<pl>`:
//!
//! ```text
//!        c        a        t
//!   ● ───────▶ ○ ─────▶ ○ ─────┐        s
//!   │  d, +1       o        g  ├─▶ ◎ ─────▶ ◎
//!   ├────────▶ ○ ─────▶ ○ ─────┘  <sg>    ▲ <pl>
//!   │  o, +2       x        e        n    │
//!   └────────▶ ○ ─────▶ ◎ ─────▶ ○ ───────┘
//!                      <sg>
//! ```
//!
//! To look up `dogs`, follow its letters from ● and add up the numbers on the way. The sum is the
//! word, 1, and the state ◎ at the end lists the cells, `<pl>`. Because the word is told by the
//! letters that come first, all words that inflect alike share their last states, as `Cat` and
//! `Dog` do here. No two states do the same job, so the automaton is *minimal*.
//!
//! It can be walked a letter at a time, which is what loose matching and the splitting of text do.
//! `docs/format.md` has its layout, and says how loops, parts and weights fit into it.

mod automaton;
mod build;
mod cache;
mod columns;
mod forms;
mod grid;
#[cfg(feature = "text")]
mod lockstep;
mod packing;

use std::sync::Arc;

use datr_machine::format::{Fault, container};
use datr_machine::{Bytecode, EvalError, Limits, Loaded};

#[cfg(feature = "text")]
pub(crate) use self::automaton::ArcLabel;
pub(crate) use self::automaton::{Automaton, WalkPoint};
pub(crate) use self::cache::Indexes;
pub(crate) use self::forms::Failures;
#[cfg(feature = "text")]
pub(crate) use self::forms::{LeftOut, MAX_TEXT_BYTES, too_much_text};
pub(crate) use self::grid::Grid;
pub use self::grid::MAX_INDEXED_QUERIES;
#[cfg(feature = "text")]
pub(crate) use self::grid::Square;

self_cell::self_cell! {
    struct VerifiedSection {
        owner: Box<dyn AsRef<[u8]> + Send + Sync>,
        #[covariant]
        dependent: Automaton,
    }
}

/// The index of one lexicon, whether its file held it or it was built on demand.
pub(crate) struct Index {
    section: VerifiedSection,
    /// The errors of the first shown queries that it lacks because they failed.
    pub failures: Vec<EvalError>,
    #[cfg(feature = "text")]
    pub lookalikes: once_cell::race::OnceBox<crate::text::Lookalikes>,
    #[cfg(feature = "text")]
    pub openings: once_cell::race::OnceBox<crate::text::Openings>,
}

/// The section of a file that has one, read in place.
struct StoredSection(Bytecode);

impl AsRef<[u8]> for StoredSection {
    fn as_ref(&self) -> &[u8] {
        self.0.image().section(container::INDEX).unwrap_or_default()
    }
}

impl Index {
    fn read(
        section: impl AsRef<[u8]> + Send + Sync + 'static,
        failures: Vec<EvalError>,
    ) -> Result<Arc<Self>, Fault> {
        let read =
            VerifiedSection::try_new(Box::new(section), |it| Automaton::read((**it).as_ref()));
        Ok(Arc::new(Self {
            section: read?,
            failures,
            #[cfg(feature = "text")]
            lookalikes: Default::default(),
            #[cfg(feature = "text")]
            openings: Default::default(),
        }))
    }

    /// Verifies the index that a file holds, if it holds one.
    fn stored(file: &Bytecode) -> Result<Option<Arc<Self>>, Fault> {
        let section = file.image().section(container::INDEX);
        (section.map(|_| Self::read(StoredSection(file.clone()), Vec::new()))).transpose()
    }

    fn build(
        file: &Bytecode,
        limits: Limits,
        threads: usize,
        failures: Failures,
    ) -> Result<Arc<Self>, EvalError> {
        let (forms, failures) = forms::gather(file, limits, threads, failures)?;
        Ok(Self::read(build::write(&forms)?, failures).expect("it was written here"))
    }

    #[inline]
    pub fn automaton(&self) -> &Automaton<'_> {
        self.section.borrow_dependent()
    }
}

/// Evaluates every shown query, and returns the section that indexes their forms.
pub fn index_forms(
    lexicon: &impl Loaded,
    limits: Limits,
    threads: usize,
) -> Result<Vec<u8>, EvalError> {
    build::write(&forms::gather(lexicon.bytecode(), limits, threads, Failures::Refused)?.0)
}
