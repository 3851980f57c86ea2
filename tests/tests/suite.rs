//! The tests, as one program, because each further one would be compiled and linked by itself.
//! `cargo test --test suite engine::` runs those of one folder.

mod commands;
mod engine;
mod frozen;
mod import;
mod language;
mod lints;
mod random_theory;
#[cfg(unix)]
mod readers;
mod reference;
mod robustness;
mod tables;
mod update;
