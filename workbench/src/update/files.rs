//! The files of a theory, and edits to them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use datr_compiler::internal::{Compilation, SourceFile};

use super::{diff, refusal};
use crate::text::visible;
use crate::{Error, Theory};

/// New text for a stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// Bytes of [`FileUpdate::old_text`]. It is empty where text is only added.
    pub range: Range<usize>,
    /// What stands there instead.
    pub text: String,
}

/// The changes to one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileUpdate {
    /// As messages name it.
    pub name: String,
    /// As it was opened. Source that was given as text has none.
    pub path: Option<PathBuf>,
    /// As the compiler reads it: decoded, with `\n` for line ends and no byte-order mark.
    pub old_text: String,
    /// In order, and none overlaps another.
    pub edits: Vec<Edit>,
    /// The whole new file, in the encoding and with the line ends of the old one.
    pub bytes: Vec<u8>,
    pub(super) old_bytes: Vec<u8>,
}

impl FileUpdate {
    /// The old text with the edits made.
    pub fn text(&self) -> String {
        apply(&self.old_text, 0, &self.edits)
    }

    /// The edits as a unified diff.
    pub fn diff(&self) -> String {
        diff::unified(&self.name, &self.old_text, &self.edits)
    }
}

/// Makes the edits in a stretch of text that starts at `offset`.
pub fn apply(text: &str, offset: usize, edits: &[Edit]) -> String {
    let (mut out, mut done) = (String::new(), 0);
    for edit in edits {
        out.extend([&text[done..edit.range.start - offset], &edit.text]);
        done = edit.range.end - offset;
    }
    out + &text[done..]
}

/// The edits of each file, by its number. Those at one place stay in the order of their making.
#[derive(Clone, Default)]
pub struct Edits(BTreeMap<usize, Vec<Edit>>);

impl Edits {
    pub fn replace(&mut self, file: usize, range: Range<usize>, text: String) {
        let edits = self.0.entry(file).or_default();
        let place =
            edits.partition_point(|it| (it.range.start, it.range.end) <= (range.start, range.end));
        edits.insert(place, Edit { range, text });
    }

    pub fn insert(&mut self, file: usize, at: usize, text: String) {
        if !text.is_empty() {
            self.replace(file, at..at, text);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// These edits, which only add text, followed by `later` ones of the text that they make.
    pub fn then(&self, later: &Self) -> Self {
        let mut both = Self::default();
        for (&file, later) in &later.0 {
            if !self.0.contains_key(&file) {
                both.0.insert(file, later.clone());
            }
        }
        for (&file, additions) in &self.0 {
            let mut later = later.0.get(&file).map_or(&[][..], Vec::as_slice);
            let (edits, mut added) = (both.0.entry(file).or_default(), 0);
            let moved = |edit: &Edit, added: usize| Edit {
                range: edit.range.start - added..edit.range.end - added,
                text: edit.text.clone(),
            };
            for Edit { range, text } in additions {
                let start = range.start + added;
                let (before, rest) =
                    later.split_at(later.partition_point(|it| it.range.end <= start));
                let within;
                (within, later) =
                    rest.split_at(rest.partition_point(|it| it.range.end <= start + text.len()));
                edits.extend(before.iter().map(|it| moved(it, added)));
                added += text.len();
                let (range, text) = (range.clone(), apply(text, start, within));
                edits.push(Edit { range, text });
            }
            edits.extend(later.iter().map(|it| moved(it, added)));
        }
        both
    }
}

/// A theory with its source.
pub struct Files<'a> {
    pub theory: &'a Theory,
    pub source: &'a Compilation,
    pub list: Vec<SourceFile<'a>>,
}

/// The number of the file that was named first.
pub const MAIN: usize = 0;

impl<'a> Files<'a> {
    pub fn source_of(theory: &Theory) -> Result<&Compilation, Error> {
        theory.source.as_deref().ok_or_else(|| {
            refusal("a compiled lexicon cannot be brought up to date").with_help("name its source")
        })
    }

    pub fn new(theory: &'a Theory) -> Result<Self, Error> {
        let source = Self::source_of(theory)?;
        let list = source.source_files();
        Ok(Self {
            theory,
            source,
            list,
        })
    }

    /// The files that edits make, and the theory that those compile to.
    pub fn compile(&self, edits: &Edits) -> Result<(Vec<FileUpdate>, Theory), Error> {
        let (mut updates, mut given) = (Vec::new(), Vec::new());
        for (&number, edits) in &edits.0 {
            let file = &self.list[number];
            let refuse =
                |why: String| refusal(visible(&format!("cannot change `{}`: {why}", file.name)));
            let old_bytes = self
                .source
                .bytes_of(file)
                .map_err(|it| refuse(it.to_string()))?;
            let each = edits.iter().map(|it| (it.range.clone(), &*it.text));
            let bytes = (self.source.splice((file, &old_bytes), each)).map_err(refuse)?;
            given.push((number, bytes.clone()));
            updates.push(FileUpdate {
                name: file.name.to_owned(),
                path: file.path.map(PathBuf::from),
                old_text: file.text.to_owned(),
                edits: edits.clone(),
                bytes,
                old_bytes,
            });
        }
        let theory = self
            .theory
            .with_files(self.source, &given)
            .map_err(|error| {
                let mut errors = error.diagnostics().iter();
                let first = errors.find(|it| it.severity == datr_compiler::Severity::Error);
                let why = first.map_or("", |it| &it.message);
                refusal(format!(
                    "the theory would no longer compile: {}",
                    visible(why)
                ))
            })?;
        Ok((updates, theory))
    }
}
