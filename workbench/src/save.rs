//! Writing files safely.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces a file so that a crash or a full disk leaves the old one whole: writes a temporary
/// file beside `path`, syncs it and renames it into place. It keeps its permissions. A device or a
/// pipe is written to instead, and so is a file named by an open descriptor, such as `/dev/fd/3`,
/// at its end.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    prepare(path, bytes)?.finish()
}

/// Like [`save`] for several files, none of which is replaced until all have been written.
/// An error comes with the file that caused it.
pub fn save_all<'a>(files: &[(&'a Path, &[u8])]) -> Result<(), (&'a Path, io::Error)> {
    let mut prepared = Vec::new();
    for &(path, bytes) in files {
        prepared.push((path, prepare(path, bytes).map_err(|error| (path, error))?));
    }
    // Writing to a pipe may well fail, and renaming hardly can.
    prepared.sort_by_key(|(_, file)| matches!(file, Prepared::Temporary(..)));
    (prepared.into_iter()).try_for_each(|(path, file)| file.finish().map_err(|error| (path, error)))
}

enum Prepared<'a> {
    Stream(File, &'a [u8]),
    /// A whole new file, and the name that it is to take.
    Temporary(NamedTempFile, PathBuf),
}

impl Prepared<'_> {
    fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream, bytes) => stream.write_all(bytes),
            Self::Temporary(file, path) => {
                file.persist(&path)?;
                // This makes the rename durable where folders can be synced, which is not everywhere.
                _ = File::open(path.parent().unwrap_or(&path)).and_then(|it| it.sync_all());
                Ok(())
            }
        }
    }
}

fn prepare<'a>(path: &Path, bytes: &'a [u8]) -> io::Result<Prepared<'a>> {
    // A device or a pipe must be written to, not replaced.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return Ok(Prepared::Stream(File::create(path)?, bytes));
    }
    // A symbolic link stays a link, even if its target does not exist yet.
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        if is_descriptor(&path) {
            return Ok(Prepared::Stream(
                File::options().append(true).open(path)?,
                bytes,
            ));
        }
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path.pop();
        path.push(target);
    }
    let folder = path.parent().unwrap_or(&path);
    // Created like any new file, since `tempfile` would make it private to its owner.
    let mut file = tempfile::Builder::new()
        .prefix(".datrc")
        .make_in(folder, |path| File::create_new(path))?;
    if let Ok(old) = fs::metadata(&path) {
        keep_access(&old, file.as_file())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(Prepared::Temporary(file, path))
}

/// Gives the new file the mode of the old one, and its owner and group where that is allowed.
fn keep_access(old: &fs::Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    match new.metadata()?.permissions() == old.permissions() {
        // Some file systems have one mode for all files, and refuse to set it.
        true => Ok(()),
        false => new.set_permissions(old.permissions()),
    }
}

/// Whoever opened such a file has already emptied it, or wants it added to.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some_and(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}
