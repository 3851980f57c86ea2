//! Importing tables of forms, and checking a lexicon against them.

use std::fs::File;
use std::path::PathBuf;

use datr_compiler::table::{Columns, Item, Problem, ReadOptions, Table};
use datr_workbench::Theory;
use datr_workbench::attested::{Checker, Mismatch, Verdict};
use datr_workbench::import::{Gaps, Importer};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::arguments::OneOrMany;
use crate::errors::{TableError, data, eval_error_in, os_error, warn, workbench_error};
use crate::update::predictions;

/// Make a theory from tables of word forms, as `datrc import` does.
///
/// A table is the path of a TSV, CSV or xlsx file, a DataFrame, or an iterable of rows. With
/// `gaps="unknown"` an empty cell has not been collected yet, and is filled.
/// `columns` says what the columns hold, such as "lemma,features,form". `keep` names columns of
/// facts about a word, `skip` columns to leave out, and `id` the one that tells homonyms apart.
#[pyfunction]
#[pyo3(signature = (*tables, gaps="defective", columns=None, keep=None, skip=None, id=None, encoding=None))]
pub fn import_table<'py>(
    tables: &Bound<'py, PyTuple>,
    gaps: &str,
    columns: Option<OneOrMany>,
    keep: Option<OneOrMany>,
    skip: Option<OneOrMany>,
    id: Option<String>,
    encoding: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    let gaps = gaps.parse::<Gaps>().map_err(PyValueError::new_err)?;
    let (py, mut importer) = (tables.py(), Importer::new().gaps(gaps));
    let options = read_options(columns, keep, skip, id)?;
    let table = read_all(tables, encoding)?;
    for_each_item(py, &table, &options, |item| {
        let added = importer.add_item(&item);
        added.map_err(|error| item.form().problem(&error.to_string()).into())
    })?;
    let layouts = py
        .detach(|| table.layouts(&options))
        .map_err(|it| Stop::from(it).0)?;
    drop(table);
    let nowhere = |message: String| (message, None::<&str>, None::<usize>, None::<usize>);
    let imported = py.detach(|| importer.finish(|_, _| {}));
    let imported = imported.map_err(|error| TableError::new_err(nowhere(error.to_string())))?;
    for warning in imported.warnings {
        warn(data(py)?.call_method1("TableWarning", nowhere(with_keywords(&warning)))?)?;
    }
    let fields = (
        imported.source,
        imported.rows,
        imported.words,
        imported.classes,
        imported.exceptions,
        PyTuple::new(py, layouts.iter().map(ToString::to_string))?,
        predictions(py, &imported.predicted)?,
    );
    data(py)?.call_method1("Imported", fields)
}

pub fn check<'py>(
    theory: &Theory,
    tables: &Bound<'py, PyTuple>,
    (lemma, strip): (Option<&str>, Option<&str>),
    options: &ReadOptions,
    encoding: Option<&str>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = tables.py();
    let checker = py.detach(|| Checker::new(theory, lemma, strip));
    let mut checker = checker.map_err(workbench_error)?;
    let mut mismatches = Vec::new();
    for_each_item(py, &read_all(tables, encoding)?, options, |item| {
        let failed = |error| {
            Stop(eval_error_in(
                &item.form().problem("the query").to_string(),
                error,
            ))
        };
        if let Verdict::Mismatch(mismatch) = checker.check_item(&item).map_err(failed)? {
            mismatches.push(mismatch);
        }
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
pub struct Stop(PyErr);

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
pub fn with_keywords(help: &str) -> String {
    let keyword = |part: &str| match part.strip_prefix("--") {
        Some(option) => match option.split_once(' ') {
            Some((name, value)) => format!("{name}=\"{}\"", value.trim_matches('\'')),
            None => option.to_owned(),
        },
        None => part.to_owned(),
    };
    Vec::from_iter(help.split('`').map(keyword)).join("`")
}

/// Each of `columns`, `keep` and `skip` is a list, or text with commas as on the command line.
pub fn read_options(
    columns: Option<OneOrMany>,
    keep: Option<OneOrMany>,
    skip: Option<OneOrMany>,
    id: Option<String>,
) -> PyResult<ReadOptions> {
    let columns = columns.map(|names| names.0.join(",").parse::<Columns>());
    let columns = columns.transpose().map_err(PyValueError::new_err)?;
    let headings = |names: Option<OneOrMany>| {
        let names = names.iter().flat_map(|names| &names.0);
        Vec::from_iter(names.flat_map(|it| it.split(',')).map(str::to_owned))
    };
    let options = ReadOptions::default().columns(columns);
    let options = options.keep(headings(keep)).skip(headings(skip));
    Ok(id.into_iter().fold(options, ReadOptions::id))
}

pub fn for_each_item(
    py: Python<'_>,
    table: &Table,
    options: &ReadOptions,
    visit: impl FnMut(Item) -> Result<(), Stop> + Send,
) -> PyResult<()> {
    let warnings = py.detach(|| table.for_each_item(options, visit));
    for warning in warnings.map_err(|stop| stop.0)? {
        warn(data(py)?.call_method1("TableWarning", fields(warning))?)?;
    }
    Ok(())
}

pub fn read_all(tables: &Bound<'_, PyTuple>, encoding: Option<&str>) -> PyResult<Table> {
    if tables.is_empty() {
        return Err(PyTypeError::new_err("give at least one table"));
    }
    let tables = tables.iter().map(|table| read(&table, encoding));
    tables.collect::<Result<_, _>>().map_err(|stop| stop.0)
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
