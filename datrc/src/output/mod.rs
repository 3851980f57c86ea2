//! Writing results.

pub mod failures;
pub mod ordered;

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use datr_workbench::text::visible;

use crate::status::{Failure, Result, Status};

/// How much output is gathered before it is written.
pub const BUFFER_BYTES: usize = 1 << 20;

/// Writes to standard output at once. A terminal is shown what it would otherwise obey.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    write(io::stdout().lock(), &fit_for(*IS_TERMINAL, text.as_ref())).map_err(Failure::writing)
}

/// For text that is already fit for a terminal. Anything else gets it without the colours.
pub fn print_styled(text: &str) -> Result<()> {
    write(anstream::stdout().lock(), text.as_bytes()).map_err(Failure::writing)
}

fn write(mut out: impl Write, bytes: &[u8]) -> io::Result<()> {
    out.write_all(bytes)?;
    out.flush()
}

/// For a terminal, spells out every control character but tabs and the ends of lines.
fn fit_for(is_terminal: bool, bytes: &[u8]) -> Cow<'_, [u8]> {
    if !is_terminal {
        return bytes.into();
    }
    let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
    let mut out = String::with_capacity(text.len());
    for piece in text.split_inclusive(['\t', '\n']) {
        let field = piece.trim_end_matches(['\t', '\n']);
        out.extend([&visible(field), &piece[field.len()..]]);
    }
    out.into_bytes().into()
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
    let Ok(existing) = path.canonicalize() else {
        return replace(path, bytes);
    };
    let is_output = |source: &PathBuf| source.canonicalize().is_ok_and(|it| it == existing);
    let extension = existing
        .extension()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let name = path.display();
    let message = if sources.iter().any(is_output) {
        format!("the output `{name}` is one of the source files")
    } else if matches!(extension.to_str(), Some("dtr" | "datr" | "katr")) {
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
fn is_open_as(_: &Path, _: impl Write) -> bool {
    false
}
