//! Making a lexicon from a file or a string.

use std::path::PathBuf;

use datr_compiler::internal::{Compilation, Content, Extras, Input, find_encoding, read_content};
use datr_compiler::{CompileError, Compiled, Compiler, Dialect};
use datr_vm::Limits;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::{LoadError, compile_error, os_error, warn};
use crate::lexicon::Lexicon;

/// Open a compiled lexicon, or compile a file of DATR source.
///
/// The content decides which it is, and the options apply to source only.
/// `encoding` is a label such as "iso-8859-2". For the others, see `compile`.
#[pyfunction]
#[pyo3(signature = (path, *, dialect=None, encoding=None, allow_load=true, index=false))]
pub fn load(
    py: Python<'_>,
    path: PathBuf,
    dialect: Option<&str>,
    encoding: Option<&str>,
    allow_load: bool,
    index: bool,
) -> PyResult<Lexicon> {
    let compiler = compiler(dialect, encoding, allow_load, index)?;
    match py
        .detach(|| read_content(&path))
        .map_err(|error| os_error(&path, error))?
    {
        Content::Compiled(Ok(lexicon)) => Ok(Lexicon::new(lexicon, Limits::default())),
        Content::Compiled(Err(datr_vm::LoadError::Io(error))) => Err(os_error(&path, error)),
        Content::Compiled(Err(error)) => Err(LoadError::new_err(format!(
            "cannot load `{}`: {error}",
            path.display()
        ))),
        Content::Source(bytes) => run(py, || {
            let inputs = vec![Input::Bytes(path, bytes)];
            Compilation::run(&compiler, inputs, &Extras::default()).map(Compiled::from)
        }),
    }
}

/// Compile a theory from a string of DATR source.
///
/// `dialect` is "keller", "sussex" or "zdatr"; by default the source says which.
/// With `allow_load=False`, the source can read no file and no environment variable.
/// With `index=True`, the lexicon stores the index that `analyze` otherwise builds.
#[pyfunction]
#[pyo3(signature = (text, *, dialect=None, allow_load=true, index=false))]
pub fn compile(
    py: Python<'_>,
    text: &str,
    dialect: Option<&str>,
    allow_load: bool,
    index: bool,
) -> PyResult<Lexicon> {
    let compiler = compiler(dialect, None, allow_load, index)?;
    run(py, || compiler.compile_str(text))
}

fn compiler(
    dialect: Option<&str>,
    encoding: Option<&str>,
    allow_load: bool,
    index: bool,
) -> PyResult<Compiler> {
    let mut compiler = Compiler::new().allow_load(allow_load).index(index);
    if let Some(name) = dialect {
        compiler = compiler.dialect(Dialect::from_name(name).ok_or_else(|| {
            let names = Vec::from_iter(Dialect::ALL.iter().map(|known| known.name())).join(", ");
            PyValueError::new_err(format!(
                "there is no dialect called `{name}`; the dialects are {names}"
            ))
        })?);
    }
    if let Some(label) = encoding {
        if find_encoding(label).is_none() {
            let message = format!("there is no encoding called `{label}`");
            return Err(PyValueError::new_err(message));
        }
        compiler = compiler.encoding(label);
    }
    Ok(compiler)
}

fn run(
    py: Python<'_>,
    compile: impl FnOnce() -> Result<Compiled, CompileError> + Send,
) -> PyResult<Lexicon> {
    let compiled = py
        .detach(compile)
        .map_err(|error| compile_error(py, &error))?;
    for warning in compiled.warnings() {
        warn(py, warning)?;
    }
    Ok(Lexicon::new(compiled.lexicon().clone(), Limits::default()))
}
