//! Why a table cannot become a theory, and the limits on its size.

use std::fmt;

pub(super) const MAX_ROWS: usize = 100_000_000;
/// All the forms together, with each lemma once.
pub(super) const MAX_TABLE_BYTES: usize = 2 << 30;
/// One lemma or form.
pub(super) const MAX_TEXT_BYTES: usize = 128 << 10;
/// With `MAX_CELL_BYTES`, this keeps the shown paths within what a lexicon can list.
pub(super) const MAX_CELLS: usize = 100_000;
/// The features of one cell, with a separator after each.
pub(super) const MAX_CELL_BYTES: usize = 512;
/// The forms of one cell of one word, which become one sentence and one value.
pub(super) const MAX_VARIANTS: usize = 50_000;
pub(super) const MAX_VARIANT_BYTES: usize = 16 << 20;
/// The empty cells that are filled in one part of speech.
pub(super) const MAX_PREDICTED_CELLS: usize = 20_000_000;

/// Why a row, or the table as a whole, cannot be imported.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImportError {
    /// There are no rows, and a theory must define a node.
    NoRows,
    /// A row has no features, so its form has no path.
    NoFeatures,
    /// A row holds a carriage return, which DATR source reads as a line feed.
    CarriageReturn,
    /// Something passes a limit. The text says what, and names the limit.
    TooLarge(String),
    /// A column of facts has this name, with which the features of a cell start too.
    FactIsFeature(String),
}

impl fmt::Display for ImportError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::NoRows => "the table has no forms to import",
            Self::NoFeatures => "this form has no features",
            Self::CarriageReturn => "this row holds a carriage return, which a theory cannot hold",
            Self::TooLarge(message) => message,
            Self::FactIsFeature(name) => {
                let clash = "names both a fact about words and a feature of forms";
                return write!(out, "`{name}` {clash}, so give its column another heading");
            }
        })
    }
}

impl std::error::Error for ImportError {}

/// Fails with "`subject` more than `limit` `unit`" if `size` is past the limit.
pub(super) fn within(
    size: usize,
    limit: usize,
    subject: impl fmt::Display,
    unit: &str,
) -> Result<(), ImportError> {
    if size <= limit {
        return Ok(());
    }
    Err(ImportError::TooLarge(format!(
        "{subject} more than {limit} {unit}, which is the limit for importing"
    )))
}
