//! Turns errors and diagnostics into the classes of `datr._data`.

use std::io;
use std::path::Path;

use datr_compiler::{Diagnostic, Severity};
use datr_vm::EvalErrorKind;
use datr_workbench::ErrorKind;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

// `fork.rs` must name each of these.
pyo3::import_exception!(datr._data, CompileError);
pyo3::import_exception!(datr._data, EvalError);
pyo3::import_exception!(datr._data, LoadError);
pyo3::import_exception!(datr._data, SelectionError);
pyo3::import_exception!(datr._data, TableError);

/// How many characters of a query a message repeats.
const MAX_QUOTED: usize = 200;

/// The module of the rows, diagnostics and exceptions.
pub fn data(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("datr._data")
}

pub fn eval_error(error: datr_vm::EvalError) -> PyErr {
    EvalError::new_err((error.to_string(), kind_name(error.kind())))
}

/// For a caller who asked many queries, and needs to be told which one failed.
pub fn eval_error_in(query: &str, error: datr_vm::EvalError) -> PyErr {
    let message = match query.char_indices().nth(MAX_QUOTED) {
        Some((cut, _)) => format!("{}... failed: {error}", &query[..cut]),
        None => format!("{query} failed: {error}"),
    };
    EvalError::new_err((message, kind_name(error.kind())))
}

fn kind_name(kind: EvalErrorKind) -> &'static str {
    match kind {
        EvalErrorKind::Malformed => "malformed",
        EvalErrorKind::Cycle => "cycle",
        EvalErrorKind::StepLimit => "step_limit",
        EvalErrorKind::DepthLimit => "depth_limit",
        EvalErrorKind::MemoryLimit => "memory_limit",
        EvalErrorKind::SizeLimit => "size_limit",
        EvalErrorKind::SideEffect => "side_effect",
        _ => "other",
    }
}

pub fn workbench_error(error: datr_workbench::Error) -> PyErr {
    let mut help = error.help().map(str::to_owned);
    let kind = match error.kind() {
        ErrorKind::Query(kind) => return EvalError::new_err((error.to_string(), kind_name(kind))),
        ErrorKind::UnknownNode => "unknown_node",
        ErrorKind::Path => "path",
        ErrorKind::NoPaths => {
            help = help.map(|help| help + ", or give `paths='<mor past>'`");
            "no_paths"
        }
        ErrorKind::NoNodes => "no_nodes",
        ErrorKind::NoModel => "no_model",
        ErrorKind::NoGuess => "no_guess",
        ErrorKind::TooLarge => "too_large",
        _ => "other",
    };
    SelectionError::new_err((error.to_string(), kind, help))
}

/// The exception that `open` would raise, with its `errno` and `filename`.
pub fn os_error(path: &Path, error: io::Error) -> PyErr {
    let Some(code) = error.raw_os_error() else {
        return error.into();
    };
    let message = error
        .to_string()
        .replace(&format!(" (os error {code})"), "");
    // Python chooses the subclass by the last argument on Windows, and by the first elsewhere.
    PyOSError::new_err((code, message, path.as_os_str().to_owned(), code))
}

pub fn compile_error(py: Python<'_>, error: &datr_compiler::CompileError) -> PyErr {
    let diagnostics = error.diagnostics().iter().map(|one| diagnostic(py, one));
    match tuple_of(py, diagnostics) {
        Ok(diagnostics) => CompileError::new_err((diagnostics.unbind(),)),
        Err(error) => error,
    }
}

pub fn warn(warning: Bound<'_, PyAny>) -> PyResult<()> {
    let warnings = warning.py().import("warnings")?;
    warnings.call_method1("warn", (warning,))?;
    Ok(())
}

pub fn diagnostic<'py>(py: Python<'py>, diagnostic: &Diagnostic) -> PyResult<Bound<'py, PyAny>> {
    let data = data(py)?;
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        _ => "warning",
    };
    let labels = diagnostic.labels.iter().map(|label| {
        let fields = (&label.file, label.line, label.column, &label.text);
        data.call_method1("Label", fields)
    });
    let fields = (
        severity,
        &diagnostic.message,
        tuple_of(py, labels)?,
        PyTuple::new(py, &diagnostic.help)?,
        diagnostic.to_string(),
    );
    data.call_method1("Diagnostic", fields)
}

fn tuple_of<'py>(
    py: Python<'py>,
    items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, items.collect::<PyResult<Vec<_>>>()?)
}
