//! Making a lexicon from a file, a string or a pickle.

use std::path::PathBuf;

use datr_compiler::{Compiler, Dialect};
use datr_vm::Limits;
use datr_workbench::input::Encoding;
use datr_workbench::{Loader, OpenError, Theory};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::{LoadError, compile_error, data, diagnostic, os_error, warn};
use crate::lexicon::Lexicon;

/// Open a compiled lexicon, or compile a file of DATR or KATR source.
///
/// The content decides which it is, and the options apply to source only.
/// `encoding` is a label such as "iso-8859-2". For the others, see `compile`.
#[pyfunction]
#[pyo3(signature = (path, *, dialect=None, encoding=None, allow_load=true, index=false, keep_source=true))]
pub fn load(
    py: Python<'_>,
    path: PathBuf,
    dialect: Option<&str>,
    encoding: Option<&str>,
    allow_load: bool,
    index: bool,
    keep_source: bool,
) -> PyResult<Lexicon> {
    let compiler = compiler(dialect, encoding, allow_load, index)?;
    match py.detach(|| Loader::new(compiler).open(&path)) {
        Ok(theory) => finish(py, theory, keep_source),
        Err(OpenError::Compile(error)) => Err(compile_error(py, &error)),
        Err(OpenError::Read(error) | OpenError::Load(datr_vm::LoadError::Io(error))) => {
            Err(os_error(&path, error))
        }
        Err(error) => Err(LoadError::new_err(format!(
            "cannot load `{}`: {error}",
            path.display()
        ))),
    }
}

/// Compile a theory from a string of DATR or KATR source.
///
/// `dialect` is "keller", "sussex", "zdatr" or "katr"; by default the source says which.
/// With `allow_load=False`, the source can read no file and no environment variable.
/// With `index=True`, the lexicon stores the index that `analyze` otherwise builds.
/// `keep_source=False` saves much memory, but `explain` then has no right sides or lines.
#[pyfunction]
#[pyo3(signature = (text, *, dialect=None, allow_load=true, index=false, keep_source=true))]
pub fn compile(
    py: Python<'_>,
    text: &str,
    dialect: Option<&str>,
    allow_load: bool,
    index: bool,
    keep_source: bool,
) -> PyResult<Lexicon> {
    let compiler = compiler(dialect, None, allow_load, index)?;
    let theory = py
        .detach(|| Loader::new(compiler).compile_str(text))
        .map_err(|error| compile_error(py, &error))?;
    finish(py, theory, keep_source)
}

// Stored pickles call this, so its name and arguments must stay as they are.
#[pyfunction(name = "_restore")]
pub fn restore(
    py: Python<'_>,
    data: &[u8],
    max_steps: u64,
    max_depth: usize,
    max_memory: usize,
) -> PyResult<Lexicon> {
    let lexicon = py
        .detach(|| datr_vm::Lexicon::from_bytes(data.to_vec()))
        .map_err(|error| LoadError::new_err(error.to_string()))?;
    let limits = Limits::default()
        .with_max_steps(max_steps)
        .with_max_depth(max_depth)
        .with_max_memory(max_memory);
    Ok(Lexicon::new(Theory::from(lexicon).with_limits(limits)))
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
            let names = Vec::from_iter(Dialect::choices().map(Dialect::name)).join(", ");
            PyValueError::new_err(format!(
                "there is no dialect called `{name}`; the dialects are {names}"
            ))
        })?);
    }
    if let Some(label) = encoding {
        if Encoding::from_label(label).is_none() {
            let message = format!("there is no encoding called `{label}`");
            return Err(PyValueError::new_err(message));
        }
        compiler = compiler.encoding(label);
    }
    Ok(compiler)
}

fn finish(py: Python<'_>, mut theory: Theory, keep_source: bool) -> PyResult<Lexicon> {
    for warning in theory.warnings() {
        warn(data(py)?.call_method1("CompileWarning", (diagnostic(py, warning)?,))?)?;
    }
    if !keep_source {
        theory = py.detach(|| theory.without_source());
    }
    Ok(Lexicon::new(theory))
}
