//! The open files, and the theories that they belong to.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use datr_compiler::Compiler;
use datr_compiler::internal::real_path;
use datr_vm::Limits;

use super::index::{Draft, EditorNames, View, with_text};
use super::jobs::TheoryStatus;
use super::loads::{FileSet, Loads};
use super::text::{Position, changed};
use crate::Theory;

/// The files that are open in an editor, each read as part of its theory.
///
/// A theory starts at its *root*: the file that loads the others, which is looked for in the folders
/// around each open file, and anywhere in those given to [`set_folders`](Self::set_folders).
/// A clone shares the texts, so another thread can answer from it while this one takes in edits.
#[derive(Clone, Default)]
pub struct Workspace {
    base: Compiler,
    /// The base, with the text of the open files.
    pub(super) compiler: Compiler,
    pub(super) limits: Limits,
    folders: Vec<PathBuf>,
    /// By real path.
    open: BTreeMap<PathBuf, Open>,
    pub(super) loads: Loads,
    /// Those that an open file belongs to, by their roots.
    pub(super) theories: BTreeMap<PathBuf, Active>,
}

#[derive(Clone)]
struct Open {
    /// The name that it was opened under.
    named: PathBuf,
    text: Arc<String>,
}

#[derive(Clone)]
pub(super) struct Active {
    pub draft: Arc<Draft>,
    pub members: FileSet,
    pub progress: TheoryStatus,
}

impl Workspace {
    /// One that compiles with this compiler, and allows each query these limits.
    pub fn new(compiler: Compiler, limits: Limits) -> Self {
        let base = compiler.clone();
        Self {
            base,
            compiler,
            limits,
            ..Self::default()
        }
    }

    /// Names the folders of the user's project.
    pub fn set_folders(&mut self, folders: impl IntoIterator<Item: Into<PathBuf>>) {
        self.folders = folders.into_iter().map(Into::into).collect();
        self.refresh();
    }

    /// Opens a file, which need not exist, or replaces all its text.
    pub fn set_text(&mut self, file: impl AsRef<Path>, text: impl Into<String>) {
        let (named, text) = (file.as_ref().to_owned(), Arc::new(text.into()));
        let real = real_path(&named);
        self.compiler = with_text(std::mem::take(&mut self.compiler), &real, &text);
        match self.open.insert(real.clone(), Open { named, text }) {
            Some(_) => {
                self.loads.reread(&self.compiler, &real, &self.open_paths());
                self.redraft(&FileSet::from([real]));
            }
            None => self.refresh_with(Some(real)),
        }
    }

    /// Replaces parts of an open file, each in the text that the one before has left.
    /// Without a range it is all of the text. A file that is not open is left alone.
    pub fn edit<'a>(
        &mut self,
        file: impl AsRef<Path>,
        changes: impl IntoIterator<Item = (Option<Range<Position>>, &'a str)>,
    ) {
        if let Some(Open { named, text }) = self.open.get(&real_path(file.as_ref())) {
            self.set_text(named.clone(), changed(text, changes));
        }
    }

    /// Goes back to what the disk has for a file.
    pub fn close(&mut self, file: impl AsRef<Path>) {
        let real = real_path(file.as_ref());
        self.open.remove(&real);
        self.compiler = (self.open.iter()).fold(self.base.clone(), |compiler, (real, open)| {
            with_text(compiler, real, &open.text)
        });
        self.refresh_with(Some(real));
    }

    /// Takes in what has changed on disk. Opening or closing a file does so too.
    pub fn refresh(&mut self) {
        self.refresh_with(None);
    }

    fn refresh_with(&mut self, opened_or_closed: Option<PathBuf>) {
        let open = self.open_paths();
        let mut changed = self.loads.refresh(&self.compiler, &self.folders, &open);
        changed.extend(opened_or_closed);
        self.redraft(&changed);
    }

    /// The file at which the theory of this one starts. If several theories load it, one whose
    /// root is open comes first. A word list that nothing loads has none.
    pub fn root(&self, file: impl AsRef<Path>) -> Option<PathBuf> {
        Some(self.names().of(&self.root_of(&real_path(file.as_ref()))?))
    }

    /// The files of every theory that an open file belongs to.
    pub fn files(&self) -> Vec<PathBuf> {
        let members = self.theories.values().flat_map(|theory| &theory.members);
        let (members, names) = (FileSet::from_iter(members.cloned()), self.names());
        members.iter().map(|real| names.of(real)).collect()
    }

    fn open_paths(&self) -> FileSet {
        self.open.keys().cloned().collect()
    }

    fn names(&self) -> EditorNames {
        let files = (self.open.iter()).map(|(real, open)| (real.clone(), open.named.clone()));
        let beside = self.open.values().filter_map(|open| open.named.parent());
        let folders = self.folders.iter().map(PathBuf::as_path).chain(beside);
        let folders = folders.map(|named| (real_path(named), named.to_owned()));
        EditorNames(files.chain(folders).collect())
    }

    fn root_of(&self, real: &Path) -> Option<PathBuf> {
        let roots = self.loads.roots([real]).into_iter();
        roots.min_by_key(|root| !self.open.contains_key(root))
    }

    /// Starts afresh on each theory that has one of these files.
    fn redraft(&mut self, changed: &FileSet) {
        let roots = FileSet::from_iter(self.open.keys().filter_map(|file| self.root_of(file)));
        let mut before = std::mem::take(&mut self.theories);
        for root in roots {
            let members = self.loads.members(&root);
            let old = before.get(&root);
            if old.is_some_and(|old| old.members == members && members.is_disjoint(changed)) {
                self.theories.extend(before.remove_entry(&root));
                continue;
            }
            let theory = Active {
                draft: Draft::new(&root, &self.compiler, self.names()),
                members,
                progress: old.map(|old| old.progress.restarted()).unwrap_or_default(),
            };
            self.theories.insert(root, theory);
        }
        for old in before.values() {
            old.draft.is_outdated.store(true, Ordering::Relaxed);
        }
    }

    pub(super) fn draft(&self, root: &Path) -> Arc<Draft> {
        match self.theories.get(root) {
            Some(theory) => Arc::clone(&theory.draft),
            None => Draft::new(root, &self.compiler, self.names()),
        }
    }

    pub(super) fn view(&self, file: &Path) -> Option<View> {
        let real = real_path(file);
        let within = |root: PathBuf| {
            let draft = self.draft(&root);
            let file = draft.index().files.iter().position(|it| it.real == real)?;
            Some(View { draft, file })
        };
        // A theory may end, at `#eof` or at a limit, before it gets to the file.
        within(self.root_of(&real)?).or_else(|| within(real.clone()))
    }

    /// Like [`view`](Self::view), unless the file is a word list.
    pub(super) fn view_of_source(&self, file: &Path) -> Option<View> {
        self.view(file).filter(|view| !view.skimmed().is_table())
    }

    /// The latest that has compiled of a file's theory, and whether that is its present text.
    pub(super) fn compiled(&self, view: &View) -> Option<(&Theory, bool)> {
        let progress = &self.theories.get(&view.draft.root)?.progress;
        Some((progress.theory.as_ref()?, progress.is_current))
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Workspace");
        fields
            .field("open", &self.open.keys())
            .finish_non_exhaustive()
    }
}
