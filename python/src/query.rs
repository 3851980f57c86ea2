//! Reads the path of a query that is given as a node and atoms.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyFrozenSet, PyList, PySet, PyString, PyTuple};

pub fn atoms_of(path: &Bound<'_, PyAny>) -> PyResult<Vec<PyBackedStr>> {
    if let Ok(list) = path.cast::<PyList>() {
        return list.iter().map(|atom| atom.extract()).collect();
    }
    if let Ok(tuple) = path.cast::<PyTuple>() {
        return tuple.iter().map(|atom| atom.extract()).collect();
    }
    // These are iterable too, but letter by letter or in no order.
    if path.is_instance_of::<PyString>()
        || path.is_instance_of::<PyBytes>()
        || path.is_instance_of::<PySet>()
        || path.is_instance_of::<PyFrozenSet>()
    {
        return Err(PyTypeError::new_err(format!(
            "a path is a sequence of atoms such as ['mor', 'past'], not a {}",
            path.get_type().name()?
        )));
    }
    // Not `collect`, which would trust the object's length and abort if it is too great.
    let mut atoms = Vec::new();
    for atom in path.try_iter()? {
        atoms.push(atom?.extract()?);
    }
    Ok(atoms)
}
