//! Time and memory at ten times the input, and the cost of `check`, as whole processes.

use anyhow::Result;
use datr_benches::generate::{self, scaling};
use datr_benches::workload::{Workload, read, split_queries};
use datr_workbench::text::with_commas;

use crate::bench::Bench;
use crate::paradigms::check_values;
use crate::process::{Job, race};
use crate::report::{Row, Unit};

/// `jobs` are for the large input, then for a tenth of it.
fn growth(bench: &Bench, what: &str, jobs: &[Job]) -> Result<[Row; 2]> {
    let usages = race(bench.rounds, jobs)?;
    let (large, small, peer) = (usages[0], usages[1], "a tenth of the input");
    Ok([
        Row::time(format!("{what}: time"), large.seconds).against(peer, Ok(small.seconds)),
        Row::size(format!("{what}: memory"), large.memory()).against(peer, small.memory()),
    ])
}

fn reference_values(workload: &Workload) -> Result<Vec<String>> {
    let (reference, text) = (workload.reference()?, read(&workload.queries)?);
    let value = |query| {
        let mut value = String::new();
        if reference.query_joined(query, " ", &mut value) {
            value
        } else {
            "+?".to_owned()
        }
    };
    Ok(split_queries(&text)?.into_iter().map(value).collect())
}

fn query(lexicon: &std::path::Path, workload: &Workload) -> Job {
    Job::datrc("query", lexicon)
        .args(["--format", "tsv"])
        .input(&workload.queries)
}

fn lexemes(bench: &Bench) -> Result<Vec<Row>> {
    let large = match (&bench.options.stems, &bench.options.stems_tenfold) {
        (_, Some(prefix)) => Workload::at(prefix, None),
        (None, None) => bench.save("stems-tenfold", &generate::stems(bench.lexemes * 10))?,
        (Some(_), None) => {
            let figure = Err("needs `--stems-tenfold`");
            return Ok(vec![Row::new(
                "Ten times the lexemes",
                Unit::Seconds,
                figure,
            )]);
        }
    };
    let workloads = [("large", &large), ("small", &bench.stems()?.workload)];
    let (mut compilations, mut queries) = (Vec::new(), Vec::new());
    for (name, workload) in workloads {
        let file = bench.file(&format!("{name}.dbc"));
        compilations.push(Job::compile(workload, &file));
        queries.push(
            query(&file, workload)
                .threads(1)
                .output(&file.with_extension("out")),
        );
    }
    let compiling = growth(bench, "Compiling ten times the lexemes", &compilations)?;
    let querying = growth(bench, "Querying ten times the lexemes", &queries)?;
    for (job, (_, workload)) in queries.iter().zip(workloads) {
        check_values(&job.printed()?, reference_values(workload)?)?;
    }
    Ok(compiling.into_iter().chain(querying).collect())
}

/// One process compiles the theory and answers its queries.
fn from_source(
    bench: &Bench,
    what: &str,
    name: &str,
    generate: fn(usize) -> scaling::Scaling,
    size: usize,
) -> Result<[Row; 2]> {
    let (mut jobs, mut values) = (Vec::new(), Vec::new());
    for size in [size, size / 10] {
        let input = generate(size);
        let workload = bench.save(&format!("{name}-{size}"), &input.generated)?;
        jobs.push(
            query(&workload.theory, &workload).output(&workload.theory.with_extension("out")),
        );
        values.push(input.values);
    }
    let rows = growth(bench, &what.replace("{}", &with_commas(size)), &jobs)?;
    for (job, values) in jobs.iter().zip(values) {
        check_values(&job.printed()?, values)?;
    }
    Ok(rows)
}

/// `check` asks all the queries that `dump` does, and traces some of them as well.
fn checking(bench: &Bench) -> Result<Row> {
    let theory = &bench.stems()?.workload.theory;
    let jobs = ["check", "dump"].map(|command| Job::datrc(command, theory).threads(1));
    let usages = race(bench.rounds, &jobs)?;
    let row = Row::time("`check`, one thread", usages[0].seconds);
    Ok(row.against("compiling and dumping", Ok(usages[1].seconds)))
}

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let (twice, tenfold) = (bench.lexemes * 2, bench.lexemes * 10);
    let mut rows = lexemes(bench)?;
    rows.extend(from_source(
        bench,
        "A transducer over {} atoms",
        "long-path",
        scaling::long_path,
        tenfold,
    )?);
    rows.extend(from_source(
        bench,
        "One node with {} sentences",
        "wide-node",
        scaling::wide_node,
        twice,
    )?);
    rows.extend(from_source(
        bench,
        "One node with {} sentences `<word $cell>`",
        "wide-variable-node",
        scaling::wide_variable_node,
        bench.lexemes,
    )?);
    rows.extend(from_source(
        bench,
        "A chain {} deep",
        "deep-chain",
        scaling::deep_chain,
        twice,
    )?);
    rows.push(checking(bench)?);
    Ok(rows)
}
