//! Source files, and places in them.

mod characters;
mod decode;
mod files;
mod find;
mod labels;
mod meanings;
mod patterns;
mod splice;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

pub use characters::{deceptive_character, invisible_in};
pub use decode::{DecodedFile, Doubt, DoubtKind, decode, foreign_kind, sniff_utf16};
pub use files::{Files, real_path};
pub use find::{Content, files_to_load, read_content};
pub use labels::{find_encoding, is_encoding_directive};
use meanings::Meanings;
pub use splice::splice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// Bytes of a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    file: FileId,
    start: u32,
    end: u32,
}

impl FileId {
    pub const FIRST: Self = Self(0);

    /// Its place among the files, in the order in which they were read.
    pub fn number(self) -> usize {
        self.0 as usize
    }

    pub fn span(self, range: Range<usize>) -> Span {
        Span {
            file: self,
            start: range.start as u32,
            end: range.end as u32,
        }
    }
}

impl Span {
    pub fn file(self) -> FileId {
        self.file
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn through(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    /// The place just after it.
    pub fn end(self) -> Self {
        Self {
            start: self.end,
            ..self
        }
    }
}

/// Whether only an indent follows the last line break of `before`.
pub fn ends_in_indent(before: &str) -> bool {
    before.trim_end_matches([' ', '\t']).ends_with('\n')
}

struct SourceFile {
    name: String,
    text: Arc<String>,
    /// Made on first use, which a clean compile never gets to.
    line_starts: OnceLock<Vec<u32>>,
    /// Only a table has these.
    meanings: Option<Meanings>,
    /// Whether the text only stands in for a sheet of a workbook.
    is_transcript: bool,
}

/// The start of a span, as people count.
pub struct LinePosition<'a> {
    pub file: &'a str,
    pub line: usize,
    /// The line up to the place, and from it on.
    pub before: &'a str,
    pub after: &'a str,
}

impl LinePosition<'_> {
    pub fn column(&self) -> usize {
        self.before.chars().count() + 1
    }
}

#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// Those that came from the file system, in the order they were read.
    pub paths: Vec<PathBuf>,
}

impl Sources {
    pub fn add(&mut self, name: String, text: Arc<String>) -> FileId {
        let line_starts = OnceLock::new();
        self.files.push(SourceFile {
            name,
            text,
            line_starts,
            meanings: None,
            is_transcript: false,
        });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn first(&self) -> Option<FileId> {
        self.files.first().map(|_| FileId::FIRST)
    }

    pub fn add_table(&mut self, name: String, text: Arc<String>, is_transcript: bool) -> FileId {
        let file = self.add(name, text);
        self.files[file.0 as usize].meanings = Some(Meanings::default());
        self.files[file.0 as usize].is_transcript = is_transcript;
        file
    }

    /// Says what the next cell of a table stands for.
    pub fn set_meaning(&mut self, cell: Span, sentence: &str) {
        if let Some(meanings) = &mut self.files[cell.file.0 as usize].meanings {
            meanings.push(cell.range(), sentence);
        }
    }

    pub fn is_in_table(&self, span: Span) -> bool {
        self.files[span.file.0 as usize].meanings.is_some()
    }

    /// For a cell of a table, this is the sentence that it stands for.
    pub fn text(&self, span: Span) -> &str {
        let file = &self.files[span.file.0 as usize];
        let meaning = file
            .meanings
            .as_ref()
            .and_then(|meanings| meanings.of(span.range()));
        meaning.unwrap_or(&file.text[span.range()])
    }

    /// Just what stands at a span, unless it is in a workbook.
    pub fn editable(&self, span: Span) -> Option<&str> {
        let file = &self.files[span.file.0 as usize];
        (!file.is_transcript).then(|| &file.text[span.range()])
    }

    /// A line of the latest file with this name, counted from 1.
    pub fn line(&self, name: &str, line: usize) -> Option<Span> {
        let index = self.files.iter().rposition(|file| file.name == name)?;
        let mut lines = self.files[index].text.split('\n');
        let start = lines
            .by_ref()
            .take(line - 1)
            .map(|line| line.len() + 1)
            .sum();
        Some(FileId(index as u32).span(start..start + lines.next()?.len()))
    }

    /// All the text of its file before a span, and after it.
    pub fn around(&self, span: Span) -> (&str, &str) {
        let text = &self.files[span.file.0 as usize].text;
        (&text[..span.start as usize], &text[span.end as usize..])
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file.0 as usize].name
    }

    pub fn whole(&self, file: FileId) -> &str {
        &self.files[file.0 as usize].text
    }

    pub fn texts(&self) -> impl Iterator<Item = (FileId, &str)> {
        (0..)
            .map(FileId)
            .zip(self.files.iter().map(|file| file.text.as_str()))
    }

    /// The texts that may hold comments, which tables do not.
    pub fn datr_texts(&self) -> impl Iterator<Item = (FileId, &str)> {
        self.texts()
            .filter(|(file, _)| !self.is_in_table(file.span(0..0)))
    }

    pub fn locate(&self, span: Span) -> LinePosition<'_> {
        let file = &self.files[span.file.0 as usize];
        let starts = file.line_starts.get_or_init(|| {
            let after_breaks =
                memchr::memchr_iter(b'\n', file.text.as_bytes()).map(|at| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let line = starts.partition_point(|&start| start <= span.start);
        let end = starts
            .get(line)
            .map_or(file.text.len(), |&next| next as usize - 1);
        LinePosition {
            file: &file.name,
            line,
            before: &file.text[starts[line - 1] as usize..span.start as usize],
            after: &file.text[span.start as usize..end],
        }
    }
}
