//! Python strings for atoms. Most atoms are affixes and features that come again and again,
//! so sharing their strings saves both an allocation and the memory of the answers.

use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

const SLOT_BITS: u32 = 10;
/// What fits in a key beside the length.
const MAX_SHARED_BYTES: usize = 15;

/// The length of a text followed by its bytes, and the string for it.
type Entry = (u128, Py<PyString>);

/// Remembers the latest short string for each hash.
pub struct Strings(Box<[Option<Entry>]>);

impl Strings {
    pub fn new() -> Self {
        Self((0..1 << SLOT_BITS).map(|_| None).collect())
    }

    pub fn tuple<'py, 'a>(
        &mut self,
        py: Python<'py>,
        atoms: impl ExactSizeIterator<Item = &'a str>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, atoms.map(|atom| self.string(py, atom)))
    }

    #[inline]
    pub fn string<'py>(&mut self, py: Python<'py>, text: &str) -> Bound<'py, PyString> {
        if text.len() > MAX_SHARED_BYTES {
            return PyString::new(py, text);
        }
        let append = |key: u128, byte| key << 8 | u128::from(byte);
        let key = text.bytes().fold(text.len() as u128, append);
        let hash = (key as u64 ^ (key >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        match &mut self.0[(hash >> (u64::BITS - SLOT_BITS)) as usize] {
            Some((known, string)) if *known == key => string.bind(py).clone(),
            slot => {
                let string = PyString::new(py, text);
                if let Some((_, evicted)) = slot.replace((key, string.clone().unbind())) {
                    evicted.drop_ref(py);
                }
                string
            }
        }
    }
}
