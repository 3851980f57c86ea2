//! What the tests share.

pub mod random_theory;
pub mod reference;
