//! A theory at one moment: its files, their tokens, and the names that the editor knows them by.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use datr_compiler::Compiler;
use datr_compiler::internal::{Mark, MarkedStatement, Skim, Skimmed, TokenKind, real_path};

use super::text::{Place, Position, Text};

/// Text from an editor is UTF-8 whatever encoding is stated for files, and this mark says so.
pub fn with_text(compiler: Compiler, file: &Path, text: &str) -> Compiler {
    compiler.file(file, ["\u{feff}", text].concat())
}

/// Real paths of files and folders, each with the name that the editor has for it.
pub struct EditorNames(pub Vec<(PathBuf, PathBuf)>);

impl EditorNames {
    /// An editor takes two names of one file for two files.
    pub fn of(&self, real: &Path) -> PathBuf {
        let ways = (self.0.iter())
            .filter_map(|(known, named)| Some((named, real.strip_prefix(known).ok()?)));
        match ways.min_by_key(|(_, way)| way.as_os_str().len()) {
            Some((named, way)) => named.iter().chain(way).collect(),
            None => real.to_owned(),
        }
    }
}

/// One state of the text of a theory.
pub struct Draft {
    pub root: PathBuf,
    /// It has the text of the open files.
    pub compiler: Compiler,
    pub is_outdated: AtomicBool,
    names: EditorNames,
    index: OnceLock<TheoryIndex>,
}

pub struct TheoryIndex {
    pub skim: Skim,
    /// For each file of the skim.
    pub files: Vec<IndexedFile>,
}

pub struct IndexedFile {
    pub real: PathBuf,
    pub named: PathBuf,
    pub text: Text,
}

impl Draft {
    pub fn new(root: &Path, compiler: &Compiler, names: EditorNames) -> Arc<Self> {
        Arc::new(Self {
            root: root.to_owned(),
            compiler: compiler.clone(),
            is_outdated: AtomicBool::new(false),
            names,
            index: OnceLock::new(),
        })
    }

    pub fn index(&self) -> &TheoryIndex {
        self.index.get_or_init(|| {
            let skim = Skim::new(&self.compiler, &self.root);
            let file = |file: &Skimmed| {
                let (real, text) = (real_path(&file.path), Text::new(Arc::clone(&file.text)));
                IndexedFile {
                    named: self.names.of(&real),
                    real,
                    text,
                }
            };
            let files = skim.files.iter().map(file).collect();
            TheoryIndex { skim, files }
        })
    }
}

/// A token of a theory: the number of its file, and its place among the marks there.
pub type Spot = (usize, usize);

impl TheoryIndex {
    pub fn mark(&self, (file, mark): Spot) -> Mark {
        self.skim.files[file].marked.marks[mark]
    }

    pub fn place(&self, file: usize, bytes: Range<usize>) -> Place {
        let IndexedFile { named, text, .. } = &self.files[file];
        Place {
            file: named.clone(),
            range: text.positions(bytes),
        }
    }

    pub fn place_of(&self, spot: Spot) -> Place {
        self.place(spot.0, self.mark(spot).range())
    }

    pub fn name(&self, (file, mark): Spot) -> Cow<'_, str> {
        self.skim.files[file].name(mark)
    }

    /// File by file.
    pub fn all(&self, kind: TokenKind) -> impl Iterator<Item = Spot> {
        let files = self.skim.files.iter().enumerate();
        files.flat_map(move |(number, file)| {
            let marks = file.marked.marks.iter().enumerate();
            marks.filter_map(move |(at, mark)| (mark.kind == kind).then_some((number, at)))
        })
    }

    pub fn named(&self, kind: TokenKind, name: &str) -> impl Iterator<Item = Spot> {
        self.all(kind).filter(move |&spot| self.name(spot) == name)
    }

    pub fn definitions(&self, kind: TokenKind, name: &str) -> impl Iterator<Item = Spot> {
        (self.named(kind, name)).filter(|&spot| self.mark(spot).is_definition)
    }

    pub fn defines_node(&self, name: &str) -> bool {
        self.definitions(TokenKind::Node, name).next().is_some()
    }
}

/// The bytes of a stretch of marks, which is not empty.
pub fn bytes_of(file: &Skimmed, marks: &Range<usize>) -> Range<usize> {
    let all = &file.marked.marks;
    all[marks.start].range().start..all[marks.end - 1].range().end
}

/// The last statement that starts at a mark or before it.
pub fn statement_of(file: &Skimmed, mark: usize) -> Option<&MarkedStatement> {
    let all = &file.marked.statements;
    all[..all.partition_point(|it| it.marks.start <= mark)].last()
}

pub fn is_name(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(kind, Node | Variable | Feature | Atom | File | Directive)
}

/// One file within its theory.
pub struct View {
    pub draft: Arc<Draft>,
    pub file: usize,
}

impl View {
    pub fn index(&self) -> &TheoryIndex {
        self.draft.index()
    }

    pub fn skimmed(&self) -> &Skimmed {
        &self.index().skim.files[self.file]
    }

    pub fn text(&self) -> &Text {
        &self.index().files[self.file].text
    }

    pub fn marks(&self) -> &[Mark] {
        &self.skimmed().marked.marks
    }

    pub fn kind(&self, mark: usize) -> TokenKind {
        self.marks()[mark].kind
    }

    /// The token under the cursor. A name that ends there wins over a sign that starts there.
    pub fn mark_at(&self, at: Position) -> Option<usize> {
        let (marks, offset) = (self.marks(), self.text().offset(at));
        let first = marks.partition_point(|mark| mark.range().end < offset);
        let touched = (first..marks.len()).take_while(|&mark| marks[mark].range().start <= offset);
        touched.max_by_key(|&mark| is_name(marks[mark].kind))
    }
}
