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
    replace_all(&[(path, bytes)])
}

/// The same for several files, of which none is replaced unless all can be written.
pub fn replace_all(files: &[(&Path, &[u8])]) -> Result<()> {
    let failure = |(path, error): (&Path, io::Error)| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe(Status::Done),
        _ => Failure::new(format!("cannot write `{}`: {error}", path.display())),
    };
    let is_stream = |path: &Path| path == Path::new("-") || is_standard_stream(path);
    let (streams, files): (Vec<_>, Vec<_>) = files.iter().partition(|file| is_stream(file.0));
    datr_workbench::save_all(&files).map_err(failure)?;
    for (path, bytes) in streams {
        if path == Path::new("-") || is_open_as(path, io::stdout()) {
            print(bytes)?;
        } else {
            let written = write(io::stderr(), &fit_for(io::stderr().is_terminal(), bytes));
            written.map_err(|error| failure((path, error)))?;
        }
    }
    Ok(())
}

/// Also if the file does not exist yet.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolved = |path: &Path| {
        path.canonicalize().ok().or_else(|| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        })
    };
    resolved(one).is_some_and(|one| Some(one) == resolved(other))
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
