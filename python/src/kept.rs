//! The analyzers and generators that a worker keeps from one call to the next.

use datr_vm::text::{Analyzer, Generator, Options};
use datr_vm::{EvalError, Lexicon};
use datr_workbench::Theory;
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;

use crate::errors::{eval_error, warn};

/// For so many sets of options, a worker keeps its analyzers and generators.
const MAX_KEPT: usize = 8;

/// What takes a pass over the lexicon to make.
pub trait Tool: Send + Sized {
    fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError>;
    fn failures(&self) -> &[EvalError];
}

impl Tool for Analyzer {
    fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        Self::new(lexicon, options)
    }

    fn failures(&self) -> &[EvalError] {
        self.failures()
    }
}

impl Tool for Generator {
    fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        Self::new(lexicon, options)
    }

    fn failures(&self) -> &[EvalError] {
        self.failures()
    }
}

/// The latest tools of one kind, by their options.
pub struct Kept<T>(Vec<(Options, T)>);

impl<T: Tool> Kept<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn get(&mut self, py: Python<'_>, theory: &Theory, options: &Options) -> PyResult<&mut T> {
        if let Some(place) = self.0.iter().position(|(known, _)| known == options) {
            return Ok(&mut self.0[place].1);
        }
        let tool = (py.detach(|| T::new(theory.lexicon(), options))).map_err(eval_error)?;
        if let Some(first) = tool.failures().first() {
            let message = format!("queries that fail are left out: {first}");
            warn(py.get_type::<PyRuntimeWarning>().call1((message,))?)?;
        }
        self.0.truncate(MAX_KEPT - 1);
        self.0.insert(0, (options.clone(), tool));
        Ok(&mut self.0[0].1)
    }
}
