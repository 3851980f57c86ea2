//! The native half of the Python package `datr`. Doc comments on exported items are its docstrings.

#![forbid(unsafe_code)]

mod batch;
mod command;
mod errors;
mod fork;
mod guess;
mod lexicon;
mod load;
mod pool;
mod query;
mod rows;
mod running_text;
mod strings;
mod tables;
mod theorems;
mod views;
mod words;

#[pyo3::pymodule]
mod _datr {
    #[pymodule_export]
    use crate::command::run_command;
    #[pymodule_export]
    use crate::fork::prepare_for_forks;
    #[pymodule_export]
    use crate::lexicon::{Lexicon, restore};
    #[pymodule_export]
    use crate::load::{compile, load};
    #[pymodule_export]
    use crate::tables::import_table;

    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
