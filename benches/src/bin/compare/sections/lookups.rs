//! Generation and analysis against `flookup`: whole processes, file in, file out.

use anyhow::{Context, Result};
use datr_benches::workload::{read, split_queries, write};

use crate::bench::Bench;
use crate::foma::{Direction, MISSING};
use crate::paradigms::{Cell, Side, check_values, lines};
use crate::process::{Job, Usage, race};
use crate::report::{Figure, MEMORY_UNKNOWN, Row, Target};

const QUERY: Side = |cell| &cell.query;
const TAGGED: Side = |cell| &cell.tagged;
const FORM: Side = |cell| &cell.form;

fn asked<'a>(bench: &'a Bench) -> Result<Vec<&'a Cell>> {
    let text = read(&bench.stems()?.queries)?;
    bench.paradigms()?.find(&split_queries(&text)?)
}

/// Gives `job` one side of each cell as its input, and a file for its output.
fn with_files(bench: &Bench, job: Job, name: &str, cells: &[&Cell], side: Side) -> Result<Job> {
    let input = bench.file(&format!("{name}.in"));
    write(&input, lines(cells, side))?;
    Ok(job
        .input(&input)
        .output(&bench.file(&format!("{name}.out"))))
}

/// Races `ours` against `flookup`, if there is one, and checks the answers of the latter.
fn against_flookup(
    bench: &Bench,
    ours: &Job,
    direction: Direction,
    cells: &[&Cell],
) -> Result<(Usage, Option<Usage>)> {
    let (from, to) = match direction {
        Direction::Generate => (TAGGED, FORM),
        Direction::Analyze => (FORM, TAGGED),
    };
    let Some(foma) = bench.foma()? else {
        return Ok((race(bench.rounds, [ours])?[0], None));
    };
    let peer = with_files(bench, foma.lookup(direction)?, "flookup", cells, from)?;
    let usages = race(bench.rounds, [ours, &peer])?;
    (bench
        .paradigms()?
        .check_lookups(&peer.printed()?, cells, from, to))
    .context("flookup disagrees")?;
    Ok((usages[0], Some(usages[1])))
}

fn seconds(flookup: Option<Usage>) -> Figure {
    Ok(flookup.ok_or(MISSING)?.seconds)
}

fn generate(bench: &Bench, name: &str, cells: &[&Cell]) -> Result<(Usage, Option<Usage>)> {
    let job = Job::datrc("query", bench.compiled()?)
        .threads(1)
        .args(["--format", "tsv", "--join", ""]);
    let job = with_files(bench, job, name, cells, QUERY)?;
    let usages = against_flookup(bench, &job, Direction::Generate, cells)?;
    check_values(&job.printed()?, cells.iter().map(|cell| &cell.form))
        .context("datrc query disagrees")?;
    Ok(usages)
}

pub fn query(bench: &Bench) -> Result<Vec<Row>> {
    let cells = asked(bench)?;
    let (ours, peer) = generate(bench, "query", &cells)?;
    let (our_start, peer_start) = generate(bench, "start-up", &cells[..1])?;
    let peer_memory = peer
        .ok_or(MISSING)
        .and_then(|usage| usage.peak_bytes.ok_or(MEMORY_UNKNOWN));
    Ok(vec![
        Row::time(
            "`query --threads 1`, whole process",
            ours.seconds,
            Target::TimesAsFast(10.0),
        )
        .against("flookup", seconds(peer))
        .headline("Generating a file of forms, whole process"),
        Row::time(
            "Start-up to first answer",
            our_start.seconds,
            Target::TimesAsFast(20.0),
        )
        .against("flookup", seconds(peer_start))
        .headline("Start-up to first answer"),
        Row::size(
            "Peak memory while querying",
            ours.peak_bytes,
            Target::AtMostMegabytes(40.0),
        )
        .against("flookup", peer_memory),
    ])
}

pub fn analyze(bench: &Bench) -> Result<Vec<Row>> {
    let (cells, indexed) = (asked(bench)?, bench.file("stems-indexed.dbc"));
    Job::compile(bench.stems()?, &indexed)
        .args(["--index"])
        .run()?;
    let job = Job::datrc("analyze", &indexed).threads(1);
    let job = with_files(bench, job, "analyze", &cells, FORM)?;
    let (ours, peer) = against_flookup(bench, &job, Direction::Analyze, &cells)?;
    (bench
        .paradigms()?
        .check_lookups(&job.printed()?, &cells, FORM, QUERY))
    .context("datrc analyze disagrees")?;
    let bytes = indexed.metadata()?.len() as f64;
    Ok(vec![
        Row::time(
            "`analyze --threads 1`, whole process",
            ours.seconds,
            Target::TimesAsFast(4.0),
        )
        .against("flookup", seconds(peer))
        .headline("Analysing a file of forms, whole process"),
        Row::size(
            "`.dbc` size with `--index`",
            Some(bytes),
            Target::AtMostMegabytes(22.0),
        ),
    ])
}
