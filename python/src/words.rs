//! Analysing forms, and generating them.

use datr_vm::text::Options;
use datr_workbench::Theory;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyList;

use crate::arguments::batch_of;
use crate::errors::{eval_error, eval_error_in, workbench_error};
use crate::pool::Pool;
use crate::rows::{Classes, Rows};

/// Few enough that Ctrl-C is soon noticed.
const ROUND: usize = 2048;

/// With the paths that a caller gave for the lemma, and for what to strip.
pub fn options(theory: &Theory, lemma: Option<&str>, strip: Option<&str>) -> PyResult<Options> {
    theory.text_options(lemma, strip).map_err(workbench_error)
}

/// A list of what `answer` makes of each round of the strings in `batch`.
pub fn in_rounds<'py, T>(
    batch: &Bound<'py, PyAny>,
    return_exceptions: bool,
    mut answer: impl FnMut(&[PyBackedStr]) -> PyResult<Vec<PyResult<Bound<'py, T>>>>,
) -> PyResult<Bound<'py, PyList>> {
    let py = batch.py();
    let (mut texts, results) = (batch_of("str", batch)?, PyList::empty(py));
    loop {
        let round = texts.by_ref().take(ROUND).map(|text| text?.extract());
        let round = round.collect::<PyResult<Vec<PyBackedStr>>>()?;
        if round.is_empty() {
            return Ok(results);
        }
        for result in answer(&round)? {
            match result {
                Err(error) if return_exceptions => results.append(error.into_value(py))?,
                result => results.append(result?.into_any())?,
            }
        }
        py.check_signals()?;
    }
}

pub fn analyze_all<'py>(
    pool: &Pool,
    forms: &Bound<'py, PyAny>,
    options: &Options,
    return_exceptions: bool,
) -> PyResult<Bound<'py, PyList>> {
    let py = forms.py();
    let (classes, mut rows) = (Classes::new(py)?, Rows::default());
    pool.lend(py, |worker| {
        let analyzer = worker.analyzers.get(py, &pool.theory, options)?;
        in_rounds(forms, return_exceptions, |round| {
            rows.clear();
            (py.detach(|| analyzer.analyze_each(round, |word| rows.push(word))))
                .map_err(eval_error)?;
            let list = |word| {
                PyList::new(
                    py,
                    rows.readings(py, (&classes, &mut worker.strings), word)?,
                )
            };
            Ok((0..rows.len()).map(list).collect())
        })
    })
}

pub fn generate_all<'py>(
    pool: &Pool,
    texts: &Bound<'py, PyAny>,
    options: &Options,
    return_exceptions: bool,
) -> PyResult<Bound<'py, PyList>> {
    let py = texts.py();
    pool.lend(py, |worker| {
        let generator = worker.generators.get(py, &pool.theory, options)?;
        in_rounds(texts, return_exceptions, |round| {
            let forms =
                py.detach(|| Vec::from_iter(round.iter().map(|text| generator.generate(text))));
            let list = |(text, forms): (&PyBackedStr, Result<Vec<String>, _>)| {
                PyList::new(py, forms.map_err(|error| eval_error_in(text, error))?)
            };
            Ok(round.iter().zip(forms).map(list).collect())
        })
    })
}
