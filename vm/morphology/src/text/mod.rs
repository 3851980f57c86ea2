//! Words as real text has them: capitals, apostrophes, stress marks and expressions of several
//! words. It needs the feature `text`.
//!
//! ```
//! use datr_vm::text::{Analyzer, Match, Options};
//!
//! # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
//! let mut analyzer = Analyzer::new(&lexicon, &Options::default().lemma(["mor", "root"]))?;
//! let mut found = Vec::new();
//! analyzer.analyze_text("Walking, he sang.", |word| {
//!     for reading in word.readings()? {
//!         found.push((word.form().to_owned(), reading.lemma().to_owned(), reading.matched()));
//!     }
//!     Ok::<(), datr_vm::EvalError>(())
//! })?;
//! assert_eq!(found, [("Walking".into(), "walk".into(), Match::Loose)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An [`Analyzer`] gives each [`Word`] its [`Reading`]s. A [`Splitter`] finds the words of text
//! that arrives in pieces, and a [`Generator`] goes from a lemma and features to forms.

mod analyzer;
mod catalog;
mod characters;
mod findings;
mod folding;
mod generator;
pub(crate) mod lemmas;
mod lookalikes;
mod matcher;
mod openings;
mod options;
mod passage;
mod reading;
mod segments;
mod splitter;
mod word;

pub use analyzer::Analyzer;
pub use generator::Generator;
pub(crate) use lookalikes::Lookalikes;
pub(crate) use openings::Openings;
pub use options::Options;
pub use passage::{MAX_WORD_BYTES, Passage};
pub use reading::{Match, Part, Reading};
pub use splitter::{MAX_EXPRESSION_BYTES, Splitter};
pub use word::{Place, Word};

/// Another name for [`Reading`].
pub type Analysis<'a> = Reading<'a>;

/// Programs come to rely on these, so they are part of the promise of compatibility.
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Analyzer, Generator, Options, Splitter, Passage)>();
};
