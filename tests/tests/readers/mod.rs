//! Output is tested in the programs that read it. `tests/build.rs` looks for them.

mod cg;
mod editors;
mod graphviz;
mod latex;
mod lexc;
mod markdown;
mod pandas;
mod shells;
mod support;
mod terminal;
