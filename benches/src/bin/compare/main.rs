//! Compares datrc with its peers, and prints the results as Markdown.

mod bench;
mod chart;
mod foma;
mod hfst;
mod launcher;
mod lexc;
mod longest_ending;
mod options;
mod paradigms;
mod process;
mod report;
mod sections;
mod subject;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};
use datr_benches::workload::write;

use bench::Bench;
use options::{Options, Section};

fn main() -> Result<()> {
    if launcher::is_wanted() {
        return launcher::serve();
    }
    let options = Options::parse();
    if let Some(status) = launcher::rerun_with_huge_pages()? {
        std::process::exit(status);
    }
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
            let measured = sections::run(*section, &bench);
            rows.extend(measured.with_context(|| format!("in section `{}`", section.name()))?);
        }
    }
    print!("{}", report::markdown(&rows));
    if let Some(file) = &options.chart {
        write(file, chart::draw(&rows))?;
    }
    Ok(())
}
