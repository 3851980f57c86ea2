//! The files that a compilation sees: those given in memory, and behind them the file system.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use datr_machine::notation::normalize;

#[derive(Clone, Default)]
pub struct Files {
    /// By their real paths.
    given: BTreeMap<PathBuf, Arc<Vec<u8>>>,
}

/// The one name that all the names of a file lead to, whether or not the file exists.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let mut real = Path::new(".").canonicalize().unwrap_or_default();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if real.file_name().is_some() => _ = real.pop(),
                _ => real.push(part),
            }
            real = real.canonicalize().unwrap_or(real);
        }
        real
    })
}

/// The name of a file in NFC.
pub fn composed(name: &OsStr) -> String {
    normalize(&name.to_string_lossy(), &mut String::new()).to_owned()
}

/// Reads on into `bytes`, stopping one byte past `limit` so that the caller can refuse the file.
pub fn read_limited(file: &mut File, mut bytes: Vec<u8>, limit: usize) -> io::Result<Vec<u8>> {
    let rest = (limit + 1).saturating_sub(bytes.len()) as u64;
    bytes.try_reserve_exact(file.metadata()?.len().min(rest) as usize)?;
    file.take(rest).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Files {
    pub fn give(&mut self, path: &Path, bytes: Vec<u8>) {
        self.given.insert(real_path(path), Arc::new(bytes));
    }

    fn given(&self, path: &Path) -> Option<&[u8]> {
        if self.given.is_empty() {
            return None;
        }
        self.given.get(&real_path(path)).map(|bytes| &bytes[..])
    }

    /// The first part of the way from `folder` to each given file within it.
    fn given_within(&self, folder: &Path) -> impl Iterator<Item = OsString> {
        let folder = real_path(folder);
        let ways = (self.given.keys()).filter_map(move |path| path.strip_prefix(&folder).ok());
        ways.filter_map(|way| Some(way.iter().next()?.to_owned()))
    }

    pub fn is_file(&self, path: &Path) -> bool {
        path.is_file() || self.given(path).is_some()
    }

    /// `folder` joined with `name`, in which each accent is composed or not as the file system has it.
    /// A Mac stores the `ö` of `wörter.dtr` as two characters, and copies keep that.
    pub fn join(&self, folder: &Path, name: impl AsRef<Path>) -> PathBuf {
        let (mut path, name) = (folder.to_owned(), name.as_ref());
        if name.as_os_str().is_ascii() {
            return path.join(name);
        }
        for part in name.components().map(Component::as_os_str) {
            let is_there = |path: PathBuf| self.is_file(&path) || self.is_folder(&path);
            let mut stored = None;
            if !part.is_ascii() && !is_there(path.join(part)) {
                let mut names = self.names_in(&path).into_iter().flatten();
                stored = names.find(|other| composed(other) == composed(part));
            }
            path.push(stored.as_deref().unwrap_or(part));
        }
        path
    }

    /// The empty path is the working folder.
    pub fn is_folder(&self, path: &Path) -> bool {
        Path::new(".").join(path).is_dir()
            || !self.given.is_empty() && self.given_within(path).next().is_some()
    }

    /// Stops one byte past `limit`, so that the caller can refuse the file.
    pub fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        match self.given(path) {
            Some(bytes) => Ok(bytes[..bytes.len().min(limit + 1)].to_vec()),
            None => read_limited(&mut File::open(path)?, Vec::new(), limit),
        }
    }

    /// None if it is no folder.
    pub fn names_in(&self, folder: &Path) -> io::Result<BTreeSet<OsString>> {
        let mut names = BTreeSet::from_iter(self.given_within(folder));
        let listed = Path::new(".").join(folder);
        if listed.is_dir() {
            for entry in listed.read_dir()? {
                names.insert(entry?.file_name());
            }
        }
        Ok(names)
    }
}

impl fmt::Debug for Files {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.given.keys()).finish()
    }
}
