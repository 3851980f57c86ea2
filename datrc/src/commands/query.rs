//! `datrc query`

use std::path::PathBuf;

use datr_vm::internal::format::Image;
use datr_vm::internal::{Engine, image};

use crate::cli::Options;
use crate::lines::{self, Lines};
use crate::load::Loader;
use crate::output::answers::{AnswerWriter, Format};
use crate::output::failures::is_new;
use crate::output::ordered::{self, Output};
use crate::selection::{exists, unknown_node};
use crate::status::{Result, Status};
use crate::terminal;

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

    /// What to put between the atoms of a value, in tsv [default: a space]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    #[command(flatten)]
    options: Options,
}

struct Worker<'a> {
    image: &'a Image<'a>,
    writer: AnswerWriter<'a>,
    /// The unknown nodes that this thread has already passed on.
    noted: Vec<String>,
}

impl Arguments {
    pub fn run(self) -> Result {
        let lexicon = Loader::asking(&self.options, &self.queries).lexicon(&self.lexicon)?;
        if self.join.is_some() && self.format != Format::Tsv {
            terminal::idle_option("--join", "tsv");
        }
        let new_worker = || {
            let writer = AnswerWriter {
                format: self.format,
                join: self.join.as_deref().unwrap_or(" "),
            };
            (
                Engine::new(&lexicon, self.options.limits()),
                Worker {
                    image: image(&lexicon),
                    writer,
                    noted: Vec::new(),
                },
            )
        };
        let tally = if self.queries.is_empty() {
            let mut input = Lines::new(std::io::stdin(), self.options.encoding);
            ordered::run(
                self.options.threads(),
                || input.next_block(),
                || {
                    let (mut engine, mut worker) = new_worker();
                    move |block: String, output: &mut Output| {
                        let queries = lines::split(&block).filter(|line| lines::is_query(line));
                        engine.batch(queries, |engine, query| {
                            worker.answer(engine, query, output)
                        })
                    }
                },
            )
        } else {
            let mut queries = self.queries.iter();
            ordered::run(
                1,
                || Ok(queries.next()),
                || {
                    let (mut engine, mut worker) = new_worker();
                    move |query: &String, output: &mut Output| {
                        worker.answer(&mut engine, query, output)
                    }
                },
            )
        };
        Ok(tally?.conclude())
    }
}

impl Worker<'_> {
    #[inline]
    fn answer(&mut self, engine: &mut Engine, query: &str, output: &mut Output) -> Result<()> {
        if let Err(error) = engine.read(query) {
            self.writer.write_malformed(&mut output.text, query, &error);
            return output.count_failure(&error).map(drop);
        }
        let answer = engine.answer();
        self.writer.emit(output, &answer)?;
        match &answer.outcome {
            Ok(Some(_)) => {}
            Ok(None) => {
                output.status = output.status.max(Status::No);
                if !exists(self.image, answer.node_id) && is_new(&mut self.noted, answer.node) {
                    output.in_order(|tally| {
                        if is_new(&mut tally.noted, answer.node) {
                            let (message, help) = unknown_node(self.image, answer.node);
                            terminal::warning(&message, help.as_deref());
                        }
                        Ok(())
                    })?;
                }
            }
            Err(error) => _ = output.count_failure(error)?,
        }
        output.write_if_full()
    }
}
