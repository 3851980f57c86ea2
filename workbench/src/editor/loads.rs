//! Which files load which, so that a file can be read as part of its theory.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use datr_compiler::Compiler;
use datr_compiler::internal::{loaded_by, real_path};

/// A workspace may be someone's whole home folder. The nearest entries are looked at first.
const MAX_ENTRIES: usize = 20_000;

pub type FileSet = BTreeSet<PathBuf>;

#[derive(Clone, PartialEq)]
struct Known {
    /// Its size and time, if it is on disk and not open.
    stamp: Option<(u64, Option<SystemTime>)>,
    /// `None` for a word list.
    loads: Option<FileSet>,
}

/// All paths here are real ones.
#[derive(Clone, Default)]
pub struct Loads(BTreeMap<PathBuf, Known>);

fn stamp(file: &Path) -> Option<(u64, Option<SystemTime>)> {
    let metadata = file.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()))
}

fn is_source(path: &Path) -> bool {
    crate::is_theory_name(path) && path.is_file()
}

/// The sources in the folders around each open file, and at any depth in `folders`.
fn candidates(folders: &[PathBuf], open: &FileSet) -> FileSet {
    let around = open.iter().flat_map(|file| file.ancestors().skip(1));
    let around = FileSet::from_iter(around.map(Path::to_owned));
    let mut pending = VecDeque::from_iter(around.into_iter().rev().map(|folder| (folder, false)));
    pending.extend(folders.iter().map(|folder| (folder.clone(), true)));
    let (mut found, mut room) = (FileSet::new(), MAX_ENTRIES);
    while let Some((folder, is_deep)) = pending.pop_front() {
        for entry in folder.read_dir().into_iter().flatten().flatten().take(room) {
            room -= 1;
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if is_deep && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push_back((path, true));
            } else if is_source(&path) {
                found.insert(real_path(&path));
            }
        }
    }
    found
}

impl Loads {
    /// Looks at the disk again, and returns the files that have changed there.
    pub fn refresh(&mut self, compiler: &Compiler, folders: &[PathBuf], open: &FileSet) -> FileSet {
        let before = std::mem::take(self);
        let mut files = Vec::from_iter(candidates(folders, open));
        files.extend(open.iter().cloned());
        self.add(compiler, files, open, &before);
        let changed = (self.0.iter()).filter(|(file, known)| before.0.get(*file) != Some(known));
        changed.map(|(file, _)| file.clone()).collect()
    }

    /// For a file whose text in memory has changed.
    pub fn reread(&mut self, compiler: &Compiler, file: &Path, open: &FileSet) {
        self.0.remove(file);
        self.add(compiler, vec![file.to_owned()], open, &Self::default());
    }

    fn add(
        &mut self,
        compiler: &Compiler,
        mut pending: Vec<PathBuf>,
        open: &FileSet,
        before: &Self,
    ) {
        while let Some(file) = pending.pop() {
            if self.0.contains_key(&file) {
                continue;
            }
            let stamp = stamp(&file).filter(|_| !open.contains(&file));
            let unchanged =
                (before.0.get(&file)).filter(|old| stamp.is_some() && old.stamp == stamp);
            // What a name or a pattern finds can change though the file that holds it does not.
            let loads = match unchanged {
                Some(old) if old.loads.as_ref().is_none_or(FileSet::is_empty) => old.loads.clone(),
                _ => loaded_by(compiler, &file)
                    .map(|paths| paths.iter().map(|it| real_path(it)).collect()),
            };
            pending.extend(loads.iter().flatten().cloned());
            self.0.insert(file, Known { stamp, loads });
        }
    }

    fn loaded(&self, file: &Path) -> impl Iterator<Item = &Path> + use<'_> {
        let loads = self.0.get(file).and_then(|known| known.loads.as_ref());
        loads.into_iter().flatten().map(PathBuf::as_path)
    }

    /// The file and all that it loads, however indirectly.
    pub fn members(&self, root: &Path) -> FileSet {
        let members = closure([root], |file| self.loaded(file));
        members.into_iter().map(Path::to_owned).collect()
    }

    /// The files that lead to any of these, and that no file outside their own theory loads.
    pub fn roots<'a>(&'a self, files: impl IntoIterator<Item = &'a Path>) -> FileSet {
        let mut loaders = HashMap::<&Path, Vec<&Path>>::new();
        for loader in self.0.keys() {
            for file in self.loaded(loader) {
                loaders.entry(file).or_default().push(loader);
            }
        }
        let above = closure(files, |file| {
            loaders.get(file).into_iter().flatten().copied()
        });
        let is_table = |file| self.0.get(file).is_some_and(|known| known.loads.is_none());
        let mut above = Vec::from_iter(above.into_iter().filter(|&file| !is_table(file)));
        // Of files that load one another, the root is the highest that loads the most.
        above.sort_by_cached_key(|&file| {
            (
                file.iter().count(),
                Reverse(self.loaded(file).count()),
                file,
            )
        });
        let (mut roots, mut reached) = (FileSet::new(), HashSet::new());
        for file in above {
            if !reached.contains(file) {
                for member in closure([file], |file| self.loaded(file)) {
                    roots.remove(member);
                    reached.insert(member);
                }
                roots.insert(file.to_owned());
            }
        }
        roots
    }
}

fn closure<'a, Next: Iterator<Item = &'a Path>>(
    starts: impl IntoIterator<Item = &'a Path>,
    next: impl Fn(&'a Path) -> Next,
) -> HashSet<&'a Path> {
    let (mut found, mut pending) = (HashSet::new(), Vec::from_iter(starts));
    while let Some(file) = pending.pop() {
        if found.insert(file) {
            pending.extend(next(file));
        }
    }
    found
}
