//! From text to statements. Nothing here depends on an earlier statement, so
//! threads can share the work and one mistake does not hide the next.
//!
//! `scan` finds tokens, `split` cuts them into pieces, `parse` runs the `grammar` on each, and
//! `mistakes` says why it refused one. For editors, `marking` says what each token of a piece is.
//! `katr` does all that for KATR, and `any_dialect` chooses between the two.

mod any_dialect;
mod batches;
mod directives;
mod excerpts;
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

pub use any_dialect::{mark, mark_loads, read_name, spell_node, token_ranges};
pub use batches::{Batches, Threads};
pub use directives::Directive;
pub use excerpts::{first_written, left_side_of, one_line, tokens_from};
pub use marking::Roles;
pub use marks::{Mark, Marked, MarkedSentence, MarkedStatement, TokenKind, name_of};
pub use scan::{Lexeme, Scanner, Text};
pub use statement::{Name, NameRole, Sentence, Statement, Term, TermKind};
