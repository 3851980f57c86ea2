//! The theories that the importer writes.

mod corpus;
mod editing;
mod facts;
mod guessing;
mod limits;
mod random;
mod style;
mod support;
mod text;
mod uncollected;
