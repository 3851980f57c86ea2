//! The rows of a text file or of one sheet, read alike.

use std::sync::Arc;

use super::grid::Grid;
use super::limits::SAMPLE_ROWS;
use super::problem::Problem;
use super::record::Record;
use super::separated::{Lines, Separated};

pub struct Sheet {
    pub name: String,
    pub cells: Cells,
}

pub enum Cells {
    Text(Separated),
    Grid(Grid),
}

impl Sheet {
    /// In the units of [`Rows::done`].
    pub fn size(&self) -> usize {
        match &self.cells {
            Cells::Text(separated) => separated.text.len(),
            Cells::Grid(grid) => grid.len(),
        }
    }

    /// All of it, if it is a text file.
    pub fn text(&self) -> Option<&Arc<String>> {
        match &self.cells {
            Cells::Text(separated) => Some(&separated.text),
            Cells::Grid(_) => None,
        }
    }

    pub fn rows(&self) -> Rows<'_> {
        let cursor = match &self.cells {
            Cells::Text(separated) => Cursor::Text(Box::new(separated.lines())),
            Cells::Grid(grid) => Cursor::Grid(grid, 0),
        };
        Rows {
            file: &self.name,
            cursor,
        }
    }

    /// The first rows that are not empty, and are wanted.
    pub fn sample(&self, is_wanted: fn(&Record) -> bool) -> Result<Vec<Record<'_>>, Problem> {
        let (mut rows, mut record, mut sample) = (self.rows(), Record::default(), Vec::new());
        while sample.len() < SAMPLE_ROWS && rows.read(&mut record)? {
            sample.extend(is_wanted(&record).then(|| record.clone()));
        }
        Ok(sample)
    }

    /// The same sheet read as UniMorph, if it may be that.
    pub fn as_unimorph(&self) -> Option<Self> {
        let Cells::Text(separated) = &self.cells else {
            return None;
        };
        Some(Self {
            name: self.name.clone(),
            cells: Cells::Text(separated.as_unimorph()?),
        })
    }
}

pub struct Rows<'a> {
    file: &'a str,
    cursor: Cursor<'a>,
}

enum Cursor<'a> {
    Text(Box<Lines<'a>>),
    Grid(&'a Grid, usize),
}

impl<'a> Rows<'a> {
    /// Reads the next row that is not empty, if there is one.
    pub fn read(&mut self, record: &mut Record<'a>) -> Result<bool, Problem> {
        match &mut self.cursor {
            Cursor::Text(lines) => lines.read(self.file, record),
            Cursor::Grid(grid, at) => grid.read(at, self.file, record),
        }
    }

    pub fn done(&self) -> usize {
        match &self.cursor {
            Cursor::Text(lines) => lines.at,
            Cursor::Grid(_, at) => *at,
        }
    }
}
