//! What a linguist does with a DATR lexicon beyond asking it queries.
//!
//! ```
//! use datr_workbench::derivation::Derivation;
//! use datr_workbench::paradigm::{Paradigm, Style, render};
//! use datr_workbench::{Loader, Selection};
//!
//! let theory = Loader::default().compile_str(
//!     r#"Noun: <sg> == "<root>"  <pl> == "<root>" s.
//!        Dog:  <> == Noun  <root> == dog.
//!        #show <sg> <pl>.  #hide Noun."#,
//! )?;
//!
//! let derivation = Derivation::new(&theory, "Dog:<pl>", Derivation::DEFAULT_STEPS)?;
//! assert_eq!(derivation.steps()[1].query, "Noun:<pl>");
//! println!("{derivation}");
//!
//! let paradigms = Paradigm::all(&Selection::shown(&theory)?, "")?;
//! assert!(render(&paradigms, Style::Html).contains("<td>dogs</td>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Loader`] makes a [`Theory`], and a [`Selection`] names some of its queries. Each module
//! turns one of those into data, and has the renderers for that data. Nothing here prints.
//!
//! # Compatibility
//!
//! What is documented here keeps working in every later release, and so do the formats of
//! [`export`]. The wording of messages, and the layout of what is drawn for people, may change.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod attested;
pub mod check;
mod completion;
pub mod derivation;
pub mod diff;
pub mod disassembly;
pub mod editor;
mod error;
mod escape;
pub mod export;
pub mod guess;
pub mod hierarchy;
pub mod import;
pub mod input;
mod nodes;
pub mod paradigm;
mod save;
mod selection;
pub mod text;
mod theory;
pub mod update;

pub use completion::{complete_path, stated_paths};
pub use error::{Error, ErrorKind};
pub use nodes::unknown_node;
pub use save::{save, save_all};
pub use selection::{Answers, FailureBudget, MAX_FAILED_QUERIES, Selection};
pub use theory::{Loader, OpenError, Theory, is_theory_name, loaded_extensions};
pub use {datr_compiler, datr_vm};
