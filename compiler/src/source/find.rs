//! Finding and reading the files that a theory names.

use std::env::VarError;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use datr_machine::Bytecode;
use datr_machine::format::container::is_compiled;
use datr_morphology::lexicon_of;
use datr_vm::{Lexicon, LoadError};

use super::files::{Files, read_limited, real_path};
use super::patterns;
use crate::Dialect;
use crate::limits::MAX_SOURCE_BYTES;

/// What a file holds, going by its bytes.
pub enum Content {
    /// A `.dbc` file, whole or not.
    Compiled(Result<Lexicon, LoadError>),
    /// Anything else.
    Source(Vec<u8>),
}

/// Reads a file that may be source or compiled, and reads it once, since it may be a pipe.
pub fn read_content(path: &Path) -> io::Result<Content> {
    let mut file = File::open(path)?;
    let bytes = read_limited(&mut file, Vec::new(), 7)?;
    // An emptied or overwritten `.dbc` file must not pass for source.
    let lost_its_start = path.extension().is_some_and(|extension| extension == "dbc")
        && (bytes.is_empty() || bytes.starts_with(&[0; 2]) || bytes.get(1..4) == Some(b"DBC"));
    if !is_compiled(&bytes) && !lost_its_start {
        return read_limited(&mut file, bytes, MAX_SOURCE_BYTES).map(Content::Source);
    }
    Ok(Content::Compiled(
        Bytecode::read_rest(bytes, file).and_then(lexicon_of),
    ))
}

/// The files that a `#load` means.
pub struct FilesToLoad {
    pub paths: Vec<PathBuf>,
    /// A different file that Sussex DATR would load, from the working folder.
    pub passed_over: Option<PathBuf>,
}

pub struct NotFound {
    pub why: String,
    pub tried: Option<PathBuf>,
}

/// For `#load NAME` in a file of `folder`. Sussex DATR looks in the working folder, so its dialect falls back on that.
pub fn files_to_load(
    files: &Files,
    name: &str,
    folder: &Path,
    dialect: Dialect,
) -> Result<FilesToLoad, NotFound> {
    let working = (dialect == Dialect::Sussex).then(|| files_named(files, name, Path::new("")));
    let real = |paths: &[PathBuf]| Vec::from_iter(paths.iter().map(|path| real_path(path)));
    let (paths, passed_over) = match (files_named(files, name, folder), working) {
        (Ok(own), Some(Ok(working))) if real(&own) != real(&working) => {
            (own, working.into_iter().next())
        }
        (Ok(paths), _) | (_, Some(Ok(paths))) => (paths, None),
        (Err(not_found), _) => return Err(not_found),
    };
    Ok(FilesToLoad { paths, passed_over })
}

fn files_named(files: &Files, name: &str, folder: &Path) -> Result<Vec<PathBuf>, NotFound> {
    let mut name = expand_environment(name).map_err(|why| NotFound { why, tried: None })?;
    let is_file = |name: &str| files.is_file(&files.join(folder, name));
    // A dotted name such as `english.nouns` may be a whole name, or lack its `.dtr` too.
    if Path::new(&name).extension().is_none() || !is_file(&name) && is_file(&format!("{name}.dtr"))
    {
        name.push_str(".dtr");
    }
    let tried = Some(folder.join(&name));
    files_matching(files, &name, folder).map_err(|why| NotFound { why, tried })
}

fn files_matching(files: &Files, name: &str, folder: &Path) -> Result<Vec<PathBuf>, String> {
    let path = files.join(folder, name);
    if files.is_file(&path) {
        return Ok(vec![path]);
    }
    if path.exists() {
        return Err(format!("`{}` is not an ordinary file", path.display()));
    }
    if !name.contains(['*', '?', '[']) {
        return Err(format!("there is no file `{}`", path.display()));
    }
    let paths = patterns::files_matching(files, name, folder)?;
    if paths.is_empty() {
        return Err(format!("no file matches `{}`", path.display()));
    }
    Ok(paths)
}

fn expand_environment(name: &str) -> Result<String, String> {
    let mut parts = name.split('$');
    let mut expanded = String::from_iter(parts.next());
    for part in parts {
        let end = part.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let (variable, rest) = part.split_at(end.unwrap_or(part.len()));
        match std::env::var(variable) {
            _ if variable.is_empty() => expanded.push('$'),
            Ok(value) => expanded.push_str(&value),
            Err(VarError::NotUnicode(_)) => {
                return Err(format!(
                    "the environment variable `{variable}` is not UTF-8"
                ));
            }
            Err(_) => return Err(format!("the environment variable `{variable}` is not set")),
        }
        expanded.push_str(rest);
    }
    Ok(expanded)
}
