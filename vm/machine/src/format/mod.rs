//! The `.dbc` file format, specified in `docs/format.md`.
//!
//! A file is a row of sections, which are read where they lie. This is where a theory ends up:
//!
//! ```text
//! Verb: <past> == "<root>" ed.
//! Walk: <> == Verb  <root> == walk.
//! Jump: <> == Verb  <root> == jump.
//!
//! symbols   past root ed                        the atoms that left sides and code mention
//! shapes    0 that of Verb, 1 that of the rest  what nodes of one structure share
//! states    in shape 1: <> is sentence 0, and <root> is sentence 1
//! code      in shape 1: sentence 0 calls Verb, and sentence 1 pushes slot 0
//! nodes     Verb 0 | Walk 1 walk | Jump 1 jump  each with its shape and its slots
//! ```
//!
//! Each module holds one part of the file: its writer, its reader and the checks that make the
//! reader safe. [`Program`] writes a whole file and [`Image`] reads one.

pub mod code;
pub mod conditions;
pub mod container;
pub mod conventions;
mod image;
pub mod katr;
pub mod library;
mod name_index;
pub mod nodes;
mod numbers;
pub mod patterns;
mod program;
pub mod references;
pub mod shapes;
mod short_symbols;
mod spelling;
pub mod states;
pub mod symbols;
pub mod words;

pub use image::Image;
pub use program::Program;

/// What the verifier found wrong, in words that can follow "damaged: ".
pub type Fault = &'static str;

/// Fails with `fault` unless the condition holds.
pub fn ensure(holds: bool, fault: Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(fault) }
}

/// The offsets at which the records of a section start, so that a reference
/// into the middle of one can be refused.
struct Starts(Vec<u64>);

impl Starts {
    fn new(section_len: usize) -> Self {
        Self(vec![0; section_len.div_ceil(64)])
    }

    fn insert(&mut self, offset: usize) {
        self.0[offset / 64] |= 1 << (offset % 64);
    }

    fn contains(&self, offset: u32) -> bool {
        let bits = self.0.get(offset as usize / 64);
        bits.is_some_and(|bits| bits >> (offset % 64) & 1 == 1)
    }
}
