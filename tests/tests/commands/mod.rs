//! Every command, run as a user would run it.

mod analyze;
mod as_written;
mod bench;
mod check;
mod compile;
mod corpus;
mod csv;
mod diff;
mod disasm;
mod dump;
mod encodings;
mod endless;
mod explain;
mod export;
mod graph;
mod guess;
mod help;
mod katr;
#[cfg(unix)]
mod lsp;
mod query;
mod repl;
#[cfg(unix)]
mod streams;
mod support;
mod table;
mod text;
mod threads;
mod variants;
