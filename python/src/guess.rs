//! Entries for new words.

use datr_vm::guess::Guess;
use datr_vm::text::Options;
use datr_workbench::Theory;
use datr_workbench::guess::{evidence, guesser};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMapping, PyTuple};

use crate::arguments::OneOrMany;
use crate::errors::{data, workbench_error};
use crate::words::in_rounds;

/// The options with guessing on or off. It raises if that is in vain.
pub fn with_guessing(
    py: Python<'_>,
    theory: &Theory,
    options: Options,
    guess: bool,
) -> PyResult<Options> {
    if guess {
        (py.detach(|| guesser(theory, None))).map_err(workbench_error)?;
    }
    Ok(options.guess(guess))
}

pub fn guess_all<'py>(
    theory: &Theory,
    lemmas: &Bound<'py, PyAny>,
    like: Option<&str>,
    return_exceptions: bool,
) -> PyResult<Bound<'py, PyList>> {
    let py = lemmas.py();
    let class = data(py)?.getattr("Guess")?;
    let mut guesser = (py.detach(|| guesser(theory, like))).map_err(workbench_error)?;
    in_rounds(lemmas, return_exceptions, |round| {
        let guesses = py.detach(|| Vec::from_iter(round.iter().map(|it| guesser.guess(it))));
        let objects = guesses.into_iter().map(|guess| match guess {
            Ok(guess) => object(&class, guess),
            Err(error) => Err(workbench_error(error.into())),
        });
        Ok(objects.collect())
    })
}

pub fn guess_from<'py>(
    theory: &Theory,
    lemma: &str,
    like: Option<&str>,
    forms: &Bound<'py, PyMapping>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, cells) = (
        forms.py(),
        forms.items()?.extract::<Vec<(String, OneOrMany)>>()?,
    );
    let guess = py.detach(|| {
        let each = cells.iter().flat_map(|(cell, forms)| {
            let gap = forms.0.is_empty().then_some("");
            (forms.0.iter().map(String::as_str).chain(gap)).map(|form| (&**cell, form))
        });
        Ok(guesser(theory, like)?.guess_from(lemma, &evidence(theory, each)?)?)
    });
    object(
        &data(py)?.getattr("Guess")?,
        guess.map_err(workbench_error)?,
    )
}

fn object<'py>(class: &Bound<'py, PyAny>, guess: Guess) -> PyResult<Bound<'py, PyAny>> {
    let py = class.py();
    let forms = (guess.forms.into_iter()).map(|form| Ok((PyTuple::new(py, form.path)?, form.text)));
    let forms = PyTuple::new(py, forms.collect::<PyResult<Vec<_>>>()?)?;
    class.call1((
        guess.lemma,
        guess.node,
        guess.model,
        guess.known,
        guess.entry,
        forms,
    ))
}
