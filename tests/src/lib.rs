//! What the tests share.

pub mod command;
pub mod expect;
pub mod random_theory;
pub mod reference;
