//! What compiling takes, as a whole process.

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::foma::{Foma, MISSING, memory, seconds};
use crate::lexc::Alignment;
use crate::process::{Job, race};
use crate::report::Row;

/// One build by foma takes longer than most sections.
pub const MAX_FOMA_ROUNDS: usize = 3;
/// Telling a few percent apart takes more rounds.
const DIALECT_ROUNDS_FACTOR: usize = 4;

pub fn against_foma(bench: &Bench) -> Result<Vec<Row>> {
    let (file, foma) = (
        bench.stems()?.compiled()?,
        bench.stems()?.foma(Alignment::FromLeft)?,
    );
    let foma = foma.as_ref();
    let (job, build) = (
        Job::compile(&bench.stems()?.workload, file),
        foma.map(Foma::build),
    );
    let usages = race(
        bench.rounds.min(MAX_FOMA_ROUNDS),
        [&job].into_iter().chain(&build),
    )?;
    let (ours, peer) = (usages[0], usages.get(1).copied());
    let peer_bytes = foma.map(Foma::network_bytes).transpose()?.ok_or(MISSING);
    let bytes = file.metadata()?.len() as f64;
    Ok(vec![
        Row::time("Compiling", ours.seconds).racing("foma", seconds(peer)),
        Row::size("Peak memory while compiling", ours.memory()).against("foma", memory(peer)),
        Row::size("`.dbc` size", Ok(bytes))
            .against("foma, gzipped", peer_bytes.map(|bytes| bytes as f64)),
    ])
}

pub fn dialect_check(bench: &Bench) -> Result<Vec<Row>> {
    let files = ["unstated.dbc", "stated.dbc"].map(|name| bench.file(name));
    let unstated = Job::compile(&bench.stems()?.workload, &files[0]);
    let stated = Job::compile(&bench.stems()?.workload, &files[1]).args(["--dialect", "keller"]);
    let usages = race(bench.rounds * DIALECT_ROUNDS_FACTOR, [&unstated, &stated])?;
    ensure!(
        std::fs::read(&files[0])? == std::fs::read(&files[1])?,
        "stating `keller` changes the lexicon"
    );
    let row = Row::time("Compiling with no dialect stated", usages[0].seconds);
    Ok(vec![row.against("`keller` stated", Ok(usages[1].seconds))])
}
