//! The sentences that the cells of a table stand for.

use std::ops::Range;

#[derive(Default)]
pub struct Meanings {
    text: String,
    /// In order: where a cell starts and ends in its file, and where its sentence ends in `text`.
    cells: Vec<[u32; 3]>,
}

impl Meanings {
    pub fn push(&mut self, cell: Range<usize>, sentence: &str) {
        self.text.push_str(sentence);
        self.cells
            .push([cell.start, cell.end, self.text.len()].map(|at| at as u32));
    }

    pub fn of(&self, cell: Range<usize>) -> Option<&str> {
        let place = |&[start, end, _]: &[u32; 3]| (start as usize, end as usize);
        let index = self
            .cells
            .binary_search_by_key(&(cell.start, cell.end), place)
            .ok()?;
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.cells[before][2]);
        Some(&self.text[start as usize..self.cells[index][2] as usize])
    }
}
