//! Going through a theory's files as `read` does, but only to mark their tokens. No mistake stops it.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashSet;

use super::foreign::{dialect_of, has_extension};
use super::{comments, word_lists};
use crate::limits::{MAX_LOAD_DEPTH, MAX_SOURCE_BYTES};
use crate::source::{FileId, decode, files_to_load, real_path};
use crate::syntax::{
    Mark, Marked, MarkedStatement, Roles, Text, TokenKind, mark, mark_loads, read_name,
};
use crate::table::{Heading, Table};
use crate::{Compiler, Dialect};

/// The files of a theory, with their tokens.
pub struct Skim {
    /// The one that they were read in.
    pub dialect: Dialect,
    /// In the order in which they are first read.
    pub files: Vec<Skimmed>,
}

/// One file.
#[derive(Default)]
pub struct Skimmed {
    /// As it was named.
    pub path: PathBuf,
    /// As the compiler reads it. A workbook has none.
    pub text: Arc<String>,
    /// Of a word list, only the cells that name nodes. Each row is a statement.
    pub marked: Marked,
    /// Each file that it loads, with the mark that names it.
    pub loads: Vec<(usize, PathBuf)>,
    /// Whether it could be read. If not, it has no marks.
    pub is_read: bool,
    /// In a word list, the name that each mark stands for.
    pub(super) cells: Option<Vec<String>>,
    pub(super) dialect: Dialect,
}

impl Skimmed {
    /// Whether it is a word list.
    pub fn is_table(&self) -> bool {
        self.cells.is_some()
    }

    /// What a mark stands for: without quotes and escapes, and in NFC.
    pub fn name(&self, mark: usize) -> Cow<'_, str> {
        match &self.cells {
            Some(cells) => cells[mark].as_str().into(),
            None => read_name(&self.text[self.marked.marks[mark].range()], self.dialect),
        }
    }

    fn add_cell(&mut self, name: &str, written: Range<usize>, starts_row: bool) {
        let (marks, statements) = (&mut self.marked.marks, &mut self.marked.statements);
        let mut mark = Mark::new(TokenKind::Node, written);
        mark.is_definition = starts_row;
        if starts_row {
            statements.push(MarkedStatement {
                marks: marks.len()..0,
                sentences: 0..0,
                has_stop: true,
            });
        }
        marks.push(mark);
        if let Some(row) = statements.last_mut() {
            row.marks.end = marks.len();
        }
        self.cells.get_or_insert_default().push(name.to_owned());
    }
}

struct Skimmer<'a> {
    compiler: &'a Compiler,
    skim: Skim,
    seen: HashSet<PathBuf>,
    room: usize,
}

fn as_text<'a>(all: &'a str, dialect: Option<Dialect>, path: &Path) -> Text<'a> {
    let stated = dialect.or_else(|| Some(comments::dialect_in(all, FileId::FIRST).ok()??.0));
    Text::unnamed(all, stated.or(dialect_of(path)).unwrap_or_default())
}

/// The files that `#load NAME` means in the file `from`, or else the one that was tried.
fn find(
    compiler: &Compiler,
    name: &str,
    from: &Path,
    dialect: Dialect,
) -> Result<Vec<PathBuf>, Option<PathBuf>> {
    let own = from.parent().filter(|_| compiler.allows_load).ok_or(None)?;
    let found = files_to_load(&compiler.files, name, own, dialect);
    found.map(|it| it.paths).map_err(|missing| missing.tried)
}

/// The tokens of a text by itself. Without a dialect, its comment chooses.
pub fn mark_text(text: &str, dialect: Option<Dialect>) -> Marked {
    mark(
        as_text(text, dialect, Path::new("")),
        &mut Roles::new(),
        &mut |_, _, _| {},
    )
}

/// The files that one file loads or tries to, which is much less work than a [`Skim`].
/// `None` if it goes by the name of a word list, and so is no theory by itself.
pub fn loaded_by(compiler: &Compiler, path: &Path) -> Option<Vec<PathBuf>> {
    if has_extension(path, word_lists::TABLE_EXTENSIONS) {
        return None;
    }
    let mut paths = Vec::new();
    if let Ok(bytes) = compiler.files.read(path, MAX_SOURCE_BYTES)
        && let Ok(decoded) = decode(bytes, compiler.stated_encoding().ok().flatten())
    {
        let text = as_text(&decoded.text, compiler.dialect, path);
        mark_loads(text, &mut |name, _, _| {
            paths.extend(find(compiler, name, path, text.dialect).unwrap_or_else(Vec::from_iter))
        });
    }
    Some(paths)
}

impl Skim {
    /// Skims a file and all that it loads. What cannot be read has no text.
    pub fn new(compiler: &Compiler, root: &Path) -> Self {
        let skim = Self {
            dialect: Dialect::default(),
            files: Vec::new(),
        };
        let mut skimmer = Skimmer {
            compiler,
            skim,
            seen: HashSet::new(),
            room: MAX_SOURCE_BYTES,
        };
        skimmer.add(root, 0, &mut Roles::new());
        skimmer.skim
    }
}

impl Skimmer<'_> {
    fn add(&mut self, path: &Path, depth: usize, roles: &mut Roles) {
        if depth > MAX_LOAD_DEPTH || !self.seen.insert(real_path(path)) {
            return;
        }
        let place = self.skim.files.len();
        self.skim.files.push(Skimmed::default());
        let mut file = self.read(path, depth, roles).unwrap_or_default();
        file.path = path.to_owned();
        self.skim.files[place] = file;
    }

    fn read(&mut self, path: &Path, depth: usize, roles: &mut Roles) -> Option<Skimmed> {
        let bytes = self.compiler.files.read(path, self.room).ok()?;
        self.room = self.room.checked_sub(bytes.len())?;
        let encoding = self.compiler.stated_encoding().ok()?;
        if depth > 0 && word_lists::is_table(path, &bytes, encoding, self.skim.dialect) {
            let table = Table::from_bytes("", bytes, encoding.map(|encoding| encoding.name()));
            return Some(skim_table(&table.ok()?, self.skim.dialect));
        }
        let all = decode(bytes, encoding).ok()?.text;
        let chosen = match depth {
            0 => self.compiler.dialect,
            _ => Some(self.skim.dialect),
        };
        let text = as_text(&all, chosen, path);
        self.skim.dialect = text.dialect;
        let mut loads = Vec::new();
        let marked = mark(text, roles, &mut |name, mark, roles| {
            for loaded in find(self.compiler, name, path, text.dialect).unwrap_or_default() {
                self.add(&loaded, depth + 1, roles);
                loads.push((mark, loaded));
            }
        });
        Some(Skimmed {
            text: Arc::new(all),
            marked,
            loads,
            is_read: true,
            dialect: self.skim.dialect,
            ..Skimmed::default()
        })
    }
}

fn skim_table(table: &Table, dialect: Dialect) -> Skimmed {
    let mut file = Skimmed {
        text: table.text().cloned().unwrap_or_default(),
        cells: Some(Vec::new()),
        dialect,
        ..Skimmed::default()
    };
    let read = table.word_lists();
    file.is_read = read.is_ok();
    let (lists, _) = read.unwrap_or_default();
    for (heading, name, written) in lists.iter().flat_map(|list| list.cells()) {
        if !matches!(heading, Heading::Path(_)) {
            let written = table.text().map_or(0..0, |_| written);
            file.add_cell(name, written, matches!(heading, Heading::Node));
        }
    }
    file
}
