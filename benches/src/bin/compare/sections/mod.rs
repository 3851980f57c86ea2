//! The parts of the comparison. Each checks its contestants' answers and gives rows of the table.

mod compiling;
mod importing;
mod in_process;
mod lookups;
mod scaling;
mod threads;

use anyhow::Result;
use clap::ValueEnum;

use crate::bench::Bench;
use crate::report::Row;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Section {
    /// One query at a time against a table of all answers
    Table,
    /// The same where stems pass through transducers
    Transducers,
    /// The VM against the reference evaluator
    Reference,
    /// The fast path against the plain VM on a deep taxonomy
    Taxonomy,
    /// The same where the template cache overflows
    Overflow,
    /// `datrc query` against `flookup -i`, with start-up and memory
    Query,
    /// `datrc analyze` against `flookup`
    Analyze,
    /// Compiling against foma, with memory and file size
    Compile,
    /// The cost of the check for an unstated dialect
    Dialect,
    /// Importing a table of all forms against foma, with memory and ten times the rows
    Import,
    /// Two threads against one
    Threads,
    /// Ten times the input
    Scaling,
}

impl Section {
    pub fn name(self) -> String {
        let value = self.to_possible_value().expect("no section is hidden");
        value.get_name().to_owned()
    }

    pub fn run(self, bench: &Bench) -> Result<Vec<Row>> {
        match self {
            Self::Table => in_process::table(bench),
            Self::Transducers => in_process::transducers(bench),
            Self::Reference => in_process::reference(bench),
            Self::Taxonomy => in_process::taxonomy(bench),
            Self::Overflow => in_process::overflow(bench),
            Self::Query => lookups::query(bench),
            Self::Analyze => lookups::analyze(bench),
            Self::Compile => compiling::against_foma(bench),
            Self::Dialect => compiling::dialect_check(bench),
            Self::Import => importing::run(bench),
            Self::Threads => threads::run(bench),
            Self::Scaling => scaling::run(bench),
        }
    }
}
