//! Limits on tables, far above real use. `docs/limits.md` lists them for users.

/// One file. UniMorph's largest is under 1 GB.
pub const MAX_FILE_BYTES: u64 = 2 << 30;
/// The parts of a workbook once unpacked, and likewise the text of all its cells.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The filled cells of a workbook, or of rows from a program.
pub const MAX_CELLS: u64 = 100_000_000;
/// The cells that the merged ranges of a workbook may cover, beside four for each that is filled.
pub const MAX_MERGED_CELLS: u64 = 1_000_000;
pub const MAX_COLUMNS: usize = 100_000;
pub const MAX_CELL_BYTES: usize = 32 << 10;
/// The rows that decide the separator and the layout. The header is one of them.
pub const SAMPLE_ROWS: usize = 100;
/// The rows in which lemmas and forms are counted, if the first do not tell which is which.
pub const CENSUS_ROWS: usize = 20_000;
