//! Generation and analysis against finite-state look-up: whole processes, file in, file out.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use datr_benches::workload::{read, split_queries};

use crate::bench::Bench;
use crate::foma::{self, Direction, MISSING, memory, seconds};
use crate::hfst;
use crate::lexc::Alignment;
use crate::paradigms::{Cell, Side, check_values, lines};
use crate::process::{Job, Usage, race};
use crate::report::Row;
use crate::subject::Subject;

const QUERY: Side = |cell| &cell.query;
pub const WRITTEN: Side = |cell| &cell.written;
pub const TAGGED: Side = |cell| &cell.tagged;
pub const FORM: Side = |cell| &cell.form;
/// How many of the look-ups decide which network suits a program best.
const TRIAL: usize = 100_000;

/// A program that looks words up, with whichever of two networks makes it faster.
pub struct Lookup<'a> {
    subject: &'a Subject,
    name: &'static str,
    pub command: Job,
    network: PathBuf,
    sides: (Side, Side),
}

impl<'a> Lookup<'a> {
    /// `None` if foma is not installed.
    pub fn flookup(
        subject: &'a Subject,
        direction: Direction,
        cells: &[&Cell],
    ) -> Result<Option<Self>> {
        let command = |network: &Path| Ok(foma::flookup(network, direction));
        Self::fastest(subject, "flookup", command, direction, cells)
    }

    /// `None` unless foma and HFST are installed.
    fn hfst(subject: &'a Subject, cells: &[&Cell]) -> Result<Option<Self>> {
        if !hfst::is_installed() {
            return Ok(None);
        }
        Self::fastest(
            subject,
            hfst::LOOKUP,
            hfst::analyzer,
            Direction::Analyze,
            cells,
        )
    }

    fn fastest(
        subject: &'a Subject,
        name: &'static str,
        command: impl Fn(&Path) -> Result<Job>,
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
            let network = foma.sorted_network(direction)?;
            let lookup = Self {
                subject,
                name,
                command: command(&network)?,
                network,
                sides,
            };
            let trial = lookup.job(&cells[..cells.len().min(TRIAL)])?;
            tried.push((race(2, [&trial])?[0].seconds, lookup));
        }
        let fastest = tried
            .into_iter()
            .min_by(|one, other| one.0.total_cmp(&other.0));
        Ok(fastest.map(|(_, lookup)| lookup))
    }

    fn job(&self, cells: &[&Cell]) -> Result<Job> {
        (self.subject).with_files(self.command.clone(), self.name, lines(cells, self.sides.0))
    }
}

pub fn asked(subject: &Subject) -> Result<Vec<&Cell>> {
    let text = read(&subject.workload.queries)?;
    subject.paradigms()?.find(&split_queries(&text)?)
}

/// Races `ours` against those of the peers that are installed, and checks the answers of the latter.
fn against<const N: usize>(
    bench: &Bench,
    ours: &Job,
    peers: [Option<&Lookup>; N],
    cells: &[&Cell],
) -> Result<(Usage, [Option<Usage>; N])> {
    let installed = || peers.iter().flatten();
    let jobs: Vec<_> = (installed().map(|peer| peer.job(cells))).collect::<Result<_>>()?;
    let usages = race(bench.rounds, [ours].into_iter().chain(&jobs))?;
    for (peer, job) in installed().zip(&jobs) {
        (peer.subject.paradigms()?)
            .check_lookups(&job.printed()?, cells, peer.sides.0, peer.sides.1)
            .with_context(|| format!("{} disagrees", peer.name))?;
    }
    let mut theirs = usages[1..].iter().copied();
    Ok((
        usages[0],
        peers.map(|peer| peer.and_then(|_| theirs.next())),
    ))
}

pub fn query(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for subject in bench.subjects()? {
        let (name, cells) = (&subject.name, asked(subject)?);
        let flookup = Lookup::flookup(subject, Direction::Generate, &cells)?;
        let generate = |cells: &[&Cell]| {
            let job = Job::datrc("query", subject.compiled()?).threads(1);
            let job = job.args(["--format", "tsv", "--join", ""]);
            let job = subject.with_files(job, "query", lines(cells, QUERY))?;
            let usages = against(bench, &job, [flookup.as_ref()], cells)?;
            check_values(&job.printed()?, cells.iter().map(|cell| &cell.value))
                .context("datrc query disagrees")?;
            anyhow::Ok(usages)
        };
        let ((ours, [peer]), (our_start, [peer_start])) =
            (generate(&cells)?, generate(&cells[..1])?);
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

/// `datrc analyze` on the forms of these cells, one a line.
pub fn exact_analysis(subject: &Subject, cells: &[&Cell]) -> Result<Job> {
    let job = Job::datrc("analyze", subject.indexed()?).threads(1);
    subject.with_files(job, "analyze", lines(cells, FORM))
}

fn bytes_of(file: &Path) -> Result<f64> {
    Ok(file.metadata()?.len() as f64)
}

fn sizes(subject: &Subject, flookup: Option<&Lookup>) -> Result<[Row; 2]> {
    let (name, whole) = (&subject.name, bytes_of(subject.indexed()?)?);
    let index = whole - bytes_of(subject.compiled()?)?;
    let fastest = flookup.map(|flookup| bytes_of(&flookup.network));
    // The lexc export aligns its sides from the left too.
    let exported = (subject.foma(Alignment::FromLeft)?)
        .map(|foma| bytes_of(&foma.sorted_network(Direction::Analyze)?));
    Ok([
        Row::size(format!("{name}: file with `--index`"), Ok(whole))
            .against("flookup", fastest.transpose()?.ok_or(MISSING)),
        Row::size(format!("{name}: the index alone"), Ok(index))
            .against("foma, uncompressed", exported.transpose()?.ok_or(MISSING)),
    ])
}

pub fn analyze(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for subject in bench.subjects()? {
        let (name, cells) = (&subject.name, asked(subject)?);
        let job = exact_analysis(subject, &cells)?;
        let flookup = Lookup::flookup(subject, Direction::Analyze, &cells)?;
        let hfst = Lookup::hfst(subject, &cells)?;
        let (ours, [by_foma, by_hfst]) =
            against(bench, &job, [flookup.as_ref(), hfst.as_ref()], &cells)?;
        (subject.paradigms()?)
            .check_lookups(&job.printed()?, &cells, FORM, WRITTEN)
            .context("datrc analyze disagrees")?;
        let by_hfst = by_hfst.map(|usage| usage.seconds).ok_or(hfst::MISSING);
        rows.push(
            Row::time(format!("{name}: `analyze`"), ours.seconds)
                .racing_both([("flookup", seconds(by_foma)), (hfst::LOOKUP, by_hfst)])
                .headline(format!("{name}: analysing a file of forms")),
        );
        rows.extend(sizes(subject, flookup.as_ref())?);
    }
    Ok(rows)
}
