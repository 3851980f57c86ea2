//! What the tests share.

pub mod command;
pub mod expect;
pub mod guesses;
pub mod held_out;
pub mod random_theory;
pub mod reference;
pub mod size;
pub mod stored_index;
