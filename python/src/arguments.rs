//! Arguments that may be any iterable, where a string must not be read letter by letter.

use std::iter::Fuse;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyFrozenSet, PyIterator, PyList, PySet, PyString, PyTuple};

/// The path of a query that is given as a node and atoms.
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
    strings_in(path)
}

/// `items` says what it should hold.
pub fn batch_of<'py>(
    items: &str,
    batch: &Bound<'py, PyAny>,
) -> PyResult<Fuse<Bound<'py, PyIterator>>> {
    if batch.is_instance_of::<PyString>() {
        let message = format!("a batch is an iterable of {items}, not a str");
        return Err(PyTypeError::new_err(message));
    }
    Ok(batch.try_iter()?.fuse())
}

/// One string, or an iterable of them.
#[derive(Default)]
pub struct OneOrMany(pub Vec<String>);

impl FromPyObject<'_, '_> for OneOrMany {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return Ok(Self(vec![object.extract()?]));
        }
        let texts = strings_in(&object)?;
        Ok(Self(texts.iter().map(|text| text.to_string()).collect()))
    }
}

fn strings_in(iterable: &Bound<'_, PyAny>) -> PyResult<Vec<PyBackedStr>> {
    // Not `collect`, which would trust the object's length and abort if it is too great.
    let mut strings = Vec::new();
    for string in iterable.try_iter()? {
        strings.push(string?.extract()?);
    }
    Ok(strings)
}
