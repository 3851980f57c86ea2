//! Places in a text, as editors count them.

use std::borrow::Cow;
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

/// The last byte of each line break, and then the end of the text.
fn line_ends(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
    let breaks = breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    breaks.chain([text.len()])
}

/// Each with its line break, which the last may lack.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let line =
        move |end: usize| &text[std::mem::replace(&mut start, end + 1)..text.len().min(end + 1)];
    line_ends(text).map(line).filter(|line| !line.is_empty())
}

/// The text after each change in turn. A rename in a large lexicon comes back from the editor as
/// a change for every word, so each copies only its own lines.
pub(super) fn changed<'a>(
    text: &str,
    changes: impl IntoIterator<Item = (Option<Range<Position>>, &'a str)>,
) -> String {
    let mut all = Vec::from_iter(lines(text).map(Cow::from));
    for (range, new) in changes {
        let Some(Range { start, end }) = range else {
            all = lines(new).map(Cow::from).collect();
            continue;
        };
        let (start, end) = (start.min(end), start.max(end));
        // With the line before, whose CR may be about to get an LF.
        let first = all.len().min(start.line as usize).saturating_sub(1);
        let touched = first..all.len().min(end.line.saturating_add(1) as usize);
        let old = Text::new(Arc::new(all[touched.clone()].concat()));
        let [start, end] = [start, end].map(|at| {
            let line = at.line - first as u32;
            old.offset(Position { line, ..at })
        });
        let new = [&old.all[..start], new, &old.all[end..]].concat();
        all.splice(touched, lines(&new).map(|line| line.to_owned().into()));
    }
    all.concat()
}

impl Text {
    pub fn new(all: Arc<String>) -> Self {
        let (mut known, mut start) = (Vec::new(), 0);
        for (end, line) in line_ends(&all).zip(0..) {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changes_by_lines_give_what_changes_to_the_whole_text_do() {
        let places = (0..5).flat_map(|line| (0..3).map(move |column| Position { line, column }));
        let ranges = places
            .clone()
            .flat_map(|start| places.clone().map(move |end| start..end));
        let changes = ranges.flat_map(|it| ["", "\n", "😀\r"].map(|new| (Some(it.clone()), new)));
        let changes = Vec::from_iter(changes);
        let plainly = |text: String, (range, new): &(Option<Range<Position>>, &str)| {
            let (text, range) = (Text::new(Arc::new(text)), range.clone().unwrap());
            let [one, other] = [range.start, range.end].map(|at| text.offset(at));
            [
                &text.all[..one.min(other)],
                new,
                &text.all[one.max(other)..],
            ]
            .concat()
        };
        for text in ["", "a\rb\n\r\n", "😀\r\r\nc\nd"] {
            for first in &changes {
                for second in changes.iter().step_by(37) {
                    let expected = [first, second].into_iter().fold(text.to_owned(), plainly);
                    assert_eq!(changed(text, [first.clone(), second.clone()]), expected);
                }
            }
        }
    }
}
