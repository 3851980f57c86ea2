//! Replacing a file so that a crash or a full disk leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Writes a temporary file beside `path`, syncs it and renames it into place.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A device or a pipe must be written to, not replaced.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    // A symbolic link stays a link.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Created like any new file, since `tempfile` would make it private to its owner.
    let mut file = tempfile::Builder::new()
        .prefix(".datrc")
        .make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    // This makes the rename durable where folders can be synced, which is not everywhere.
    _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
