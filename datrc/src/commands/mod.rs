//! One module for each command: its arguments, and what it does.

mod against;
pub mod analyze;
pub mod bench;
pub mod check;
pub mod compile;
pub mod completions;
pub mod diff;
pub mod disasm;
pub mod dump;
pub mod explain;
pub mod generate;
pub mod graph;
pub mod guess;
pub mod import;
mod import_into;
mod lemmas;
pub mod lsp;
pub mod man;
pub mod query;
pub mod repl;
pub mod table;
mod table_files;
