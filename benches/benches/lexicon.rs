//! Compiling, loading and querying one lexicon.
//!
//! It is generated, unless `DATR_BENCH_LEXICON` names a source file. `DATR_BENCH_QUERIES` names
//! a file of queries, by default the shown ones in random order, and `DATR_BENCH_DIALECT` the dialect.

use std::env;
use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use datr_benches::contestants::{
    Contestant, PackedTable, Plain, Table, check_agreement, query_text,
};
use datr_benches::generate;
use datr_benches::workload::{Workload, parse_dialect, read, split_queries, write};
use datr_vm::Lexicon;

const MAX_SHOWN_QUERIES: usize = 1_000_000;

fn workload(folder: &Path) -> Result<Workload> {
    // `cargo test --all-targets` runs each benchmark once, without this option.
    let is_measuring = env::args().any(|argument| argument == "--bench");
    let lexemes = if is_measuring { 100_000 } else { 100 };
    let (theory, queries) = (
        env::var_os("DATR_BENCH_LEXICON"),
        env::var_os("DATR_BENCH_QUERIES"),
    );
    let prefix = folder.join("lexicon");
    let mut workload = match &theory {
        Some(theory) => Workload {
            theory: theory.into(),
            ..Workload::at(&prefix, None)
        },
        None => Workload::save(&generate::stems(lexemes), &prefix)?,
    };
    if let Ok(name) = env::var("DATR_BENCH_DIALECT") {
        workload.dialect = Some(parse_dialect(&name)?);
    }
    match queries {
        Some(queries) => workload.queries = queries.into(),
        None if theory.is_some() => write(&workload.queries, shown_queries(&workload.compile()?)?)?,
        None => {}
    }
    Ok(workload)
}

fn shown_queries(lexicon: &Lexicon) -> Result<String> {
    let theorems = lexicon.evaluator().theorems();
    let mut queries =
        (theorems.map(|theorem| Ok(query_text(&theorem?)))).collect::<Result<Vec<_>>>()?;
    fastrand::Rng::with_seed(0).shuffle(&mut queries);
    queries.truncate(MAX_SHOWN_QUERIES);
    Ok(queries.join("\n"))
}

fn group<'a>(
    criterion: &'a mut Criterion,
    name: &str,
    throughput: Throughput,
) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group
        .sampling_mode(SamplingMode::Flat)
        .throughput(throughput);
    group
}

fn compile(criterion: &mut Criterion, workload: &Workload) -> Result<()> {
    let bytes = Throughput::Bytes(workload.theory.metadata()?.len());
    group(criterion, "compile", bytes).bench_function("source file", |bencher| {
        bencher.iter(|| workload.compile().expect("it compiled before"));
    });
    Ok(())
}

fn load(criterion: &mut Criterion, lexicon: &Lexicon, file: &Path) -> Result<()> {
    let bytes: Arc<[u8]> = lexicon.as_bytes().into();
    write(file, &bytes)?;
    let mut group = group(criterion, "load", Throughput::Bytes(bytes.len() as u64));
    group.bench_function("file", |bencher| {
        bencher.iter(|| Lexicon::open(file).expect("it was just written"));
    });
    group.bench_function("memory", |bencher| {
        bencher.iter(|| Lexicon::from_bytes(bytes.clone()).expect("it loaded before"));
    });
    Ok(())
}

fn query(criterion: &mut Criterion, workload: &Workload, lexicon: &Lexicon) -> Result<()> {
    let text = read(&workload.queries)?;
    let queries = split_queries(&text)?;
    let table = Table::new(lexicon, &queries)?;
    let mut contestants: Vec<Box<dyn Contestant>> = vec![
        Box::new(lexicon.evaluator()),
        Box::new(Plain::new(lexicon)),
        Box::new(PackedTable::new(&table)?),
        Box::new(table),
    ];
    // It reads neither `#load` nor every encoding, which need not stop the others.
    match workload.reference() {
        Ok(reference) => contestants.push(Box::new(reference)),
        Err(error) => eprintln!("{error:#}"),
    }
    let mut group = group(
        criterion,
        "query",
        Throughput::Elements(queries.len() as u64),
    );
    for contestant in &mut contestants {
        check_agreement(&mut lexicon.evaluator(), &mut **contestant, &queries)?;
        group.bench_function(contestant.name(), |bencher| {
            bencher.iter(|| contestant.answer_all(&queries));
        });
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let folder = tempfile::tempdir()?;
    let mut workload = workload(folder.path())?;
    let lexicon = workload.compile()?;
    // The reference evaluator sees no name of a file.
    if datr_machine::Loaded::image(&lexicon).notation.is_katr {
        workload.dialect = Some(datr_compiler::Dialect::Katr);
    }
    compile(&mut criterion, &workload)?;
    load(&mut criterion, &lexicon, &folder.path().join("lexicon.dbc"))?;
    query(&mut criterion, &workload, &lexicon)?;
    criterion.final_summary();
    Ok(())
}
