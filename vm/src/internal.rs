//! What `datr-compiler` and `datr-workbench` need beyond the public interface.
//!
//! Nothing here is covered by the promise of compatibility. It may change in any release.

pub use crate::engine::{Engine, Outcome};
pub use crate::file::read_rest;
pub use crate::format::library::Library;
pub use crate::indexing::{MAX_INDEXED_QUERIES, index_forms};
pub use crate::machine::library::MAX_DIGITS;
pub use crate::machine::trace::{Step, Tracer};
pub use crate::scan::line_len;
pub use crate::shown::{MAX_SHOWN_BYTES, MAX_SHOWN_PATHS, Pattern, Shown};
#[cfg(feature = "text")]
pub use crate::text::lemmas::Lemmas;
use crate::{EvalError, Lexicon, Value};

/// The file format, to write and to look into.
pub mod format {
    pub use crate::format::*;
}

/// The rules for tokens and quoting.
pub mod notation {
    pub use crate::notation::*;
}

/// The sections of a lexicon.
#[inline]
pub fn image(lexicon: &Lexicon) -> &format::Image<'_> {
    lexicon.image()
}

/// Appends a value as it displays.
#[inline]
pub fn write_value(out: &mut String, value: &Value) {
    value.write_as_goal(out);
}

/// Whether joining with this separator does more than put it between the atoms.
#[inline]
pub fn joins_as_katr(value: &Value, separator: &str) -> bool {
    separator.is_empty() && value.image().notation.is_katr
}

/// The queries that a lexicon shows, unless there are too many to list.
pub fn shown(lexicon: &Lexicon) -> Result<&Shown, EvalError> {
    lexicon.shown()
}
