//! `datrc bench`

mod figures;
mod slowest;

use std::fs::File;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use datr_vm::{EvalError, Evaluator};
use datr_workbench::input::{is_query, split};
use datr_workbench::text::shortened;
use datr_workbench::{Selection, Theory};

use self::figures::{Figures, PERCENTILES};
use self::slowest::{Timing, slowest};
use crate::input;
use crate::load::Loader;
use crate::options::Options;
use crate::output::print;
use crate::selection::why_empty;
use crate::status::{Failure, Result, Status};

/// Of more shown queries than this, a sample is timed.
const MAX_SHOWN_QUERIES: u64 = 1_000_000;
const SEED: u64 = 1995;
/// The queries are run again and again for at least this long, and the median pass counts.
const MIN_DURATION: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc bench english.dbc
  datrc bench english.dbc --queries queries.txt --format json")]
pub struct Arguments {
    /// A compiled lexicon. For a source file, the load time is that of compiling
    lexicon: PathBuf,

    /// A file with one query a line [default: the shown queries, in a fixed random order]
    #[arg(long, value_name = "FILE")]
    queries: Option<PathBuf>,

    /// How to write the figures
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Arguments {
    pub fn run(self) -> Result {
        let started = Instant::now();
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let load_ms = started.elapsed().as_secs_f64() * 1e3;
        let text = match &self.queries {
            Some(path) => self.read_queries(path)?,
            None => shuffle(&Selection::shown(&theory)?)?,
        };
        let queries: Vec<&str> = split(&text).filter(|line| is_query(line)).collect();
        if queries.is_empty() {
            return Err(Failure::new("there are no queries to time"));
        }
        let mut runner = Runner {
            theory: &theory,
            evaluator: theory.evaluator(),
            value: String::new(),
        };
        let (undefined, ns_per_query) = runner.throughput(&queries)?;
        let mut timings = queries
            .iter()
            .map(|query| runner.time(query))
            .collect::<Result<Vec<_>>>()?;
        timings.sort_unstable_by_key(|timing| timing.nanoseconds);
        let figures = Figures {
            load_ms,
            file_bytes: theory.lexicon().as_bytes().len(),
            queries: queries.len(),
            undefined,
            ns_per_query,
            latencies: PERCENTILES.map(|(_, share)| {
                timings[((timings.len() - 1) as f64 * share) as usize].nanoseconds
            }),
            slowest: slowest(timings, |query| Ok(runner.time(query)?.nanoseconds))?,
        };
        print(match self.format {
            Format::Text => figures.text(),
            Format::Json => figures.json(),
        })?;
        Ok(Status::Done)
    }

    fn read_queries(&self, path: &Path) -> Result<String> {
        let file = File::open(path)
            .map_err(|error| Failure::new(format!("cannot read `{}`: {error}", path.display())))?;
        let mut next_block = input::blocks(file, &self.options);
        std::iter::from_fn(|| next_block().transpose()).collect()
    }
}

fn shuffle(shown: &Selection) -> Result<String> {
    if let Some((why, help)) = why_empty(shown, false) {
        return Err(Failure::with_help(
            why,
            format!("{help}, or give `--queries FILE`"),
        ));
    }
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut numbers: Vec<u64> = match shown.count() {
        count @ ..=MAX_SHOWN_QUERIES => (0..count).collect(),
        count => (0..MAX_SHOWN_QUERIES)
            .map(|_| random.u64(..count))
            .collect(),
    };
    random.shuffle(&mut numbers);
    let mut text = String::new();
    for number in numbers {
        shown.write_query(&mut text, number);
        text.push('\n');
    }
    Ok(text)
}

struct Runner<'t> {
    theory: &'t Theory,
    evaluator: Evaluator,
    value: String,
}

impl Runner<'_> {
    /// From query text to value text. Returns whether the query is defined, and its steps.
    #[inline]
    fn answer(&mut self, query: &str) -> Result<(bool, u64)> {
        let failed = |error: EvalError| {
            Failure::new(format!(
                "cannot time `{}`, which fails: {error}",
                shortened(&self.theory.as_written(query))
            ))
        };
        self.value.clear();
        let answer = self.evaluator.answer(query).map_err(failed)?;
        let value = answer.outcome().map_err(failed)?;
        value.inspect(|value| value.join_into(" ", &mut self.value));
        black_box(&self.value);
        Ok((value.is_some(), answer.steps()))
    }

    /// How many queries are undefined, and the time that each takes in the median pass.
    fn throughput(&mut self, queries: &[&str]) -> Result<(usize, f64)> {
        let (started, mut passes, mut undefined) = (Instant::now(), Vec::new(), 0);
        while started.elapsed() < MIN_DURATION && passes.len() < 100_000 {
            let pass = Instant::now();
            undefined = 0;
            for query in queries {
                undefined += usize::from(!self.answer(query)?.0);
            }
            passes.push(pass.elapsed());
        }
        passes.sort_unstable();
        Ok((
            undefined,
            passes[passes.len() / 2].as_secs_f64() * 1e9 / queries.len() as f64,
        ))
    }

    fn time<'a>(&mut self, query: &'a str) -> Result<Timing<'a>> {
        let started = Instant::now();
        let (_, steps) = self.answer(query)?;
        Ok(Timing {
            query,
            nanoseconds: started.elapsed().as_nanos() as u64,
            steps,
        })
    }
}
