//! Two threads against one, as whole processes that write to a file.

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::process::{Job, race};
use crate::report::Row;

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let (lexicon, queries) = (bench.stems()?.compiled()?, &bench.stems()?.workload.queries);
    let row = |command: &str| {
        let [two, one] = [2, 1].map(|threads| {
            let output = bench.file(&format!("{command}-{threads}.out"));
            Job::datrc(command, lexicon)
                .threads(threads)
                .input(queries)
                .output(&output)
        });
        let usages = race(bench.rounds, [&two, &one])?;
        ensure!(
            two.printed()? == one.printed()?,
            "the output of `{command}` depends on the number of threads"
        );
        let row = Row::time(format!("`{command}` on two threads"), usages[0].seconds);
        Ok(row.racing("one thread", Ok(usages[1].seconds)))
    };
    ["query", "dump"].into_iter().map(row).collect()
}
