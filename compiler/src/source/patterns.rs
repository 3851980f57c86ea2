//! Expanding `*`, `?` and `[a-z]` in the name of a file.
//!
//! The folders are walked here, since the `glob` crate panics on a name that is not UTF-8, or passes over it.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use super::files::{Files, composed, real_path};

const PASS_OVER_HIDDEN: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

/// In sorted order.
pub fn files_matching(files: &Files, pattern: &str, folder: &Path) -> Result<Vec<PathBuf>, String> {
    let mut paths = vec![folder.to_owned()];
    for part in Path::new(pattern).components() {
        let text = composed(part.as_os_str());
        if text == "**" {
            add_folders_within(files, &mut paths)?;
        } else if text.contains(['*', '?', '[']) {
            let part = Pattern::new(&text)
                .map_err(|error| format!("`{pattern}` is not a valid pattern: {}", error.msg))?;
            paths = entries_matching(files, &part, &paths)?;
        } else {
            paths
                .iter_mut()
                .for_each(|path| *path = files.join(path, part));
        }
    }
    paths.retain(|path| files.is_file(path));
    paths.sort();
    Ok(paths)
}

fn entries_matching(
    files: &Files,
    pattern: &Pattern,
    folders: &[PathBuf],
) -> Result<Vec<PathBuf>, String> {
    let mut paths = Vec::new();
    for folder in folders {
        for name in entries(files, folder)? {
            if pattern.matches_with(&composed(&name), PASS_OVER_HIDDEN) {
                paths.push(folder.join(name));
            }
        }
    }
    Ok(paths)
}

/// At any depth. A folder that links lead to twice is taken once, so a circle of links ends.
fn add_folders_within(files: &Files, folders: &mut Vec<PathBuf>) -> Result<(), String> {
    let mut pending = std::mem::take(folders);
    let mut seen = hashbrown::HashSet::new();
    while let Some(folder) = pending.pop() {
        if !seen.insert(real_path(&folder)) {
            continue;
        }
        let first = pending.len();
        for name in entries(files, &folder)? {
            if !name.as_encoded_bytes().starts_with(b".") && files.is_folder(&folder.join(&name)) {
                pending.push(folder.join(name));
            }
        }
        pending[first..].sort_by(|one, other| other.cmp(one));
        folders.push(folder);
    }
    Ok(())
}

fn entries(files: &Files, folder: &Path) -> Result<BTreeSet<OsString>, String> {
    let names = files.names_in(folder);
    names.map_err(|error| format!("cannot list `{}`: {error}", folder.display()))
}
