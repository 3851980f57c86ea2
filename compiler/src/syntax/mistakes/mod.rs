//! Saying what is wrong with a statement in its author's terms, not the grammar's.

mod brackets;
mod common;
mod directives;
mod start;
mod walk;

pub use common::{Mistake, curly_quote, no_final_stop, unexpected};
pub use directives::{brackets_flag, in_skipped_directive, unknown_directive};
pub use walk::explain;
