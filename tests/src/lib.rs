//! What the tests share.

pub mod command;
pub mod random_theory;
pub mod reference;
