//! The parts of the comparison. Each checks its contestants' answers and gives rows of the table.

mod compiling;
mod field_data;
mod guessing;
mod importing;
mod in_process;
mod instructions;
mod katr;
mod lookups;
mod scaling;
mod text;
mod threads;

use anyhow::Result;

use crate::bench::Bench;
use crate::options::Section;
use crate::report::Row;

pub fn run(section: Section, bench: &Bench) -> Result<Vec<Row>> {
    match section {
        Section::Table => in_process::table(bench),
        Section::Transducers => in_process::transducers(bench),
        Section::Reference => in_process::reference(bench),
        Section::Katr => katr::run(bench),
        Section::Taxonomy => in_process::taxonomy(bench),
        Section::Overflow => in_process::overflow(bench),
        Section::Query => lookups::query(bench),
        Section::Analyze => lookups::analyze(bench),
        Section::Text => text::run(bench),
        Section::Compile => compiling::against_foma(bench),
        Section::Instructions => instructions::run(bench),
        Section::Dialect => compiling::dialect_check(bench),
        Section::Import => importing::run(bench),
        Section::Field => field_data::run(bench),
        Section::Guess => guessing::run(bench),
        Section::Threads => threads::run(bench),
        Section::Scaling => scaling::run(bench),
    }
}
