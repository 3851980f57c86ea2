//! What is wrong with a table, and where.

use std::fmt;

use crate::diagnostic::printable;

/// Why a table cannot be read, or a warning about how it was. It displays as its place and message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file as it was named. One sheet of several is `words.xlsx[Verbs]`.
    pub file: String,
    /// Counted from 1. In a text file it is the line.
    pub row: Option<usize>,
    /// Counted from 1.
    pub column: Option<usize>,
    /// The cause, in one line.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}

impl Problem {
    pub(super) fn new(file: &str, message: impl AsRef<str>) -> Self {
        Self {
            file: printable(file),
            row: None,
            column: None,
            message: printable(message.as_ref()),
            help: None,
        }
    }

    pub(super) fn in_row(mut self, row: usize) -> Self {
        self.row = Some(row);
        self
    }

    pub(super) fn at(mut self, row: usize, column: usize) -> Self {
        self.column = Some(column);
        self.in_row(row)
    }

    pub(super) fn help(mut self, help: impl AsRef<str>) -> Self {
        self.help = Some(printable(help.as_ref()));
        self
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "`{}`", self.file)?;
        if let Some(row) = self.row {
            write!(out, ", row {row}")?;
        }
        if let Some(column) = self.column {
            write!(out, ", column {column}")?;
        }
        write!(out, ": {}", self.message)
    }
}

impl std::error::Error for Problem {}

/// Warnings, of which those that a table may draw in every row are given once and counted.
#[derive(Default)]
pub struct Warnings {
    once: Vec<Problem>,
    repeated: Vec<(&'static str, Problem, usize)>,
}

impl Warnings {
    pub fn push(&mut self, warning: Problem) {
        self.once.push(warning);
    }

    /// `place` completes the warning, and is called only the first time.
    pub fn count(&mut self, message: &'static str, place: impl FnOnce(&str) -> Problem) {
        match self.repeated.iter_mut().find(|known| known.0 == message) {
            Some((.., more)) => *more += 1,
            None => self.repeated.push((message, place(message), 0)),
        }
    }

    pub fn finish(mut self) -> Vec<Problem> {
        for (_, mut warning, more) in self.repeated {
            if more > 0 {
                warning.message += &format!(" (and {more} more like it)");
            }
            self.once.push(warning);
        }
        self.once
    }
}
