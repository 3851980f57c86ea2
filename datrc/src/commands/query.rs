//! `datrc query`

use std::path::PathBuf;

use datr_vm::{Answer, EvalError, Evaluator, Lexicon};
use datr_workbench::export::{self, Sink};
use datr_workbench::input::{is_query, split};

use crate::load::Loader;
use crate::options::Options;
use crate::output::ordered::{self, Output};
use crate::output::print;
use crate::selection::warn_of_unknown_node;
use crate::status::{Result, Status};
use crate::{input, terminal};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc query english.dbc 'Walk:<mor past>' 'Try:<mor pres sing three>'
  datrc query english.dbc --format tsv --join '' < queries.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// Such as 'Walk:<mor past>', in quotes for the shell
    #[arg(value_name = "QUERY")]
    queries: Vec<String>,

    /// How to write the answers
    #[arg(long, value_enum, default_value = "datr")]
    format: Format,

    /// What to put between the atoms of a value, in tsv and csv [default: a space]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Theorems in DATR, which can be saved as goals
    Datr,
    /// Node, path and value, separated by tabs
    Tsv,
    /// Node, path and value under a header, for a spreadsheet
    Csv,
    /// One JSON object a line
    Jsonl,
}

struct AnswerWriter<'a> {
    lexicon: &'a Lexicon,
    format: export::Format,
    join: &'a str,
    /// The unknown nodes that this thread has already passed on.
    noted: Vec<String>,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory = Loader::asking(&self.options, &self.queries).lexicon(&self.lexicon)?;
        if self.join.is_some() && !matches!(self.format, Format::Tsv | Format::Csv) {
            terminal::idle_option("--join", "tsv or csv");
        }
        let format = match self.format {
            Format::Datr => export::Format::Datr,
            Format::Tsv => export::Format::Tsv,
            Format::Csv => export::Format::Csv,
            Format::Jsonl => export::Format::Jsonl,
        };
        print(format.header())?;
        let new_writer = || AnswerWriter {
            lexicon: theory.lexicon(),
            format,
            join: self.join.as_deref().unwrap_or(" "),
            noted: Vec::new(),
        };
        let tally = if self.queries.is_empty() {
            let blocks = input::blocks(std::io::stdin(), &self.options);
            ordered::run(self.options.threads(), blocks, || {
                let (mut evaluator, mut writer) = (theory.evaluator(), new_writer());
                move |block: String, output: &mut Output| {
                    let queries = split(&block).filter(|line| is_query(line));
                    writer.answer_all(&mut evaluator, queries, output)
                }
            })
        } else {
            ordered::run_once(|output| {
                let queries = self.queries.iter().map(String::as_str);
                new_writer().answer_all(&mut theory.evaluator(), queries, output)
            })
        };
        Ok(tally?.conclude())
    }
}

impl AnswerWriter<'_> {
    fn answer_all<'q>(
        &mut self,
        evaluator: &mut Evaluator,
        queries: impl Iterator<Item = &'q str>,
        output: &mut Output,
    ) -> Result<()> {
        evaluator.answer_each(queries, |query, answer| match answer {
            Ok(answer) => self.write(&answer, output),
            Err(error) => self.write_malformed(query, &error, output),
        })
    }

    #[inline(always)]
    fn write(&mut self, answer: &Answer, output: &mut Output) -> Result<()> {
        self.format.write(output, answer, self.join)?;
        if !answer.has_value() {
            self.report(answer, output)?;
        }
        output.write_if_full()
    }

    /// Takes note of an answer that has no value.
    #[inline(never)]
    fn report(&mut self, answer: &Answer, output: &mut Output) -> Result<()> {
        if let Err(error) = answer.outcome() {
            return output.count_failure(&error);
        }
        output.status = output.status.max(Status::No);
        if !answer.node_exists() {
            let warn = || warn_of_unknown_node(self.lexicon, answer.node());
            output.remark_once(&mut self.noted, answer.node(), warn)?;
        }
        Ok(())
    }

    fn write_malformed(&self, query: &str, error: &EvalError, output: &mut Output) -> Result<()> {
        self.format.write_malformed(&mut output.text, query, error);
        output.count_failure(error)
    }
}
