//! Checks the parts of a query that is given as a node and a path.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyString;

pub fn atoms_of(path: &Bound<'_, PyAny>) -> PyResult<Vec<PyBackedStr>> {
    // A string is a sequence of strings too, and would be read letter by letter.
    if path.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err(
            "a path is a sequence of atoms such as ['mor', 'past'], not a str",
        ));
    }
    path.extract()
}
