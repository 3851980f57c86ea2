//! Compiles DATR theories to lexicons for [`datr_vm`].
//!
//! ```
//! let compiled = datr_compiler::Compiler::new().compile_str("Walk: <past> == walk ed.")?;
//! let mut evaluator = compiled.lexicon().evaluator();
//! assert_eq!(evaluator.query("Walk:<past>")?.unwrap().join(""), "walked");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing is printed: errors and warnings come back as [`Diagnostic`]s.
//!
//! # Building a lexicon into an application
//!
//! With this crate under `[build-dependencies]`, the application itself needs only
//! `datr-vm`. In `build.rs`:
//!
//! ```no_run
//! let compiled = datr_compiler::Compiler::new().compile_files(["english.dtr"])?;
//! for file in compiled.files() {
//!     println!("cargo::rerun-if-changed={}", file.display());
//! }
//! for warning in compiled.warnings() {
//!     warning.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
//! }
//! let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//! std::fs::write(folder.join("english.dbc"), compiled.lexicon().as_bytes())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The application then calls
//! `Lexicon::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/english.dbc")))`.
//!
//! # Compatibility
//!
//! What is documented here keeps working in every later release. The hidden module
//! `internal` serves `datr-workbench` only, and may change at any time. So may the wording of messages.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod checks;
mod compilation;
mod compiler;
mod diagnostic;
mod dialect;
mod editing;
mod emit;
mod limits;
mod outcome;
mod shapes;
mod source;
mod suggest;
mod syntax;
pub mod table;
mod theory;

use compilation::Compilation;
pub use compiler::Compiler;
pub use datr_vm;
pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use dialect::Dialect;
pub use outcome::{CompileError, Compiled};

/// What `datr-workbench` needs beyond the public interface. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::checks::goals::GoalFailure;
    pub use crate::checks::meant_path;
    pub use crate::compilation::{Asked, Compilation, Extras, Written};
    pub use crate::diagnostic::{is_unprintable, printable};
    pub use crate::editing::{SourceFile, SourcePlace, StatedGoal, StatedSentence};
    pub use crate::limits::*;
    pub use crate::source::{
        Content, decode, find_encoding, foreign_kind, read_content, real_path, sniff_utf16,
    };
    pub use crate::suggest::nearest;
    pub use crate::syntax::{Mark, Marked, MarkedSentence, MarkedStatement, TokenKind};
    pub use crate::table::features::is_one_feature;
    pub use crate::table::marks::is_gap_mark;
    pub use crate::table::unimorph::unimorph_key;
    pub use crate::theory::{Input, Skim, Skimmed, TABLE_EXTENSIONS, loaded_by, mark_text};
}
