//! Noticing that source files have changed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// What shows that a file has changed. `None` while it is missing.
type Stamp = Option<(Option<SystemTime>, u64)>;

fn stamp(file: &Path) -> Stamp {
    let metadata = std::fs::metadata(file)
        .ok()
        .filter(|metadata| metadata.is_file())?;
    Some((metadata.modified().ok(), metadata.len()))
}

/// Files stay watched once seen, since a failed attempt may not get as far as them.
#[derive(Default)]
pub struct Watched(HashMap<PathBuf, Stamp>);

impl Watched {
    pub fn add(&mut self, files: &[PathBuf]) {
        for file in files {
            self.0.entry(file.clone()).or_insert_with(|| stamp(file));
        }
    }

    /// Whether any has changed since this was last asked.
    pub fn have_changed(&mut self) -> bool {
        let mut have_changed = false;
        for (file, seen) in &mut self.0 {
            have_changed |= std::mem::replace(seen, stamp(file)) != *seen;
        }
        have_changed
    }
}
