//! Every command, run as a user would run it.

mod analyze;
mod bench;
mod check;
mod compile;
mod corpus;
mod diff;
mod disasm;
mod dump;
mod explain;
mod export;
mod graph;
mod help;
mod query;
mod repl;
mod support;
mod table;
mod threads;
