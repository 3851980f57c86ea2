//! Queries from query text to value text, on one thread.

use std::time::Instant;

use anyhow::Result;
use datr_benches::contestants::{Batch, Contestant, PackedTable, Plain, Table, check_agreement};
use datr_benches::floor::Floor;
use datr_benches::generate;
use datr_benches::workload::{Workload, read, split_queries};

use crate::bench::Bench;
use crate::report::Row;
use crate::subject::Subject;

/// Two contestants on one lexicon take turns of this many queries, so that a slow spell of the
/// machine hits both. With data of their own they would empty each other's cache instead.
const SHORT_TURN: usize = 20_000;
pub const WHOLE_TURN: usize = usize::MAX;

/// Checks every answer against the reference evaluator, then gives each contestant's
/// best time for a query, and its name.
pub fn race<const N: usize>(
    bench: &Bench,
    workload: &Workload,
    queries: &[&str],
    turn: usize,
    mut contestants: [&mut dyn Contestant; N],
) -> Result<[(&'static str, f64); N]> {
    check_agreement(&mut workload.reference()?, contestants[0], queries)?;
    if let [first, others @ ..] = &mut contestants[..] {
        for other in others {
            check_agreement(*first, *other, queries)?;
        }
    }
    let mut best = contestants
        .each_ref()
        .map(|contestant| (contestant.name(), f64::INFINITY));
    for _ in 0..bench.rounds {
        let mut seconds = [0.0; N];
        for (number, share) in queries.chunks(turn).enumerate() {
            // Going second could mean finding the lexicon in the cache, so the order rotates.
            for index in (0..N).map(|index| (index + number) % N) {
                let start = Instant::now();
                contestants[index].answer_all(share);
                seconds[index] += start.elapsed().as_secs_f64();
            }
        }
        for ((_, best), seconds) in best.iter_mut().zip(seconds) {
            *best = best.min(seconds / queries.len() as f64);
        }
    }
    Ok(best)
}

/// Our times are set against the faster of the two tables.
fn against_tables(bench: &Bench, subject: &Subject) -> Result<[Row; 2]> {
    let (lexicon, text) = (subject.lexicon()?, read(&subject.workload.queries)?);
    let (name, queries) = (&subject.name, split_queries(&text)?);
    let mut table = Table::new(&lexicon, &queries)?;
    let mut packed = PackedTable::new(&table)?;
    let (mut single, mut batch) = (lexicon.evaluator(), Batch(lexicon.evaluator()));
    let [(_, single), (_, batch), table, packed] = race(
        bench,
        &subject.workload,
        &queries,
        WHOLE_TURN,
        [&mut single, &mut batch, &mut table, &mut packed],
    )?;
    let (peer, time) = if table.1 < packed.1 { table } else { packed };
    let one = format!("{name}: one query");
    Ok([
        Row::time(&one, single).racing(peer, Ok(time)).headline(one),
        Row::time(format!("{name}: a query in a batch"), batch).racing(peer, Ok(time)),
    ])
}

fn against_floor(bench: &Bench, subject: &Subject) -> Result<Row> {
    let (lexicon, text) = (subject.lexicon()?, read(&subject.workload.queries)?);
    let [(_, ours), (peer, peer_time)] = race(
        bench,
        &subject.workload,
        &split_queries(&text)?,
        WHOLE_TURN,
        [&mut lexicon.evaluator(), &mut Floor::new(&lexicon)?],
    )?;
    let what = format!("{}: one query, against the floor", subject.name);
    Ok(Row::time(what, ours).against(peer, Ok(peer_time)))
}

pub fn table(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for subject in bench.imported()? {
        rows.push(against_floor(bench, subject)?);
        rows.extend(against_tables(bench, subject)?);
    }
    rows.extend(against_tables(bench, bench.stems()?)?);
    Ok(rows)
}

pub fn transducers(bench: &Bench) -> Result<Vec<Row>> {
    Ok(against_tables(bench, bench.transducers()?)?.into())
}

pub fn reference(bench: &Bench) -> Result<Vec<Row>> {
    let Subject {
        name: lexicon_name,
        workload,
        ..
    } = bench.stems()?;
    let (lexicon, text) = (workload.compile()?, read(&workload.queries)?);
    let (mut fast, mut plain) = (lexicon.evaluator(), Plain::new(&lexicon));
    let [ours @ .., (peer, peer_time)] = race(
        bench,
        workload,
        &split_queries(&text)?,
        WHOLE_TURN,
        [&mut fast, &mut plain, &mut workload.reference()?],
    )?;
    let row = |(name, time)| {
        Row::time(format!("{lexicon_name}: one query, {name}"), time).racing(peer, Ok(peer_time))
    };
    Ok(ours.map(row).into())
}

fn against_plain(bench: &Bench, workload: &Workload, what: &str) -> Result<Vec<Row>> {
    let (lexicon, text) = (workload.compile()?, read(&workload.queries)?);
    let (mut fast, mut plain) = (lexicon.evaluator(), Plain::new(&lexicon));
    let [(_, ours), (peer, peer_time)] = race(
        bench,
        workload,
        &split_queries(&text)?,
        SHORT_TURN,
        [&mut fast, &mut plain],
    )?;
    Ok(vec![Row::time(what, ours).against(peer, Ok(peer_time))])
}

pub fn taxonomy(bench: &Bench) -> Result<Vec<Row>> {
    let workload = bench.save("taxonomy", &generate::taxonomy(bench.lexemes))?;
    against_plain(bench, &workload, "One query in a deep taxonomy")
}

pub fn overflow(bench: &Bench) -> Result<Vec<Row>> {
    let workload = bench.save("many-shapes", &generate::many_shapes(bench.lexemes))?;
    against_plain(
        bench,
        &workload,
        "One query with a shape for every four lexemes",
    )
}
