//! From statements to a whole theory: its blocks merged, its names resolved, its sentences ranked.
//!
//! `read` goes through the files and hands each statement to a `builder`, which `sentences`,
//! `directives`, `declarations` and `word_lists` extend. Then `finish` has `ranges`, `merge` and
//! `shown` complete the `model`, and `references` and `late_slips` warn of what is amiss in it.
//! `katr` takes the place of the statements and the ranges for that dialect.
//! For editors, `skim` goes through the same files and only marks their tokens.

mod advice;
mod arguments;
mod atom_set;
mod builder;
mod comments;
mod conventions;
mod declarations;
mod directives;
mod finish;
mod foreign;
mod katr;
mod late_slips;
mod merge;
mod model;
mod names;
mod ranges;
mod read;
mod references;
mod sentence_slips;
mod sentences;
mod shown;
mod skim;
mod spelling;
mod sussex;
mod word_lists;

pub use comments::stating;
pub use model::*;
pub use names::NameId;
pub use read::{Input, Progress, read};
pub use skim::{Skim, Skimmed, loaded_by, mark_text};
pub use word_lists::TABLE_EXTENSIONS;
