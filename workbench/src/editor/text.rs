//! Places in a text, as editors count them.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// How far a place may be from the last one that is kept, so that a long line is no slower.
const STRIDE: usize = 256;

/// A place between two characters. Lines end in LF, CRLF or CR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    /// Counted from 0.
    pub line: u32,
    /// Counted from 0, in the UTF-16 units that JavaScript and the editors' protocol use.
    pub column: u32,
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// An open file has the name that it was opened under.
    pub file: PathBuf,
    /// It is empty and at the start if the file is no text, as a workbook is not.
    pub range: Range<Position>,
}

/// A change to make. The places of edits that come together are all in the text before any of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to replace.
    pub place: Place,
    /// What to put there.
    pub text: String,
}

/// A text, and what turns its offsets into positions and back.
pub(super) struct Text {
    pub all: Arc<String>,
    /// The start of each line, and places along the long ones.
    known: Vec<(u32, Position)>,
}

fn units(text: &str) -> u32 {
    match text.is_ascii() {
        true => text.len() as u32,
        false => text.encode_utf16().count() as u32,
    }
}

impl Text {
    pub fn new(all: Arc<String>) -> Self {
        let bytes = all.as_bytes();
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let breaks = breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let (mut known, mut start) = (Vec::new(), 0);
        for (end, line) in breaks.chain([all.len()]).zip(0..) {
            let mut column = 0;
            known.push((start as u32, Position { line, column }));
            while end - start > STRIDE {
                let next = all.floor_char_boundary(start + STRIDE - 1);
                (column, start) = (column + units(&all[start..next]), next);
                known.push((start as u32, Position { line, column }));
            }
            start = end + 1;
        }
        Self { all, known }
    }

    /// An offset past the end, as when the file has just changed, counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.all.floor_char_boundary(offset);
        let after = self
            .known
            .partition_point(|known| known.0 as usize <= offset);
        let (start, Position { line, column }) = self.known[after - 1];
        let column = column + units(&self.all[start as usize..offset]);
        Position { line, column }
    }

    /// A column past the end of its line counts as the end, and so does a line past the last.
    pub fn offset(&self, position: Position) -> usize {
        let after = self.known.partition_point(|known| known.1 <= position);
        let (start, Position { line, mut column }) = self.known[after - 1];
        if line < position.line {
            return self.all.len();
        }
        let rest = &self.all[start as usize..];
        let end = rest.find(|next: char| {
            column += next.len_utf16() as u32;
            column > position.column || matches!(next, '\n' | '\r')
        });
        start as usize + end.unwrap_or(rest.len())
    }

    pub fn positions(&self, bytes: Range<usize>) -> Range<Position> {
        self.position(bytes.start)..self.position(bytes.end)
    }
}
