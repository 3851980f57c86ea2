//! Writing to the file that `-o` names.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::{fit_for, print, write};
use crate::status::{Failure, Result, Status};

/// Replaces a file safely, unless it is source. `-` is standard output.
pub fn save(path: &Path, bytes: &[u8], sources: &[PathBuf]) -> Result<()> {
    if path == Path::new("-") {
        return print(bytes);
    }
    let Ok(existing) = path.canonicalize() else {
        return replace(path, bytes);
    };
    let name = path.display();
    let message = if sources.iter().any(|source| is_same_file(source, path)) {
        format!("the output `{name}` is one of the source files")
    } else if datr_workbench::is_theory_name(&existing) {
        format!("the output would replace the theory `{name}`")
    } else {
        return replace(path, bytes);
    };
    let help = "choose another name with `-o`".to_owned();
    Err(Failure::with_help(message, help))
}

/// Like [`save`], whatever the file is. A standard stream is added to instead.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let written = if !is_standard_stream(path) {
        datr_workbench::save(path, bytes)
    } else if is_open_as(path, io::stdout()) {
        return print(bytes);
    } else {
        write(io::stderr(), &fit_for(io::stderr().is_terminal(), bytes))
    };
    written.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe(Status::Done),
        _ => Failure::new(format!("cannot write `{}`: {error}", path.display())),
    })
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

pub fn is_standard_stream(path: &Path) -> bool {
    is_open_as(path, io::stdout()) || is_open_as(path, io::stderr())
}

/// Whether `path` is another name of a stream, as `/dev/stdout` is. Opening that again would
/// lose the stream's place in its file.
#[cfg(unix)]
fn is_open_as(path: &Path, stream: impl std::os::fd::AsFd) -> bool {
    use std::os::unix::fs::MetadataExt;
    let open = stream.as_fd().try_clone_to_owned();
    let open = open.and_then(|open| std::fs::File::from(open).metadata());
    match (path.metadata(), open) {
        (Ok(named), Ok(open)) => (named.dev(), named.ino()) == (open.dev(), open.ino()),
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_open_as(_: &Path, _: impl io::Write) -> bool {
    false
}
