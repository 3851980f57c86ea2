//! Inflects English with a lexicon that is part of the executable.
//!
//! `cargo run -- Sing mor past part` prints `sung`.

use std::error::Error;

use datr_vm::Lexicon;

static ENGLISH: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/english.dbc"));

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let node = arguments.next().ok_or("usage: embedded NODE ATOM...")?;
    let mut evaluator = Lexicon::from_bytes(ENGLISH)?.evaluator();
    let value = evaluator.query_path(&node, arguments)?;
    println!("{}", value.ok_or("the query is undefined")?.join(""));
    Ok(())
}
