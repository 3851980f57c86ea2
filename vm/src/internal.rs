//! What the compiler and the `datrc` command need beyond the public interface.
//!
//! Nothing here is covered by the promise of compatibility. It may change in any release.

pub use crate::analysis::{Analyzer, MAX_INDEXED_QUERIES, ensure_form_index, index_forms};
pub use crate::engine::{Answer, Engine, MAX_QUERY_BYTES, Outcome, query_too_long};
pub use crate::file::read_rest;
pub use crate::machine::library::{Library, MAX_DIGITS};
pub use crate::machine::trace::{Step, Tracer};
pub use crate::shown::{MAX_SHOWN_BYTES, MAX_SHOWN_PATHS, Pattern, Shown};
use crate::{EvalError, Lexicon, Value};

pub mod format {
    pub use crate::format::*;
}

pub mod notation {
    pub use crate::notation::*;
}

#[inline]
pub fn image(lexicon: &Lexicon) -> &format::Image<'_> {
    lexicon.image()
}

/// Appends a value as it displays.
#[inline]
pub fn write_value(out: &mut String, value: &Value) {
    value.write_as_goal(out);
}

/// Like [`Value::join_into`], with `escape` to write the atoms. It is skipped for some
/// that DATR writes without quotes, which hold no white space and no backslash.
#[inline(always)]
pub fn join_escaped(
    out: &mut String,
    value: &Value,
    separator: &str,
    escape: impl Fn(&mut String, &str),
) {
    value.write_each(separator, out, escape);
}

pub fn shown(lexicon: &Lexicon) -> Result<&Shown, EvalError> {
    lexicon.shown()
}
