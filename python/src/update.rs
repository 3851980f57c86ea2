//! Bringing a theory up to date with tables.

use std::path::PathBuf;

use datr_workbench::import::{Gaps, Prediction};
use datr_workbench::update::{Update, Updater};
use datr_workbench::{ErrorKind, save_all};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arguments::OneOrMany;
use crate::errors::{SelectionError, data, os_error, warn, workbench_error};
use crate::load::load;
use crate::tables::{for_each_item, read_all, read_options, with_keywords};

/// Bring the theory in a file up to date with tables, as `datrc import --into` does.
///
/// With `dry_run=True` nothing is written. `gaps` is "defective" or "unknown". `lemma` and `strip`
/// are as in `Lexicon.check`, `dialect` and `theory_encoding` say how to read the theory, and the
/// other options are those of `import_table`.
#[pyfunction]
#[pyo3(signature = (
    theory, *tables, dry_run=false, gaps="defective", lemma=None, strip=None, columns=None,
    keep=None, skip=None, id=None, encoding=None, dialect=None, theory_encoding=None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub fn import_into<'py>(
    theory: PathBuf,
    tables: &Bound<'py, PyTuple>,
    dry_run: bool,
    gaps: &str,
    lemma: Option<&str>,
    strip: Option<&str>,
    columns: Option<OneOrMany>,
    keep: Option<OneOrMany>,
    skip: Option<OneOrMany>,
    id: Option<String>,
    encoding: Option<&str>,
    dialect: Option<&str>,
    theory_encoding: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = tables.py();
    let gaps = gaps.parse::<Gaps>().map_err(PyValueError::new_err)?;
    let options = read_options(columns, keep, skip, id)?;
    let lexicon = load(py, theory, dialect, theory_encoding, true, false, true)?;
    let updater = Updater::new(lexicon.theory()).and_then(|it| it.gaps(gaps).paths(lemma, strip));
    let mut updater = updater.map_err(refusal)?;
    for_each_item(py, &read_all(tables, encoding)?, &options, |item| {
        updater.add(&item);
        Ok(())
    })?;
    let update = py.detach(|| updater.finish(|_, _| {})).map_err(refusal)?;
    for warning in &update.warnings {
        let fields = (warning, None::<&str>, None::<usize>, None::<usize>);
        warn(data(py)?.call_method1("TableWarning", fields)?)?;
    }
    if !dry_run {
        let writes = update.writes().map_err(refusal)?;
        (py.detach(|| save_all(&writes))).map_err(|(path, error)| os_error(path, error))?;
    }
    object(py, &update)
}

fn refusal(error: datr_workbench::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Update => {
            SelectionError::new_err((error.to_string(), "update", error.help().map(with_keywords)))
        }
        _ => workbench_error(error),
    }
}

fn object<'py>(py: Python<'py>, update: &Update) -> PyResult<Bound<'py, PyAny>> {
    let fields = (
        update.summary(),
        PyTuple::new(py, update.files.iter().map(|file| &file.name))?,
        PyTuple::new(py, update.changes.iter().map(ToString::to_string))?,
        update.diff(),
        predictions(py, &update.predicted)?,
    );
    data(py)?.call_method1("Updated", fields)
}

pub fn predictions<'py>(py: Python<'py>, all: &[Prediction]) -> PyResult<Bound<'py, PyTuple>> {
    let class = data(py)?.getattr("Prediction")?;
    let rows = all.iter().map(|it| {
        let features = PyTuple::new(py, &it.features)?;
        class.call1((
            &it.lemma,
            &it.form,
            features,
            it.certainty,
            &it.id,
            &it.gloss,
        ))
    });
    PyTuple::new(py, rows.collect::<PyResult<Vec<_>>>()?)
}
