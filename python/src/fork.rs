//! Keeps `os.fork` safe while other threads use the package.
//!
//! A child has only the thread that forked, so it would wait for ever for a lock that another
//! thread held. Forking needs the GIL, so whatever is locked only under the GIL is safe. But PyO3
//! lets go of the GIL while it fills a cell on first use, so all of those are filled on import.

use pyo3::prelude::*;

use crate::errors::{CompileError, EvalError, LoadError, SelectionError, TableError};
use crate::running_text::Words;
use crate::theorems::{Theorems, row_class};

#[pyfunction(name = "_prepare_for_forks", pass_module)]
pub fn prepare_for_forks(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    py.get_type::<CompileError>();
    py.get_type::<EvalError>();
    py.get_type::<LoadError>();
    py.get_type::<SelectionError>();
    py.get_type::<TableError>();
    py.get_type::<Theorems>();
    py.get_type::<Words>();
    row_class(py)?.name()?;
    // A module is locked while it is imported, and reading its file lets go of the GIL.
    py.import("datr._tables")?;
    py.import("warnings")?;
    // PyO3 has cells of its own for describing a wrong argument and for catching an exception.
    _ = module.call_method1("compile", (0,));
    Ok(())
}
