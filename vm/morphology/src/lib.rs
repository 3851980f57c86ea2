//! The morphology of datrc: from word forms to queries.
//!
//! A [`Lexicon`] is the machine's bytecode together with the index of its forms, and an
//! [`Evaluator`] asks it in both directions. The feature `text` adds loose matching, running text
//! and guessing.
//!
//! # No promise
//!
//! This crate serves the other crates of datrc, and may change in any release.
//! Depend on `datr-vm`, which offers what is stable.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
mod conventions;
mod evaluator;
#[cfg(feature = "text")]
pub mod guess;
mod index;
mod lexicon;
#[cfg(feature = "text")]
pub mod names;
mod role;
#[cfg(feature = "text")]
pub mod text;

// `datr-vm` offers these too, with `text` and `guess`, so each of their public items is there to stay.
pub use analysis::Analyses;
pub use conventions::conventions;
pub use evaluator::Evaluator;
pub use lexicon::Lexicon;

pub use index::{MAX_INDEXED_QUERIES, index_forms};
pub use lexicon::lexicon_of;
#[cfg(feature = "text")]
pub use text::lemmas::{Bearer, Lemmas, NodesByLemma};
