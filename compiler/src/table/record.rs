//! One row of a sheet, in buffers that serve row after row.

use std::ops::Range;

use datr_machine::notation::normalize;

use super::limits::{MAX_CELL_BYTES, MAX_COLUMNS};
use super::marks::is_spreadsheet_error;
use super::problem::{Problem, Warnings};

const AS_TEXT: &str = "if it is meant as text, format the cell as text and type it again";

/// What a cell held before it was made text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CellType {
    Text,
    /// A date or a truth value, which a spreadsheet makes of text such as `1-2` and `true`.
    Converted,
    /// A number with decimals, which a spreadsheet makes of text such as `1.10`.
    Fraction,
    /// Such as `#NAME?`.
    Error,
    /// A formula whose value was not saved.
    Formula,
}

/// A cell that is not empty.
#[derive(Clone)]
pub struct Cell {
    /// Counted from 1.
    pub column: usize,
    /// Where it stands in a text file.
    pub written: Range<usize>,
    text: Range<usize>,
    kind: CellType,
}

/// The cells of a row that are not empty, from left to right, trimmed and in NFC.
#[derive(Clone, Default)]
pub struct Record<'a> {
    pub file: &'a str,
    /// Counted from 1.
    pub row: usize,
    pub cells: Vec<Cell>,
    text: String,
    scratch: String,
}

/// Files that were joined have byte-order marks within, and some programs pad with zeros.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\0'))
}

impl<'a> Record<'a> {
    pub fn start(&mut self, file: &'a str, row: usize) {
        (self.file, self.row) = (file, row);
        self.cells.clear();
        self.text.clear();
    }

    /// Adds text that has been trimmed.
    pub fn push(
        &mut self,
        column: usize,
        text: &str,
        kind: CellType,
        written: Range<usize>,
    ) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        if text.len() > MAX_CELL_BYTES {
            let limit = MAX_CELL_BYTES >> 10;
            let message = format!("this cell is longer than the limit of {limit} KiB");
            return Err(self.problem_at(column, message));
        }
        if column > MAX_COLUMNS {
            let message = format!("this row is wider than the limit of {MAX_COLUMNS} columns");
            return Err(self.problem_at(column, message));
        }
        let start = self.text.len();
        self.text.push_str(normalize(text, &mut self.scratch));
        self.cells.push(Cell {
            column,
            written,
            text: start..self.text.len(),
            kind,
        });
        Ok(())
    }

    pub fn text(&self, cell: &Cell) -> &str {
        &self.text[cell.text.clone()]
    }

    /// Each column that is filled, and its text.
    pub fn texts(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(|cell| (cell.column, self.text(cell)))
    }

    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column);
        found.ok().map(|index| &self.cells[index])
    }

    /// The text in a column, which may be empty.
    pub fn get(&self, column: usize) -> &str {
        self.cell(column).map_or("", |cell| self.text(cell))
    }

    /// The text of a cell that is about to become part of a lexicon.
    pub fn value(&self, cell: &Cell, warnings: &mut Warnings) -> Result<&str, Problem> {
        let text = self.text(cell);
        let here = |message: &str| self.problem_at(cell.column, message);
        match cell.kind {
            CellType::Text if text.bytes().any(|byte| byte < b' ') => warnings.count(
                "this cell holds a line break, a tab or a control character, which is kept, but any line break as a line feed",
                here,
            ),
            CellType::Text => {}
            CellType::Converted => warnings.count(
                "the spreadsheet holds a date or a truth value here",
                |message| here(&format!("{message}, which is read as `{text}`")).help(AS_TEXT),
            ),
            CellType::Fraction => warnings.count(
                "the spreadsheet holds a number here",
                |message| here(&format!("{message}, which is read as `{text}`, without any zeros at its end")).help(AS_TEXT),
            ),
            CellType::Error => {
                return Err(self.holds_error(cell));
            }
            CellType::Formula => {
                let help = format!("save the workbook from a spreadsheet program; {AS_TEXT}");
                return Err(here("this formula was saved without its value").help(help));
            }
        }
        Ok(text)
    }

    /// Like [`value`](Self::value), and also refuses an error that was saved as text.
    pub fn checked_value(&self, cell: &Cell, warnings: &mut Warnings) -> Result<&str, Problem> {
        match is_spreadsheet_error(self.text(cell)) {
            true => Err(self.holds_error(cell)),
            false => self.value(cell, warnings),
        }
    }

    fn holds_error(&self, cell: &Cell) -> Problem {
        let message = format!("this cell holds the error `{}`", self.text(cell));
        let help = format!("mend the formula in the spreadsheet; {AS_TEXT}");
        self.problem_at(cell.column, message).help(help)
    }

    pub fn problem(&self, message: impl AsRef<str>) -> Problem {
        Problem::new(self.file, message).in_row(self.row)
    }

    pub fn problem_at(&self, column: usize, message: impl AsRef<str>) -> Problem {
        Problem::new(self.file, message).at(self.row, column)
    }
}
