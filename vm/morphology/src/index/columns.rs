//! Tables of numbers, in which each column is only as wide as its largest number needs.
//!
//! The rows `[7, 300, 0]` and `[9, 2, 0]` take three bytes each: one for the first column, two for
//! the second, and none for the third. So a column that a lexicon has no use for costs nothing, and
//! a later release can add one: a reader takes a missing column as zeros, and skips an unknown one.

use datr_machine::format::words::{Words, to_bytes};
use datr_machine::format::{Fault, ensure};

/// How many zero bytes end the section, so that every row can be fetched as one block of this size.
pub const PADDING: usize = 36;
/// One byte of the head gives the width of each.
const MAX_COLUMNS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Column {
    offset: usize,
    mask: u32,
}

/// A table of which the first `N` columns are known.
pub struct PackedTable<'a, const N: usize> {
    /// The rows, and enough after them to make a block of the last.
    bytes: &'a [u8],
    rows: u32,
    row_bytes: usize,
    columns: [Column; N],
}

impl<'a, const N: usize> PackedTable<'a, N> {
    /// Reads the table with which `rest` starts, and moves past it.
    pub fn read(rest: &mut &'a [u8]) -> Result<Self, Fault> {
        const FAULT: Fault = "a table of its index is malformed";
        let (rows, after) = rest.split_at_checked(4).ok_or(FAULT)?;
        let (widths, after) = after.split_first_chunk::<MAX_COLUMNS>().ok_or(FAULT)?;
        ensure(widths[0] > 0 && widths.iter().all(|&it| it <= 4), FAULT)?;
        let (mut columns, mut row_bytes) = ([Column::default(); MAX_COLUMNS], 0);
        for (column, &width) in columns.iter_mut().zip(widths) {
            column.offset = row_bytes;
            column.mask = ((1u64 << (8 * width)) - 1) as u32;
            row_bytes += usize::from(width);
        }
        let rows = Words::read(rows)?.at(0);
        let len = row_bytes.checked_mul(rows as usize).ok_or(FAULT)?;
        *rest = (after.get(len..).filter(|it| it.len() >= PADDING)).ok_or(FAULT)?;
        Ok(Self {
            bytes: &after[..len + PADDING - row_bytes],
            rows,
            row_bytes,
            columns: std::array::from_fn(|column| columns[column]),
        })
    }

    pub fn rows(&self) -> u32 {
        self.rows
    }

    #[inline(always)]
    pub fn get(&self, row: u32) -> Option<[u32; N]> {
        let start = usize::try_from(u64::from(row) * self.row_bytes as u64).ok()?;
        let block: &[u8; PADDING] = self.bytes.get(start..)?.first_chunk()?;
        Some(std::array::from_fn(|column| {
            let Column { offset, mask } = self.columns[column];
            // No offset is that high. Saying so saves a check of bounds.
            let bytes = block[offset % 32..].first_chunk();
            bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes)) & mask
        }))
    }

    #[cfg(feature = "text")]
    #[inline(always)]
    pub fn prefetch(&self, row: u32) {
        prefetch_index::prefetch_index(self.bytes, (row as usize).wrapping_mul(self.row_bytes));
    }

    pub fn iter(&self) -> impl Iterator<Item = [u32; N]> + Clone {
        (0..self.rows).map_while(|row| self.get(row))
    }
}

/// Appends what [`PackedTable::read`] reads.
pub fn write<const N: usize>(out: &mut Vec<u8>, rows: &[[u32; N]]) {
    let mut widths = [0; MAX_COLUMNS];
    for (column, width) in widths.iter_mut().enumerate().take(N) {
        let bits = rows.iter().fold(0, |bits, row| bits | row[column]);
        *width = (u32::BITS - bits.leading_zeros()).div_ceil(8) as u8;
    }
    widths[0] = widths[0].max(1);
    out.extend(to_bytes([rows.len() as u32]));
    out.extend(widths);
    for row in rows {
        for (number, &width) in row.iter().zip(&widths) {
            out.extend_from_slice(&number.to_le_bytes()[..width.into()]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_may_know_more_columns_or_fewer() {
        let mut bytes = Vec::new();
        write(&mut bytes, &[[7, 300, 0, u32::MAX], [9, 2, 0, 1]]);
        assert_eq!(bytes.len(), 12 + 2 * 7);
        bytes.extend([0; PADDING]);
        let fewer = PackedTable::<2>::read(&mut &*bytes).unwrap();
        assert!(fewer.iter().eq([[7, 300], [9, 2]]));
        let more = PackedTable::<5>::read(&mut &*bytes).unwrap();
        assert_eq!(more.get(0), Some([7, 300, 0, u32::MAX, 0]));
        assert_eq!(more.get(2), None);
        assert!(PackedTable::<2>::read(&mut &bytes[..bytes.len() - 1]).is_err());
    }
}
