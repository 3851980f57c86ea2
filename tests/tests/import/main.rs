//! The theories that the importer writes.

mod corpus;
mod limits;
mod random;
mod style;
mod support;
mod text;
