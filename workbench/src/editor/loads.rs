//! Which files load which, so that a file can be read as part of its theory.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use datr_compiler::Compiler;
use datr_compiler::internal::{loaded_by, real_path};

/// The extensions of the files that are looked into without being open or loaded.
const EXTENSIONS: [&str; 3] = ["dtr", "datr", "katr"];
/// A workspace may be someone's whole home folder. The nearest entries are looked at first.
const MAX_ENTRIES: usize = 20_000;

pub type Paths = BTreeSet<PathBuf>;

#[derive(Clone, PartialEq)]
struct Known {
    /// Its size and time, if it is on disk and not open.
    stamp: Option<(u64, Option<SystemTime>)>,
    /// `None` for a word list.
    loads: Option<Paths>,
}

/// All paths here are real ones.
#[derive(Clone, Default)]
pub struct Loads(BTreeMap<PathBuf, Known>);

fn stamp(file: &Path) -> Option<(u64, Option<SystemTime>)> {
    let metadata = file.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()))
}

/// The sources in the folders around each open file, and at any depth in `folders`.
fn candidates(folders: &[PathBuf], open: &Paths) -> Paths {
    let around = open.iter().flat_map(|file| file.ancestors().skip(1));
    let around = Paths::from_iter(around.map(Path::to_owned));
    let mut pending = VecDeque::from_iter(around.into_iter().rev().map(|folder| (folder, false)));
    pending.extend(folders.iter().map(|folder| (folder.clone(), true)));
    let (mut found, mut room) = (Paths::new(), MAX_ENTRIES);
    while let Some((folder, is_deep)) = pending.pop_front() {
        for entry in folder.read_dir().into_iter().flatten().flatten().take(room) {
            room -= 1;
            let path = entry.path();
            let extension = path.extension().unwrap_or_default();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if is_deep && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push_back((path, true));
            } else if EXTENSIONS
                .iter()
                .any(|it| extension.eq_ignore_ascii_case(it))
                && path.is_file()
            {
                found.insert(real_path(&path));
            }
        }
    }
    found
}

impl Loads {
    /// Looks at the disk again, and returns the files that have changed there.
    pub fn refresh(&mut self, compiler: &Compiler, folders: &[PathBuf], open: &Paths) -> Paths {
        let before = std::mem::take(self);
        let files = candidates(folders, open)
            .into_iter()
            .chain(open.iter().cloned());
        self.add(compiler, files.collect(), open, &before);
        let changed = (self.0.iter()).filter(|(file, known)| before.0.get(*file) != Some(known));
        changed.map(|(file, _)| file.clone()).collect()
    }

    /// For a file whose text in memory has changed.
    pub fn reread(&mut self, compiler: &Compiler, file: &Path, open: &Paths) {
        self.0.remove(file);
        self.add(compiler, vec![file.to_owned()], open, &Self::default());
    }

    fn add(&mut self, compiler: &Compiler, mut pending: Vec<PathBuf>, open: &Paths, before: &Self) {
        while let Some(file) = pending.pop() {
            if self.0.contains_key(&file) {
                continue;
            }
            let stamp = stamp(&file).filter(|_| !open.contains(&file));
            // What a name or a pattern finds can change though the file that holds it does not.
            let loads = match before
                .0
                .get(&file)
                .filter(|old| stamp.is_some() && old.stamp == stamp)
            {
                Some(old) if old.loads.as_ref().is_none_or(Paths::is_empty) => old.loads.clone(),
                _ => loaded_by(compiler, &file)
                    .map(|paths| paths.iter().map(|it| real_path(it)).collect()),
            };
            pending.extend(loads.iter().flatten().cloned());
            self.0.insert(file, Known { stamp, loads });
        }
    }

    fn loaded(&self, file: &Path) -> impl Iterator<Item = &PathBuf> {
        self.0
            .get(file)
            .into_iter()
            .flat_map(|known| &known.loads)
            .flatten()
    }

    fn loaders(&self, file: &Path) -> impl Iterator<Item = &PathBuf> {
        let has_it = move |known: &Known| known.loads.as_ref().is_some_and(|it| it.contains(file));
        self.0
            .iter()
            .filter(move |(_, known)| has_it(known))
            .map(|(loader, _)| loader)
    }

    /// The file and all that it loads, however indirectly.
    pub fn members(&self, root: &Path) -> Paths {
        closure(root, |file| self.loaded(file).cloned().collect())
    }

    /// The files that lead to this one, and that no file outside their own theory loads.
    pub fn roots(&self, file: &Path) -> Vec<PathBuf> {
        let above = |file: &Path| closure(file, |file| self.loaders(file).cloned().collect());
        // Of files that load one another, the highest that loads the most.
        let rank = |file: &&PathBuf| (file.iter().count(), Reverse(self.loaded(file).count()));
        let is_root = |file: &PathBuf| {
            let is_table = self.0.get(file).is_some_and(|known| known.loads.is_none());
            let ring = above(file);
            !is_table
                && ring.is_subset(&self.members(file))
                && ring.iter().min_by_key(rank) == Some(file)
        };
        above(file).into_iter().filter(is_root).collect()
    }
}

fn closure(start: &Path, next: impl Fn(&Path) -> Vec<PathBuf>) -> Paths {
    let (mut found, mut pending) = (Paths::new(), vec![start.to_owned()]);
    while let Some(file) = pending.pop() {
        if !found.contains(&file) {
            pending.extend(next(&file));
            found.insert(file);
        }
    }
    found
}
