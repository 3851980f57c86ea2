//! Advice about nodes and paths, in the command line's own terms.

use datr_vm::Lexicon;
use datr_workbench::{ErrorKind, Selection, unknown_node};

use crate::status::{Failure, Result};
use crate::terminal;

/// Why a selection has no queries, and what to do about it in a command that `takes_paths` or not.
pub fn why_empty(selection: &Selection, takes_paths: bool) -> Option<(String, String)> {
    let error = selection.why_empty()?;
    let mut help = error.help().unwrap_or_default().to_owned();
    if takes_paths && error.kind() == ErrorKind::NoPaths {
        help += ", or give `--path '<mor past>'`";
    }
    Some((error.to_string(), help))
}

pub fn require_queries(selection: &Selection, takes_paths: bool) -> Result<()> {
    match why_empty(selection, takes_paths) {
        Some((why, help)) => Err(Failure::with_help(why, help)),
        None => Ok(()),
    }
}

pub fn warn_if_empty(selection: &Selection, takes_paths: bool) {
    if let Some((why, help)) = why_empty(selection, takes_paths) {
        terminal::warning(&why, Some(&help));
    }
}

pub fn warn_of_unknown_node(lexicon: &Lexicon, name: &str) {
    let error = unknown_node(lexicon, name);
    terminal::warning(&error.to_string(), error.help());
}
