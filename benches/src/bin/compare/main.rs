//! Compares datrc with its peers and its targets, and prints the results as Markdown.

mod bench;
mod chart;
mod foma;
mod launcher;
mod paradigms;
mod process;
mod report;
mod sections;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};
use datr_benches::workload::{parse_dialect, write};
use datr_compiler::Dialect;

use bench::Bench;
use sections::Section;

/// Compare datrc with its peers and its targets.
///
/// Fails if any two contestants disagree. A missed target is only reported.
#[derive(Parser)]
struct Options {
    /// The size of the generated lexicons; the scaling inputs grow with it
    #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(10..))]
    lexemes: u32,

    /// Use PREFIX.dtr and PREFIX.queries as the lexicon with one-atom stems
    #[arg(long, value_name = "PREFIX")]
    stems: Option<PathBuf>,

    /// The same lexicon as --stems, at ten times the size
    #[arg(long, value_name = "PREFIX", requires = "stems")]
    stems_tenfold: Option<PathBuf>,

    /// Use PREFIX.dtr and PREFIX.queries as the lexicon whose stems pass through transducers
    #[arg(long, value_name = "PREFIX")]
    transducers: Option<PathBuf>,

    /// The dialect of --transducers
    #[arg(long, value_name = "NAME", requires = "transducers", value_parser = parse_dialect)]
    transducers_dialect: Option<Dialect>,

    /// The path whose value is the lemma for foma [default: the first shown path]
    #[arg(long, value_name = "<PATH>")]
    lemma: Option<String>,

    /// Run these sections alone
    #[arg(long, value_name = "SECTION,...", value_delimiter = ',')]
    only: Vec<Section>,

    /// How many times each contestant runs
    #[arg(long, value_name = "N", default_value = "5")]
    rounds: NonZeroUsize,

    /// Keep the inputs and outputs here; a later run reuses foma's networks if the forms are the same
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,

    /// Also draw the main results
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
}

fn main() -> Result<()> {
    if launcher::is_wanted() {
        return launcher::serve();
    }
    let options = Options::parse();
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release, the times mean nothing");
    }
    let temporary = tempfile::tempdir()?;
    let folder = options.keep.as_deref().unwrap_or(temporary.path());
    let bench = Bench::new(&options, folder)?;
    let mut rows = Vec::new();
    for section in Section::value_variants() {
        if options.only.is_empty() || options.only.contains(section) {
            eprintln!("measuring: {}", section.name());
            let measured = section.run(&bench);
            rows.extend(measured.with_context(|| format!("in section `{}`", section.name()))?);
        }
    }
    print!("{}", report::markdown(&rows));
    if let Some(file) = &options.chart {
        write(file, chart::draw(&rows))?;
    }
    Ok(())
}
