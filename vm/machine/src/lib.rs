//! The virtual machine of datrc: from queries to values.
//!
//! It knows nodes, paths and atoms, and nothing of words. [`Bytecode`] is a verified file, whose
//! sections [`mod@format`] reads in place. An [`Engine`] takes a query such as `Walk:<mor past>` to
//! the [`interpreter`], or to a template that stands for an earlier run, and lends the [`Value`].
//!
//! # No promise
//!
//! This crate serves the other crates of datrc, and may change in any release.
//! Depend on `datr-vm`, which offers what is stable.

#![forbid(unsafe_code)]

mod answer;
pub mod atoms;
mod bytecode;
pub mod engine;
pub mod error;
mod file;
pub mod format;
pub mod interpreter;
mod limits;
pub mod notation;
pub mod once;
pub mod padding;
mod path_cache;
pub mod scan;
pub mod shown;
pub mod sweep;
mod templates;
mod theorems;
mod value;

// `datr-vm` offers these too, so each of their public methods is there to stay.
pub use answer::Answer;
pub use error::{EvalError, EvalErrorKind, LoadError};
pub use limits::{Limits, MAX_QUERY_BYTES, MAX_THREADS};
pub use theorems::{Theorem, Theorems};
pub use value::Value;

pub use answer::push_node;
pub use bytecode::{Bytecode, Loaded};
pub use engine::{Engine, Outcome};
pub use format::library::Library;
pub use interpreter::library::MAX_DIGITS;
pub use interpreter::trace::{Step, Tracer};
pub use shown::{MAX_SHOWN_BYTES, MAX_SHOWN_PATHS, Pattern, Shown};
pub use theorems::RoomForCopies;
pub use value::{joins_as_katr, write_value};
