//! Queries of KATR theories, against the reference evaluator.

use std::path::Path;

use anyhow::{Result, ensure};
use datr_benches::contestants::query_text;
use datr_benches::workload::{Workload, read, write};
use datr_compiler::Dialect;
use datr_vm::Evaluator;

use super::in_process::{WHOLE_TURN, race};
use crate::bench::Bench;
use crate::report::Row;

const EXAMPLE: &str = include_str!("../../../../../examples/swahili.katr");

/// Those of `NAME.expected`, whose lines start with a node and a path, or else the shown ones.
fn queries_for(theory: &Path, evaluator: &mut Evaluator) -> Result<Vec<String>> {
    let expected = theory.with_extension("expected");
    if !expected.exists() {
        return (evaluator.theorems().map(|it| Ok(query_text(&it?)))).collect();
    }
    let query = |line: &str| {
        let mut fields = line.split('\t');
        Some(format!("{}:<{}>", fields.next()?, fields.next()?))
    };
    Ok(read(&expected)?.lines().filter_map(query).collect())
}

fn row(bench: &Bench, theory: &Path) -> Result<Row> {
    let name = theory.file_stem().unwrap_or_default().to_string_lossy();
    let workload = Workload {
        theory: theory.to_owned(),
        queries: bench.file(&format!("{name}.queries")),
        dialect: Some(Dialect::Katr),
    };
    let mut evaluator = workload.compile()?.evaluator();
    let texts = queries_for(theory, &mut evaluator)?;
    ensure!(!texts.is_empty(), "{} shows no form", theory.display());
    write(&workload.queries, texts.join("\n"))?;
    let queries = Vec::from_iter(texts.iter().map(String::as_str));
    let [(_, time), (peer, peer_time)] = race(
        bench,
        &workload,
        &queries,
        WHOLE_TURN,
        [&mut evaluator, &mut workload.reference()?],
    )?;
    Ok(Row::time(format!("{name}: one KATR query"), time).racing(peer, Ok(peer_time)))
}

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut theories = bench.options.katr.clone();
    if theories.is_empty() {
        theories.push(bench.file("swahili.katr"));
        write(&theories[0], EXAMPLE)?;
    }
    theories.iter().map(|theory| row(bench, theory)).collect()
}
