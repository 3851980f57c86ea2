//! Loads lexicons that `datrc` has compiled from DATR, and answers queries.
//!
//! ```
//! # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures"))?;
//! let lexicon = datr_vm::Lexicon::open("keller.dbc")?;
//! let mut evaluator = lexicon.evaluator();
//! if let Some(value) = evaluator.query("Walk:<mor past>")? {
//!     assert_eq!(value.join(""), "walked");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Lexicon`] is verified once and shared between threads. Each thread has an
//! [`Evaluator`]. A query has a [`Value`], is undefined, or fails with an [`EvalError`].
//! Neither the file nor the queries need be trusted: see [`Lexicon`] and [`Limits`].
//!
//! The feature `text` adds the module of that name, which analyses real text.
//!
//! # Compatibility
//!
//! What is documented here keeps working in every later release, and so does every
//! `.dbc` file. The crates behind this one, `datr-machine` and `datr-morphology`, may change
//! at any time. So may the wording of messages.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(inline)]
pub use datr_machine::{
    Answer, EvalError, EvalErrorKind, Limits, LoadError, MAX_QUERY_BYTES, MAX_THREADS, Theorem,
    Theorems, Value,
};
#[doc(inline)]
pub use datr_morphology::{Analyses, Evaluator, Lexicon};
#[cfg(feature = "text")]
#[doc(inline)]
pub use datr_morphology::{guess, text};

/// Programs come to rely on these, so they are part of the promise of compatibility.
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Lexicon, Evaluator, Theorems, Theorem, Value, Limits)>();
    crosses_threads::<(Answer, LoadError, EvalError)>();
};
