//! Writing results.

pub mod failures;
pub mod files;
pub mod ordered;

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use datr_workbench::text::visible;

use crate::status::{Failure, Result};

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
