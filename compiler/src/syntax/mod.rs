//! From text to statements. Nothing here depends on an earlier statement, so
//! threads can share the work and one mistake does not hide the next.
//!
//! `scan` finds tokens, `split` cuts them into pieces, `parse` runs the `grammar` on each, and
//! `mistakes` says why it refused one. For editors, `marking` says what each token of a piece is.

mod batches;
mod directives;
mod grammar;
pub mod katr;
mod marking;
mod marks;
mod mistakes;
mod parse;
mod scan;
mod split;
mod starts;
mod statement;
mod terms;
#[cfg(test)]
mod tests;
mod token_slips;

pub use batches::{Batches, Threads};
pub use directives::Directive;
pub use marking::{Roles, mark, mark_loads};
pub use marks::{Mark, Marked, MarkedSentence, MarkedStatement, TokenKind, name_of};
pub use scan::{Extent, Kind, Scanner, Text, first_written, one_line, starts_as_datr, tokens_from};
pub use statement::{Name, Role, Sentence, Statement, Term, TermKind};
