//! Writing results.

pub mod failures;
pub mod ordered;

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::status::{Failure, Result, Status};

/// How much output is gathered before it is written.
pub const BUFFER_BYTES: usize = 1 << 20;

/// Writes to standard output at once.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_ref())
        .and_then(|()| out.flush())
        .map_err(Failure::writing)
}

/// Like [`print()`], but drops the colours in `text` unless standard output is a terminal.
pub fn print_styled(text: &str) -> Result<()> {
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(Failure::writing)
}

/// Prints and empties `text` if much has gathered.
pub fn print_if_full(text: &mut String) -> Result<()> {
    if text.len() >= BUFFER_BYTES {
        print(&*text)?;
        text.clear();
    }
    Ok(())
}

/// Replaces a file safely, unless it is source. `-` is standard output.
pub fn save(path: &Path, bytes: &[u8], sources: &[PathBuf]) -> Result<()> {
    if path == Path::new("-") {
        return print(bytes);
    }
    let name = path.display();
    if let Ok(existing) = path.canonicalize() {
        let help = "choose another name with `-o`".to_owned();
        if sources
            .iter()
            .any(|source| source.canonicalize().is_ok_and(|source| source == existing))
        {
            return Err(Failure::with_help(
                format!("the output `{name}` is one of the source files"),
                help,
            ));
        }
        if existing
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("dtr"))
        {
            return Err(Failure::with_help(
                format!("the output would replace the theory `{name}`"),
                help,
            ));
        }
    }
    datr_workbench::save(path, bytes).map_err(|error| match error.kind() {
        std::io::ErrorKind::BrokenPipe => Failure::ClosedPipe(Status::Done),
        _ => Failure::new(format!("cannot write `{name}`: {error}")),
    })
}
