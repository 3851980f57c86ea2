//! Importing tables of forms, and checking a lexicon against them.

use std::fs::File;
use std::path::PathBuf;

use datr_compiler::table::{Columns, Form, Problem, Table};
use datr_workbench::Theory;
use datr_workbench::attested::{Checker, Mismatch};
use datr_workbench::import::Importer;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::arguments::OneOrMany;
use crate::errors::{TableError, data, eval_error_in, os_error, warn, workbench_error};

/// Make a theory from tables of word forms, as `datrc import` does.
///
/// A table is the path of a TSV, CSV or xlsx file, a DataFrame, or an iterable of rows.
/// `columns` says what the columns hold, such as "lemma,features,form".
#[pyfunction]
#[pyo3(signature = (*tables, columns=None, encoding=None))]
pub fn import_table<'py>(
    tables: &Bound<'py, PyTuple>,
    columns: Option<OneOrMany>,
    encoding: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut importer) = (tables.py(), Importer::new());
    for_each_form(tables, columns, encoding, |form| {
        let features = form.features.iter().map(String::as_str);
        let added = importer.add(form.lemma, features, form.text);
        added.map_err(|error| form.problem(&error.to_string()).into())
    })?;
    let imported = py.detach(|| importer.finish(|_, _| {})).map_err(|error| {
        TableError::new_err((
            error.to_string(),
            None::<&str>,
            None::<usize>,
            None::<usize>,
        ))
    })?;
    let fields = (
        imported.source,
        imported.rows,
        imported.words,
        imported.classes,
        imported.exceptions,
    );
    data(py)?.call_method1("Imported", fields)
}

pub fn check<'py>(
    theory: &Theory,
    tables: &Bound<'py, PyTuple>,
    (lemma, strip): (Option<&str>, Option<&str>),
    columns: Option<OneOrMany>,
    encoding: Option<&str>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = tables.py();
    let checker = py.detach(|| Checker::new(theory, lemma, strip));
    let mut checker = checker.map_err(workbench_error)?;
    let mut mismatches = Vec::new();
    for_each_form(tables, columns, encoding, |form| {
        let failed = |error| Stop(eval_error_in(&form.problem("the query").to_string(), error));
        mismatches.extend(checker.check(&form).map_err(failed)?);
        Ok(())
    })?;
    let class = data(py)?.getattr("Mismatch")?;
    mismatches
        .into_iter()
        .map(|mismatch| row(&class, mismatch))
        .collect()
}

fn row<'py>(class: &Bound<'py, PyAny>, mismatch: Mismatch) -> PyResult<Bound<'py, PyAny>> {
    let py = class.py();
    let kind = match mismatch.is_missing() {
        true => "missing",
        false => "wrong",
    };
    let given = PyDict::new(py);
    for node in mismatch.given {
        given.set_item(node.query, PyTuple::new(py, node.forms)?)?;
    }
    class.call1((
        kind,
        mismatch.lemma,
        PyTuple::new(py, mismatch.features)?,
        mismatch.form,
        given,
        mismatch.file,
        mismatch.row,
        mismatch.column,
    ))
}

/// An exception that a [`Problem`] can become.
struct Stop(PyErr);

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Self(TableError::new_err(fields(problem)))
    }
}

fn fields(problem: Problem) -> (String, String, Option<usize>, Option<usize>) {
    let text = match &problem.help {
        Some(help) => format!("{problem}; {}", with_keywords(help)),
        None => problem.to_string(),
    };
    (text, problem.file, problem.row, problem.column)
}

/// Turns `--columns lemma` into `columns="lemma"`.
fn with_keywords(help: &str) -> String {
    let keyword = |part: &str| match part.strip_prefix("--") {
        Some(option) => match option.split_once(' ') {
            Some((name, value)) => format!("{name}=\"{value}\""),
            None => option.to_owned(),
        },
        None => part.to_owned(),
    };
    Vec::from_iter(help.split('`').map(keyword)).join("`")
}

fn for_each_form(
    tables: &Bound<'_, PyTuple>,
    columns: Option<OneOrMany>,
    encoding: Option<&str>,
    mut visit: impl FnMut(Form) -> Result<(), Stop> + Send,
) -> PyResult<()> {
    let py = tables.py();
    if tables.is_empty() {
        return Err(PyTypeError::new_err("give at least one table"));
    }
    let columns = columns.map(|names| names.0.join(",").parse::<Columns>());
    let columns = columns.transpose().map_err(PyValueError::new_err)?;
    for table in tables {
        let table = read(&table, encoding).map_err(|stop| stop.0)?;
        let warnings = py.detach(|| table.for_each_form(columns.as_ref(), &mut visit));
        for warning in warnings.map_err(|stop| stop.0)? {
            warn(data(py)?.call_method1("TableWarning", fields(warning))?)?;
        }
    }
    Ok(())
}

fn read(table: &Bound<'_, PyAny>, encoding: Option<&str>) -> Result<Table, Stop> {
    let py = table.py();
    if table.is_instance_of::<PyString>() || table.hasattr("__fspath__").map_err(Stop)? {
        let path: PathBuf = table.extract().map_err(Stop)?;
        return py.detach(|| {
            let file = File::open(&path).map_err(|error| Stop(os_error(&path, error)))?;
            Ok(Table::from_reader(
                &path.display().to_string(),
                file,
                encoding,
            )?)
        });
    }
    let rows = py
        .import("datr._tables")
        .and_then(|module| module.call_method1("text_rows", (table,))?.try_iter());
    let mut failure = None;
    let rows = rows.map_err(Stop)?.map_while(|row| {
        let cells = row.and_then(|row| row.extract::<Vec<String>>());
        cells.map_err(|error| failure = Some(error)).ok()
    });
    let table = Table::from_rows("<rows>", rows);
    failure.map_or(Ok(table?), |error| Err(Stop(error)))
}
