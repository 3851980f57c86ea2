//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use datr_benches::workload::parse_dialect;
use datr_compiler::Dialect;

/// Compare datrc with its peers.
///
/// Fails if any two contestants disagree.
#[derive(Parser)]
pub struct Options {
    /// The size of the generated lexicons; the scaling inputs grow with it
    #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(10..))]
    pub lexemes: u32,

    /// Use PREFIX.dtr and PREFIX.queries as the lexicon with one-atom stems
    #[arg(long, value_name = "PREFIX")]
    pub stems: Option<PathBuf>,

    /// The same lexicon as --stems, at ten times the size
    #[arg(long, value_name = "PREFIX", requires = "stems")]
    pub stems_tenfold: Option<PathBuf>,

    /// Use PREFIX.dtr and PREFIX.queries as the lexicon whose stems pass through transducers
    #[arg(long, value_name = "PREFIX")]
    pub transducers: Option<PathBuf>,

    /// The dialect of --transducers
    #[arg(long, value_name = "NAME", requires = "transducers", value_parser = parse_dialect)]
    pub transducers_dialect: Option<Dialect>,

    /// Import this table of forms, and compare on it too
    #[arg(long = "table", value_name = "FILE")]
    pub tables: Vec<PathBuf>,

    /// Learn from one UniMorph table and guess the words of another, or else every tenth of its own
    #[arg(long, value_name = "FILE[,FILE]")]
    pub guess: Vec<String>,

    /// Import this UniMorph table with cells hidden, with glosses, and into a theory that lacks some words
    #[arg(long, value_name = "FILE")]
    pub field: Vec<PathBuf>,

    /// How many tenths of a table are guessed in turn
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=10))]
    pub folds: u8,

    /// Also count the instructions of PREFIX.dtr on PREFIX.queries, in the dialect of --transducers
    #[arg(long, value_name = "PREFIX")]
    pub count: Vec<PathBuf>,

    /// Time this KATR theory in place of the example: on the nodes and paths of FILE.expected, or else on what it shows
    #[arg(long, value_name = "FILE.katr")]
    pub katr: Vec<PathBuf>,

    /// The path whose value is the lemma of --stems for foma [default: the first shown path]
    #[arg(long, value_name = "<PATH>")]
    pub lemma: Option<String>,

    /// Run these sections alone
    #[arg(long, value_name = "SECTION,...", value_delimiter = ',')]
    pub only: Vec<Section>,

    /// How many times each contestant runs
    #[arg(long, value_name = "N", default_value = "5")]
    pub rounds: NonZeroUsize,

    /// Keep the inputs and outputs here; a later run reuses foma's networks if the forms are the same
    #[arg(long, value_name = "FOLDER")]
    pub keep: Option<PathBuf>,

    /// Also draw the main results
    #[arg(long, value_name = "FILE.svg")]
    pub chart: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Section {
    /// Queries, one at a time and in a batch, against a table of all answers and the floor
    Table,
    /// The same where stems pass through transducers
    Transducers,
    /// The VM against the reference evaluator
    Reference,
    /// The same on KATR theories
    Katr,
    /// The fast path against the plain VM on a deep taxonomy
    Taxonomy,
    /// The same where the template cache overflows
    Overflow,
    /// `datrc query` against `flookup -i`, with start-up and memory
    Query,
    /// `datrc analyze` against `flookup` and `hfst-optimized-lookup`, with the size of the index
    Analyze,
    /// `datrc analyze --text` against `flookup` on the same words, already split
    Text,
    /// Compiling against foma, with memory and file size
    Compile,
    /// Instructions for each query, under callgrind
    Instructions,
    /// The cost of the check for an unstated dialect
    Dialect,
    /// Importing a table of all forms against foma, with memory and ten times the rows
    Import,
    /// Importing the tables of --field as a field linguist has them
    Field,
    /// Guessing against the method of the longest ending, on the tables of --guess
    Guess,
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
}
