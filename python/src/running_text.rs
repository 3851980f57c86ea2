//! The words of a text, found as they are asked for.

use std::sync::Arc;

use datr_vm::text::{Options, Splitter};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyIterator, PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::errors::eval_error;
use crate::pool::Pool;
use crate::rows::{Classes, Rows};

/// How much of a long piece is analysed at a time.
const STEP_BYTES: usize = 32 << 10;

/// The iterator of `Lexicon.analyze_text`.
#[pyclass(module = "datr._datr")]
pub struct Words {
    pool: Arc<Pool>,
    options: Options,
    classes: Classes,
    pieces: Py<PyIterator>,
    /// A piece, and how much of it has been read.
    piece: Option<(PyBackedStr, usize)>,
    /// Until the text has ended.
    splitter: Option<Splitter>,
    rows: Rows,
    next: usize,
}

impl Words {
    pub fn new(pool: Arc<Pool>, text: &Bound<'_, PyAny>, options: Options) -> PyResult<Self> {
        let py = text.py();
        let pieces = match text.is_instance_of::<PyString>() {
            true => PyTuple::new(py, [text])?.try_iter()?,
            false => text.try_iter()?,
        };
        let splitter = pool.lend(py, |worker| {
            let analyzer = worker.analyzers.get(py, &pool.theory, &options)?;
            analyzer.splitter().map_err(eval_error)
        })?;
        Ok(Self {
            pool,
            options,
            classes: Classes::new(py)?,
            pieces: pieces.unbind(),
            piece: None,
            splitter: Some(splitter),
            rows: Rows::default(),
            next: 0,
        })
    }

    /// Replaces the rows with those of some more text, which may be none.
    fn read_on(&mut self, py: Python<'_>) -> PyResult<()> {
        if (self.piece.as_ref()).is_none_or(|(piece, read)| *read == piece.len()) {
            let piece = self.pieces.bind(py).clone().next();
            let piece = piece.map(|piece| piece?.extract::<PyBackedStr>());
            self.piece = piece.transpose()?.map(|piece| (piece, 0));
        }
        let step = self.piece.as_mut().map(|(piece, read)| {
            let end = piece.floor_char_boundary(*read + STEP_BYTES);
            &piece[std::mem::replace(read, end)..end]
        });
        let (splitter, rows) = (&mut self.splitter, &mut self.rows);
        rows.clear();
        self.next = 0;
        self.pool.lend(py, |worker| {
            let analyzer = worker.analyzers.get(py, &self.pool.theory, &self.options)?;
            let analysed = py.detach(|| {
                let passage = match step {
                    Some(text) => splitter.as_mut().map(|splitter| splitter.push(text)),
                    None => splitter.take().map(Splitter::finish),
                };
                analyzer.analyze_passage(&passage.unwrap_or_default(), |word| rows.push(word))
            });
            analysed.map_err(eval_error)
        })
    }
}

#[pymethods]
impl Words {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        while self.next == self.rows.len() {
            if self.splitter.is_none() {
                return Ok(None);
            }
            py.check_signals()?;
            self.read_on(py)?;
        }
        self.next += 1;
        self.pool.lend(py, |worker| {
            let word = (self.rows).word(py, (&self.classes, &mut worker.strings), self.next - 1);
            word.map(Some)
        })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.pieces)
    }
}
