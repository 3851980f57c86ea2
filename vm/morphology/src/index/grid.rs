//! The shown queries as words and cells.

use datr_machine::error::eval_error;
use datr_machine::{EvalError, EvalErrorKind, Shown};

/// How many shown queries an index of forms may cover.
pub const MAX_INDEXED_QUERIES: u64 = 50_000_000;

/// A shown query, as the numbers of its word and its cell. They sort in the order of a dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Square {
    pub word: u32,
    pub cell: u32,
}

/// Each shown node is a word and each shown path a cell. After those, each `#query` adds one word
/// and one cell, which go only with each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Grid {
    pub nodes: u32,
    pub paths: u32,
    pub extra: u32,
}

impl Grid {
    pub fn of(shown: &Shown) -> Result<Self, EvalError> {
        let count = shown.count();
        if count > MAX_INDEXED_QUERIES {
            let reason = format!(
                "{count} shown queries are more than the limit of {MAX_INDEXED_QUERIES} for analysis"
            );
            return Err(eval_error(EvalErrorKind::SizeLimit, reason));
        }
        Ok(Self {
            nodes: shown.nodes.len() as u32,
            paths: shown.paths.len() as u32,
            extra: shown.extra.len() as u32,
        })
    }

    #[inline]
    pub fn contains(self, Square { word, cell }: Square) -> bool {
        match word.checked_sub(self.nodes) {
            None => cell < self.paths,
            Some(nth) => nth < self.extra && cell.checked_sub(self.paths) == Some(nth),
        }
    }

    /// The number by which [`Shown`] knows the query.
    #[inline]
    pub fn query(self, Square { word, cell }: Square) -> u64 {
        u64::from(match word.checked_sub(self.nodes) {
            None => word * self.paths + cell,
            Some(nth) => self.nodes * self.paths + nth,
        })
    }

    /// The queries of a word, for those of the sorted `cells` that it has.
    #[cfg(feature = "text")]
    pub fn queries(self, word: u32, cells: &[u32]) -> impl Iterator<Item = u64> {
        let own = match word.checked_sub(self.nodes) {
            None => 0..self.paths,
            Some(nth) => self.paths + nth..self.paths + nth + 1,
        };
        let place = |bound| cells.partition_point(|&cell| cell < bound);
        (cells[place(own.start)..place(own.end)].iter())
            .map(move |&cell| self.query(Square { word, cell }))
    }

    /// The reverse of [`query`](Self::query).
    #[inline]
    pub fn square(self, query: u32) -> Square {
        let (word, cell) = match query.checked_sub(self.nodes * self.paths) {
            None => (query / self.paths, query % self.paths),
            Some(nth) => (self.nodes + nth, self.paths + nth),
        };
        Square { word, cell }
    }
}
