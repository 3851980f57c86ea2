//! The `datrc` command, which the wheel installs through the package `_datrc`.

use std::ffi::OsString;
use std::io::Write;

use pyo3::prelude::*;

/// Run `datrc` with these arguments, and return its exit status.
#[pyfunction(name = "_run_command")]
pub fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = datrc::run([OsString::from("datrc")].into_iter().chain(arguments));
        // Only the end of a Rust program does this by itself.
        _ = std::io::stdout().flush();
        status
    })
}
