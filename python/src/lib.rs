//! The native half of the Python package `datr`. Doc comments on exported items are its docstrings.

#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod command;
mod errors;
mod fork;
mod guess;
mod kept;
mod lexicon;
mod load;
mod pool;
mod rows;
mod running_text;
mod strings;
mod tables;
mod texts;
mod theorems;
mod update;
mod views;
mod words;

// Forking is safe only with the GIL, as `fork.rs` says. A build of Python without it turns it on for us.
#[pyo3::pymodule(gil_used = true)]
mod _datr {
    #[pymodule_export]
    use crate::command::run_command;
    #[pymodule_export]
    use crate::fork::prepare_for_forks;
    #[pymodule_export]
    use crate::lexicon::Lexicon;
    #[pymodule_export]
    use crate::load::{compile, load, restore};
    #[pymodule_export]
    use crate::tables::import_table;
    #[pymodule_export]
    use crate::update::import_into;

    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
