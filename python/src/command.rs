//! The `datrc` command, which the wheel installs through the package `_datrc`.

use std::ffi::OsString;
use std::io::Write;

use pyo3::prelude::*;

/// Run `datrc` with these arguments, and return its exit status.
#[pyfunction(name = "_run_command")]
pub fn run_command(py: Python<'_>, mut arguments: Vec<OsString>) -> PyResult<u8> {
    let has_wildcard = |argument: &OsString| argument.to_string_lossy().contains(['*', '?']);
    if cfg!(windows) && arguments.iter().any(has_wildcard) {
        // Its shells leave `*.dtr` to the program, and only the raw line tells what was quoted.
        let all = py.import("sys")?.getattr("orig_argv")?.len()?;
        let for_python = all.saturating_sub(arguments.len());
        arguments = wild::args_os().skip(for_python).collect();
    }
    Ok(py.detach(|| {
        let status = datrc::run([OsString::from("datrc")].into_iter().chain(arguments));
        // Only the end of a Rust program does this by itself.
        _ = std::io::stdout().flush();
        status
    }))
}
