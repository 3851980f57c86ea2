//! What each further query of `datrc query` costs in instructions, which noise cannot move.

use std::path::PathBuf;

use anyhow::{Context, Result};
use datr_benches::generate;
use datr_benches::workload::{Workload, read, split_queries, write};

use crate::bench::Bench;
use crate::process::{Job, is_installed};
use crate::report::{Row, Unit};
use crate::subject::Subject;

/// The first two thirds of these only warm the caches.
const MAX_QUERIES: usize = 300_000;

fn count(subject: &Subject, queries: &[&str]) -> Result<f64> {
    let (input, profile) = (subject.file("counted.in"), subject.file("callgrind"));
    write(&input, queries.join("\n"))?;
    let query = Job::datrc("query", subject.compiled()?).threads(1);
    Job::new("valgrind")
        .args(["--quiet", "--tool=callgrind"])
        .args([format!("--callgrind-out-file={}", profile.display())])
        .args(query.args(["--format", "tsv", "--join", ""]).command)
        .input(&input)
        .run()?;
    let profile = read(&profile)?;
    let total = (profile.lines()).find_map(|line| line.strip_prefix("summary: "));
    Ok(total.context("callgrind gave no total")?.parse()?)
}

fn row(subject: &Subject) -> Result<Row> {
    let what = format!("{}: instructions for a query", subject.name);
    if !is_installed("valgrind", "--version") {
        return Ok(Row::new(
            what,
            Unit::Count,
            Err("valgrind is not installed"),
        ));
    }
    let text = read(&subject.workload.queries)?;
    let mut queries = split_queries(&text)?;
    queries.truncate(MAX_QUERIES);
    let warming = queries.len() * 2 / 3;
    let further = count(subject, &queries)? - count(subject, &queries[..warming])?;
    let each = further / (queries.len() - warming) as f64;
    Ok(Row::new(what, Unit::Count, Ok(each)))
}

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut others =
        vec![bench.subject(bench.save("taxonomy", &generate::taxonomy(bench.lexemes))?)];
    let at =
        |prefix: &PathBuf| bench.subject(Workload::at(prefix, bench.options.transducers_dialect));
    others.extend(bench.options.count.iter().map(at));
    let subjects = bench.subjects()?.into_iter().chain([bench.transducers()?]);
    subjects.chain(&others).map(row).collect()
}
