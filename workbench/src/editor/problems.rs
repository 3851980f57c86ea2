//! Errors, warnings and lints at their places in an editor.

use std::path::{Path, PathBuf};

use datr_compiler::internal::{printable, real_path};
use datr_compiler::{Diagnostic, Label, Severity};

use super::Workspace;
use super::index::{Spot, TheoryIndex};
use super::text::{Edit, Place};

/// An error, a warning, a failed goal or a lint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// What to underline.
    pub place: Place,
    /// Whether it is an error.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// What to notice at its place. It may be empty.
    pub note: String,
    /// What to do about it.
    pub help: Vec<String>,
    /// Other places that have to do with it, each with what to notice there.
    pub related: Vec<(Place, String)>,
    /// Changes that may mend it, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// One way to mend a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, for a menu.
    pub title: String,
    /// They may be in another file than the problem.
    pub edits: Vec<Edit>,
}

/// With the real path of its file.
pub(super) type LocatedProblem = (PathBuf, Problem);

pub(super) fn file_named(index: &TheoryIndex, name: &str) -> Option<usize> {
    let mut files = index.skim.files.iter();
    files.position(|file| printable(&file.path.to_string_lossy()) == name)
}

/// An editor cannot show a row of a workbook, so this finds the name that loads it.
fn loading(index: &TheoryIndex, sheet: &str) -> Option<Spot> {
    let is_it = |path: &Path| sheet.starts_with(&printable(&path.to_string_lossy()));
    let mut files = index.skim.files.iter().enumerate();
    files.find_map(|(number, file)| {
        let (mark, _) = file.loads.iter().find(|(_, path)| is_it(path))?;
        Some((number, *mark))
    })
}

/// The number of a label's file, its place, and what it says.
fn place(index: &TheoryIndex, label: &Label) -> (usize, Place, String) {
    let is_text = |&file: &usize| {
        !index.skim.files[file].is_table() || !index.files[file].text.all.is_empty()
    };
    if let Some(file) = file_named(index, &label.file).filter(is_text) {
        let place = index.place(file, label.range.clone());
        return (file, place, label.text.clone());
    }
    let note = format!("in `{}`, row {} {}", label.file, label.line, label.text);
    let (file, bytes) =
        loading(index, &label.file).map_or((0, 0..0), |spot| (spot.0, index.mark(spot).range()));
    (file, index.place(file, bytes), note.trim_end().to_owned())
}

pub(super) fn locate(index: &TheoryIndex, diagnostic: Diagnostic) -> LocatedProblem {
    let mut labels = diagnostic.labels.iter().map(|label| place(index, label));
    let nowhere = || (0, index.place(0, 0..0), String::new());
    let (file, place, note) = labels.next().unwrap_or_else(nowhere);
    let fix = |fix: datr_compiler::Fix| {
        let place = index.place(file_named(index, &fix.file)?, fix.range);
        let (title, text) = (fix.title, fix.text);
        let edits = vec![Edit { place, text }];
        Some(Fix { title, edits })
    };
    let problem = Problem {
        place,
        note,
        related: labels.map(|(_, place, note)| (place, note)).collect(),
        severity: diagnostic.severity,
        message: diagnostic.message,
        help: diagnostic.help,
        fixes: diagnostic.fixes.into_iter().filter_map(fix).collect(),
    };
    (index.files[file].real.clone(), problem)
}

impl Workspace {
    /// Those of a file in all the open theories, or `None` while one of them has yet to be
    /// compiled. Lints join them when their own job is done.
    pub fn problems(&self, file: impl AsRef<Path>) -> Option<Vec<Problem>> {
        let (real, mut problems) = (real_path(file.as_ref()), Vec::new());
        let theories = self.theories.values();
        for theory in theories.filter(|theory| theory.members.contains(&real)) {
            for (file, problem) in theory.progress.problems.as_deref()? {
                if *file == real && !problems.contains(problem) {
                    problems.push(problem.clone());
                }
            }
        }
        Some(problems)
    }
}
