//! Cells held in memory. Empty ones take no room.

use std::collections::BTreeSet;
use std::ops::Range;

use super::limits::{MAX_CELLS, MAX_MERGED_CELLS, MAX_UNPACKED_BYTES};
use super::problem::Problem;
use super::record::{CellType, Record, trim};

/// Text in a [`Grid`], which any number of cells may share.
#[derive(Clone)]
pub struct Content {
    text: Range<u32>,
    kind: CellType,
}

/// A row and a column, counted from 1.
pub type Position = (u32, u32);

#[derive(Default)]
pub struct Grid {
    text: String,
    cells: Vec<(Position, Content)>,
}

/// What the grids of one table have used, counting shared text for each cell.
#[derive(Default)]
pub struct Size {
    cells: u64,
    /// Those of `cells` that merged ranges cover.
    merged: u64,
    bytes: u64,
}

impl Size {
    fn add(&mut self, cells: u64, content: &Content) -> Result<(), String> {
        self.cells = self.cells.saturating_add(cells);
        if self.cells > MAX_CELLS {
            let limit = MAX_CELLS / 1_000_000;
            return Err(format!(
                "there are more cells than the limit of {limit} million"
            ));
        }
        self.bytes += cells * content.text.len() as u64;
        if self.bytes > MAX_UNPACKED_BYTES {
            let limit = MAX_UNPACKED_BYTES >> 30;
            return Err(format!(
                "the cells hold more text than the limit of {limit} GiB"
            ));
        }
        Ok(())
    }
}

impl Grid {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The rows and the columns that have cells, each in order.
    pub fn filled(&self) -> (Vec<u32>, Vec<u32>) {
        let mut rows = Vec::from_iter(self.cells.iter().map(|cell| cell.0.0));
        rows.dedup();
        let columns = BTreeSet::from_iter(self.cells.iter().map(|cell| cell.0.1));
        (rows, Vec::from_iter(columns))
    }

    /// Line ends become `\n`, as in a text file.
    pub fn store(&mut self, text: &str, kind: CellType) -> Content {
        let start = self.text.len() as u32;
        let text = trim(text);
        // Anything longer is refused when it is put in a cell.
        let kept = text.ceil_char_boundary(MAX_UNPACKED_BYTES as usize + 1);
        let mut lines = text[..kept].split("\r\n").flat_map(|line| line.split('\r'));
        self.text.extend(lines.next());
        self.text.extend(lines.flat_map(|line| ["\n", line]));
        Content {
            text: start..self.text.len() as u32,
            kind,
        }
    }

    pub fn put(&mut self, at: Position, content: Content, size: &mut Size) -> Result<(), String> {
        if !content.text.is_empty() {
            size.add(1, &content)?;
            self.cells.push((at, content));
        }
        Ok(())
    }

    /// Puts the cells in order, and gives every cell of a merged range the content of its first.
    pub fn merge(
        &mut self,
        ranges: &[(Position, Position)],
        size: &mut Size,
    ) -> Result<(), String> {
        self.cells.sort_by_key(|cell| cell.0);
        let (mut filled, filled_cells) = (Vec::new(), size.cells - size.merged);
        for &(first, mut last) in ranges {
            let Ok(index) = self.cells.binary_search_by_key(&first, |cell| cell.0) else {
                continue;
            };
            // Alone in its row it is a title, not the same text in many columns.
            let neighbours = &self.cells[index.saturating_sub(1)..self.len().min(index + 2)];
            if neighbours.iter().filter(|cell| cell.0.0 == first.0).count() == 1 {
                last.1 = first.1;
            }
            let (rows, columns) = (first.0..=last.0, first.1..=last.1);
            let area = rows.size_hint().0 as u64 * columns.size_hint().0 as u64;
            size.merged = size.merged.saturating_add(area);
            if size.merged > MAX_MERGED_CELLS + 4 * filled_cells {
                let (row, column) = first;
                return Err(format!(
                    "the merged range at row {row}, column {column} covers {area} cells, which is past the limit"
                ));
            }
            size.add(area, &self.cells[index].1)?;
            filled.push((rows, columns, self.cells[index].1.clone()));
        }
        for (rows, columns, content) in filled {
            for row in rows {
                let copies = columns
                    .clone()
                    .map(|column| ((row, column), content.clone()));
                self.cells.extend(copies);
            }
        }
        // What a merged range hides gives way to what it shows, which was added later.
        self.cells.reverse();
        self.cells.sort_by_key(|cell| cell.0);
        self.cells.dedup_by_key(|cell| cell.0);
        Ok(())
    }

    /// Reads the row that starts with cell number `at`, if there is one, and moves past it.
    pub fn read<'f>(
        &self,
        at: &mut usize,
        file: &'f str,
        record: &mut Record<'f>,
    ) -> Result<bool, Problem> {
        let Some(&((row, _), _)) = self.cells.get(*at) else {
            return Ok(false);
        };
        record.start(file, row as usize);
        for ((_, column), content) in self.cells[*at..].iter().take_while(|cell| cell.0.0 == row) {
            let text = &self.text[content.text.start as usize..content.text.end as usize];
            record.push(*column as usize, text, content.kind, 0..0)?;
            *at += 1;
        }
        Ok(true)
    }
}
