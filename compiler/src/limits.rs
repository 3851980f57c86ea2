//! Limits on source, far above real use. `docs/limits.md` lists them for users.

/// All the files of one theory together, in bytes.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;
/// Paths within paths. The parser recurses on these.
pub const MAX_NESTING: usize = 256;
/// Names and punctuation marks in one sentence or directive, which is parsed as a whole,
/// in about 170 bytes for each.
pub const MAX_SENTENCE_TOKENS: usize = 1_000_000;
/// The name that starts a block. It is written once, but read again for each of its goals and theorems.
pub const MAX_NODE_NAME_BYTES: usize = 4096;
/// Files that are being read because of `#load`, one within another.
pub const MAX_LOAD_DEPTH: usize = 64;
/// Atoms in the ranges of all variables, counting a range again wherever it is used in another.
pub const MAX_RANGE_ATOMS: usize = 5_000_000;
/// Errors reported in one run, and likewise warnings.
pub const MAX_REPORTS: usize = 50;
/// Warnings reported of each kind, when there are several kinds and more than [`MAX_REPORTS`] in all.
pub const WARNINGS_PER_KIND: usize = 5;
