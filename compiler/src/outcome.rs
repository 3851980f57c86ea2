//! What a compilation returns.

use std::path::PathBuf;
use std::{error, fmt};

use datr_vm::Lexicon;

use crate::Diagnostic;

/// A theory that compiled.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) lexicon: Lexicon,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) files: Vec<PathBuf>,
}

impl Compiled {
    /// The lexicon, ready for queries. [`Lexicon::as_bytes`] gives its `.dbc` file.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// The warnings, among them the goals that failed.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Every file that was read, for a build script to watch.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

/// A theory that did not compile. It displays all its diagnostics.
#[derive(Clone)]
pub struct CompileError {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) files: Vec<PathBuf>,
}

impl CompileError {
    /// At least one error, and any warnings, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Every file that was read, or could not be.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let texts: Vec<_> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        out.write_str(&texts.join("\n\n"))
    }
}

/// As it displays, because this is what `?` in a build script's `main` prints.
impl fmt::Debug for CompileError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the theory did not compile\n{self}")
    }
}

impl error::Error for CompileError {}
