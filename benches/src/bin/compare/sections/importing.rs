//! Making a theory from a table of all forms, as a whole process.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use datr_benches::workload::{read, write};

use super::compiling::MAX_FOMA_ROUNDS;
use crate::bench::Bench;
use crate::foma::{Foma, memory, seconds};
use crate::lexc::Alignment;
use crate::process::{Job, race};
use crate::report::Row;

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let tables = write_tables(bench)?;
    let jobs = tables
        .each_ref()
        .map(|table| Job::datrc("import", table).output(&table.with_extension("dtr")));
    let foma = bench.stems()?.foma(Alignment::FromLeft)?;
    let build = foma.as_ref().map(Foma::build);
    let usages = race(bench.rounds.min(MAX_FOMA_ROUNDS), jobs.iter().chain(&build))?;
    tables
        .iter()
        .try_for_each(|table| check_round_trip(table))?;
    let (whole, tenth, foma) = (usages[0], usages[1], usages.get(2).copied());
    let (tenfold, peer) = ("Importing ten times the rows", "a tenth of the input");
    Ok(vec![
        Row::time("Importing a table of all forms", whole.seconds).racing("foma", seconds(foma)),
        Row::size("Peak memory while importing", whole.memory()).against("foma", memory(foma)),
        Row::time(format!("{tenfold}: time"), whole.seconds).against(peer, Ok(tenth.seconds)),
        Row::size(format!("{tenfold}: memory"), whole.memory()).against(peer, tenth.memory()),
    ])
}

/// The forms that foma is given, as UniMorph, and the first tenth of them.
fn write_tables(bench: &Bench) -> Result<[PathBuf; 2]> {
    let [whole, tenth] = ["table.tsv", "table-tenth.tsv"].map(|name| bench.file(name));
    let rows = Vec::from_iter(bench.stems()?.paradigms()?.cells.iter().map(|cell| {
        let (lemma, tags) = cell.tagged.split_at(cell.lemma_len);
        let features = tags.trim_start_matches('+').replace('+', ";");
        format!("{lemma}\t{}\t{features}\n", cell.form)
    }));
    write(&whole, rows.concat())?;
    write(&tenth, rows[..rows.len().div_ceil(10)].concat())?;
    Ok([whole, tenth])
}

fn check_round_trip(table: &Path) -> Result<()> {
    let dump = Job::datrc("dump", &table.with_extension("dtr"))
        .args(["--format", "unimorph"])
        .output(&table.with_extension("out"));
    dump.run()?;
    let (rows, dumped) = (read(table)?, dump.printed()?);
    ensure!(
        BTreeSet::from_iter(rows.lines()) == BTreeSet::from_iter(dumped.lines()),
        "the theory from {} does not give its rows",
        table.display()
    );
    Ok(())
}
