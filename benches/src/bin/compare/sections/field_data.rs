//! Importing a table as a field linguist has it: with empty cells, with glosses, and with new words.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use datr_benches::workload::write;
use datr_tests::held_out::{HiddenCells, Words, changed_lines};

use super::guessing::words;
use crate::bench::Bench;
use crate::process::{Job, race};
use crate::report::{Row, Unit};

/// How many pairs of words are taken out of a table, for each round.
const PAIRS: usize = 20;
const FEW_LINES: usize = 80;
const PLAIN: &str = "the whole table";

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for table in &bench.options.field {
        let name = table.file_stem().unwrap_or_default().to_string_lossy();
        let field = Field {
            bench,
            name: &name,
            words: words(table)?,
            plain: import(table, &bench.file("field.dtr")),
        };
        rows.extend(field.with_hidden_cells(10)?);
        rows.extend(field.with_hidden_cells(50)?);
        rows.extend(field.with_facts()?);
        rows.extend(field.with_new_words()?);
        rows.extend(field.without_two_words()?);
    }
    Ok(rows)
}

struct Field<'a> {
    bench: &'a Bench<'a>,
    name: &'a str,
    words: Words,
    plain: Job,
}

impl Field<'_> {
    /// Writes every `step`th word as UniMorph.
    fn table(&self, name: &str, words: &Words, step: usize) -> Result<PathBuf> {
        let mut text = String::new();
        for (lemma, rows) in words.iter().step_by(step) {
            text.extend(
                rows.iter()
                    .map(|(features, form)| format!("{lemma}\t{form}\t{features}\n")),
            );
        }
        let file = self.bench.file(name);
        write(&file, text)?;
        Ok(file)
    }

    /// Times a job against the plain import, and against the same job on a tenth of the words.
    fn times(&self, what: &str, [job, tenth]: &[Job; 2]) -> Result<[Row; 2]> {
        let usages = race(self.bench.rounds, [job, &self.plain, tenth])?;
        let row = |label: &str, peer, number: usize| {
            let row = Row::time(format!("{}, {what}: {label}", self.name), usages[0].seconds);
            row.against(peer, Ok(usages[number].seconds))
        };
        Ok([
            row("time", PLAIN, 1),
            row("growth", "a tenth of the words", 2),
        ])
    }

    fn with_hidden_cells(&self, percent: u8) -> Result<Vec<Row>> {
        let hidden = HiddenCells::new(&self.words, percent);
        let job = |name: &str, step| -> Result<Job> {
            let table = self.table(name, &hidden.known, step)?;
            let job = import(&table, &table.with_extension("dtr"));
            let job = job.args(["--gaps", "unknown", "--force", "--predicted"]);
            Ok(job.args([table.with_extension("predicted")]))
        };
        let jobs = [job("hidden.tsv", 1)?, job("hidden-tenth.tsv", 10)?];
        let what = format!("{percent}% of cells hidden");
        let times = self.times(&what, &jobs)?;

        let dump =
            Job::datrc("dump", &self.bench.file("hidden.dtr")).args(["--format", "unimorph"]);
        let dump = dump.output(&self.bench.file("hidden.out"));
        dump.run()?;
        let score = (hidden.score_dump(&dump.printed()?)).map_err(|why| anyhow!(why))?;
        let title = |label| format!("{}, {what}: {label}", self.name);
        let right = Row::new(title("right"), Unit::Percent, Ok(score.percent()));
        let size = Row::new(
            title("sentences"),
            Unit::Count,
            Ok(sentences(&jobs[0].printed()?)),
        );
        let size = size.against(PLAIN, Ok(sentences(&self.plain.printed()?)));
        Ok([right, size].into_iter().chain(times).collect())
    }

    fn with_facts(&self) -> Result<[Row; 2]> {
        let job = |name: &str, step| -> Result<Job> {
            let mut text = String::from("number\tlemma\tsense\tpage\tform\tfeatures\n");
            for (id, (lemma, rows)) in self.words.iter().enumerate().step_by(step) {
                let row = |(features, form): &(_, _)| {
                    format!(
                        "{id}\t{lemma}\tsense {id}\t{}\t{form}\t{features}\n",
                        id / 9
                    )
                };
                text.extend(rows.iter().map(row));
            }
            let table = self.bench.file(name);
            write(&table, text)?;
            let options = ["--id", "number", "--keep", "sense", "--skip", "page"];
            Ok(import(&table, &table.with_extension("dtr")).args(options))
        };
        let jobs = [job("facts.tsv", 1)?, job("facts-tenth.tsv", 10)?];
        self.times("with ids and glosses", &jobs)
    }

    fn with_new_words(&self) -> Result<Vec<Row>> {
        let job = |name: &str, step| -> Result<Job> {
            let all = Words::from_iter(self.words.clone().into_iter().step_by(step));
            let old = (all.clone().into_iter().zip(1..)).filter(|it| it.1 % 20 != 0);
            let old = self.table("old.tsv", &old.map(|it| it.0).collect(), 1)?;
            let theory = self.bench.file(name).with_extension("dtr");
            import(&old, &theory).run()?;
            let job = import(&self.table(name, &all, 1)?, &theory.with_extension("diff"));
            Ok(job.args(["--dry-run", "--into"]).args([theory]))
        };
        let jobs = [job("grown.tsv", 1)?, job("grown-tenth.tsv", 10)?];
        let what = "a twentieth of the words new";
        let times = self.times(what, &jobs)?;
        let diff = jobs[0].printed()?;
        let added = diff.lines().filter(|line| line.starts_with('+'));
        let each = added.map(sentences).sum::<f64>() / (self.words.len() / 20).max(1) as f64;
        let title = format!("{}, {what}: sentences for 100 of them", self.name);
        let size = Row::new(title, Unit::Count, Ok(100.0 * each));
        Ok([size].into_iter().chain(times).collect())
    }

    fn without_two_words(&self) -> Result<[Row; 2]> {
        let (whole, mut rng) = (self.plain.printed()?, fastrand::Rng::with_seed(1));
        let mut changed = Vec::new();
        for _ in 0..PAIRS * self.bench.rounds {
            let mut fewer = self.words.clone();
            for lemma in rng.choose_multiple(self.words.keys(), 2) {
                fewer.remove(lemma);
            }
            let job = import(
                &self.table("fewer.tsv", &fewer, 1)?,
                &self.bench.file("fewer.dtr"),
            );
            job.run()?;
            changed.push(changed_lines(&whole, &job.printed()?));
        }
        changed.sort_unstable();
        let few = 100.0 * changed.partition_point(|&it| it <= FEW_LINES) as f64;
        let title = |label: &str| format!("{}, two words fewer: {label}", self.name);
        let median = changed[changed.len() / 2] as f64;
        let at_most = format!("pairs that change at most {FEW_LINES} lines");
        Ok([
            Row::new(title("median of changed lines"), Unit::Count, Ok(median)),
            Row::new(
                title(&at_most),
                Unit::Percent,
                Ok(few / changed.len() as f64),
            ),
        ])
    }
}

fn import(table: &Path, theory: &Path) -> Job {
    Job::datrc("import", table).output(theory)
}

fn sentences(theory: &str) -> f64 {
    theory.matches("==").count() as f64
}
