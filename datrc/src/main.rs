//! The `datrc` command.

fn main() {}
