//! The theories that the importer writes.

mod corpus;
mod editing;
mod guessing;
mod limits;
mod random;
mod style;
mod support;
mod text;
