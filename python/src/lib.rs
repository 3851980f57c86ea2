//! The native half of the Python package `datr`. Doc comments on exported items are its docstrings.

#![forbid(unsafe_code)]

mod batch;
mod errors;
mod lexicon;
mod load;
mod pool;
mod query;
mod strings;
mod theorems;

#[pyo3::pymodule]
mod _datr {
    #[pymodule_export]
    use crate::lexicon::{Lexicon, restore};
    #[pymodule_export]
    use crate::load::{compile, load};

    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
