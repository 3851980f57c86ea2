//! Generation and analysis against `flookup`: whole processes, file in, file out.

use anyhow::{Context, Result};
use datr_benches::workload::{read, split_queries};

use crate::bench::Bench;
use crate::foma::{Direction, MISSING, memory, seconds};
use crate::lexc::Alignment;
use crate::paradigms::{Cell, Side, check_values, lines};
use crate::process::{Job, Usage, race};
use crate::report::Row;
use crate::subject::Subject;

const QUERY: Side = |cell| &cell.query;
pub const WRITTEN: Side = |cell| &cell.written;
pub const TAGGED: Side = |cell| &cell.tagged;
pub const FORM: Side = |cell| &cell.form;
/// How many of the look-ups decide which network suits `flookup` best.
const TRIAL: usize = 100_000;

/// `flookup` with the faster of two networks.
pub struct Flookup<'a> {
    subject: &'a Subject,
    pub command: Job,
    network_bytes: u64,
    sides: (Side, Side),
}

impl<'a> Flookup<'a> {
    /// `None` if foma is not installed.
    pub fn new(
        subject: &'a Subject,
        direction: Direction,
        cells: &[&Cell],
    ) -> Result<Option<Self>> {
        let (sides, aligned) = match direction {
            Direction::Generate => ((TAGGED, FORM), Alignment::TagsFirst),
            Direction::Analyze => ((FORM, TAGGED), Alignment::FormFirst),
        };
        let mut tried = Vec::new();
        for alignment in [Alignment::FromLeft, aligned] {
            let Some(foma) = subject.foma(alignment)? else {
                return Ok(None);
            };
            let (command, network_bytes) = foma.lookup(direction)?;
            let flookup = Self {
                subject,
                command,
                network_bytes,
                sides,
            };
            let trial = flookup.job(&cells[..cells.len().min(TRIAL)])?;
            tried.push((race(2, [&trial])?[0].seconds, flookup));
        }
        let fastest = tried
            .into_iter()
            .min_by(|one, other| one.0.total_cmp(&other.0));
        Ok(fastest.map(|(_, flookup)| flookup))
    }

    fn job(&self, cells: &[&Cell]) -> Result<Job> {
        (self.subject).with_files(self.command.clone(), "flookup", lines(cells, self.sides.0))
    }
}

pub fn asked(subject: &Subject) -> Result<Vec<&Cell>> {
    let text = read(&subject.workload.queries)?;
    subject.paradigms()?.find(&split_queries(&text)?)
}

/// Races `ours` against `flookup`, if there is one, and checks the answers of the latter.
fn against(
    bench: &Bench,
    ours: &Job,
    flookup: Option<&Flookup>,
    cells: &[&Cell],
) -> Result<(Usage, Option<Usage>)> {
    let Some(flookup) = flookup else {
        return Ok((race(bench.rounds, [ours])?[0], None));
    };
    let (peer, (from, to)) = (flookup.job(cells)?, flookup.sides);
    let usages = race(bench.rounds, [ours, &peer])?;
    (flookup.subject.paradigms()?)
        .check_lookups(&peer.printed()?, cells, from, to)
        .context("flookup disagrees")?;
    Ok((usages[0], Some(usages[1])))
}

pub fn query(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for subject in bench.subjects()? {
        let (name, cells) = (&subject.name, asked(subject)?);
        let flookup = Flookup::new(subject, Direction::Generate, &cells)?;
        let generate = |cells: &[&Cell]| {
            let job = Job::datrc("query", subject.compiled()?).threads(1);
            let job = job.args(["--format", "tsv", "--join", ""]);
            let job = subject.with_files(job, "query", lines(cells, QUERY))?;
            let usages = against(bench, &job, flookup.as_ref(), cells)?;
            check_values(&job.printed()?, cells.iter().map(|cell| &cell.value))
                .context("datrc query disagrees")?;
            anyhow::Ok(usages)
        };
        let ((ours, peer), (our_start, peer_start)) = (generate(&cells)?, generate(&cells[..1])?);
        rows.extend([
            Row::time(format!("{name}: `query`"), ours.seconds)
                .racing("flookup", seconds(peer))
                .headline(format!("{name}: generating a file of forms")),
            Row::time(
                format!("{name}: start-up to first answer"),
                our_start.seconds,
            )
            .racing("flookup", seconds(peer_start)),
            Row::size(format!("{name}: memory of `query`"), ours.memory())
                .against("flookup", memory(peer)),
        ]);
    }
    Ok(rows)
}

pub fn analyze(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for subject in bench.subjects()? {
        let (name, cells, indexed) = (&subject.name, asked(subject)?, subject.file("indexed.dbc"));
        Job::compile(&subject.workload, &indexed)
            .args(["--index"])
            .run()?;
        let job = Job::datrc("analyze", &indexed).threads(1);
        let job = subject.with_files(job, "analyze", lines(&cells, FORM))?;
        let flookup = Flookup::new(subject, Direction::Analyze, &cells)?;
        let (ours, peer) = against(bench, &job, flookup.as_ref(), &cells)?;
        (subject.paradigms()?)
            .check_lookups(&job.printed()?, &cells, FORM, WRITTEN)
            .context("datrc analyze disagrees")?;
        let peer_bytes = flookup.map(|flookup| flookup.network_bytes as f64);
        let bytes = indexed.metadata()?.len() as f64;
        rows.extend([
            Row::time(format!("{name}: `analyze`"), ours.seconds)
                .racing("flookup", seconds(peer))
                .headline(format!("{name}: analysing a file of forms")),
            Row::size(format!("{name}: file with `--index`"), Ok(bytes))
                .against("flookup", peer_bytes.ok_or(MISSING)),
        ]);
    }
    Ok(rows)
}
