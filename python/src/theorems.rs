//! Theorems as named tuples.

use std::sync::{Arc, Mutex, PoisonError};

use datr_vm::Theorem;
use pyo3::prelude::*;
use pyo3::sync::{MutexExt, PyOnceLock};
use pyo3::types::PyType;

use crate::errors::eval_error;
use crate::pool::Pool;
use crate::strings::Strings;

pub fn row_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "datr._data", "Theorem")
}

pub fn row<'py>(
    py: Python<'py>,
    strings: &mut Strings,
    theorem: &Theorem,
) -> PyResult<Bound<'py, PyAny>> {
    row_class(py)?.call1((
        strings.string(py, &theorem.node),
        strings.tuple(py, theorem.path.iter().map(String::as_str))?,
        strings.tuple(py, theorem.value.iter().map(String::as_str))?,
    ))
}

/// The iterator of `Lexicon.theorems`.
#[pyclass(frozen, module = "datr._datr")]
pub struct Theorems {
    pool: Arc<Pool>,
    /// Held only under the GIL, so a forked process never inherits it held.
    remaining: Mutex<datr_vm::Theorems>,
}

impl Theorems {
    pub fn new(pool: Arc<Pool>) -> Self {
        let remaining = Mutex::new(pool.theory.evaluator().theorems());
        Self { pool, remaining }
    }
}

#[pymethods]
impl Theorems {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let next = (self.remaining.lock_py_attached(py))
            .unwrap_or_else(PoisonError::into_inner)
            .next();
        let Some(theorem) = next.transpose().map_err(eval_error)? else {
            return Ok(None);
        };
        self.pool
            .lend(py, |worker| row(py, &mut worker.strings, &theorem))
            .map(Some)
    }
}
