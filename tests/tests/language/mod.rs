//! The language as its users meet it: source files in, answers and messages out.

mod cases;
mod conventions;
mod corpus;
mod dialects;
mod encodings;
mod files;
mod fixes;
mod katr;
mod messages;
mod pages;
mod showif;

use std::path::{Path, PathBuf};

use datr_tests::command::{Folder, Run};

/// The files of `folder` with this extension, sorted. There must be some.
fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "nothing in {}", folder.display());
    paths
}

/// With `\n` line ends, however Git checked it out.
fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// Each diagnostic that a run printed, with its excerpt and help.
fn diagnostics(run: &Run) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for line in run.stderr.split_inclusive('\n') {
        if line.starts_with("error") || line.starts_with("warning") {
            found.push(String::new());
        }
        if let Some(latest) = found.last_mut() {
            latest.push_str(line);
        }
    }
    found
}

/// Asks one query, which must be answered without a word on standard error.
#[track_caller]
fn answer(folder: &Folder, lexicon: &str, query: &str) -> String {
    let run = folder.run(&["query", lexicon, query]);
    assert_eq!(run.stderr, "");
    run.stdout.trim_end().to_owned()
}

#[track_caller]
fn assert_mentions(text: &str, wanted: &str) {
    assert!(text.contains(wanted), "no `{wanted}` in:\n{text}");
}
