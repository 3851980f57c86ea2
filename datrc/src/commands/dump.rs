//! `datrc dump`

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use datr_vm::Lexicon;
use datr_vm::internal::{Answer, Engine, Shown};

use crate::cli::Options;
use crate::load::Loader;
use crate::output::answers::{self, AnswerWriter};
use crate::output::export::{Export, Exporter};
use crate::output::lemmas::Lemmas;
use crate::output::ordered::{self, Output};
use crate::output::print;
use crate::selection::{require_brackets, select, warn_if_empty};
use crate::status::{Failure, Result};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc dump english.dtr > goals.dtr
  datrc dump english.dtr Walk Sing --path '<mor $tense part>'
  datrc dump english.dtr --format lexc --lemma '<mor root>' --strip '<mor>'")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The nodes to list [default: all but those in #hide]
    #[arg(value_name = "NODE")]
    nodes: Vec<String>,

    /// A path to list, which may use the theory's variables [default: those in #show]
    #[arg(long = "path", value_name = "PATH")]
    paths: Vec<String>,

    /// How to write the theorems
    #[arg(long, value_enum, default_value = "datr")]
    format: Format,

    /// What to put between the atoms of a value [default: a space in tsv, nothing in unimorph and lexc]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    /// The path whose value is the lemma, for unimorph and lexc [default: the node's name is the lemma]
    #[arg(long, value_name = "PATH")]
    lemma: Option<String>,

    /// Leading atoms to leave out of the features, for unimorph and lexc
    #[arg(long, value_name = "PATH")]
    strip: Option<String>,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Theorems in DATR, which can be saved as goals
    Datr,
    /// Node, path and value, separated by tabs
    Tsv,
    /// One JSON object a line
    Jsonl,
    /// Lemma, form and features, separated by tabs
    Unimorph,
    /// A lexicon for foma, HFST or xfst
    Lexc,
}

impl Arguments {
    pub fn run(self) -> Result {
        self.warn_of_idle_options();
        let lexicon =
            Loader::listing(&self.options, &self.nodes, &self.paths).lexicon(&self.lexicon)?;
        let shown = select(&lexicon, &self.nodes, &self.paths)?;
        warn_if_empty(&shown, true);
        let format = match self.format {
            Format::Datr => answers::Format::Datr,
            Format::Tsv => answers::Format::Tsv,
            Format::Jsonl => answers::Format::Jsonl,
            Format::Unimorph => return self.export(&lexicon, &shown, Export::UniMorph),
            Format::Lexc => return self.export(&lexicon, &shown, Export::Lexc),
        };
        let writer = AnswerWriter {
            format,
            join: self.join.as_deref().unwrap_or(" "),
        };
        self.list(&lexicon, &shown, || {
            |answer: &Answer, output: &mut Output| writer.emit(output, answer)
        })
    }

    fn warn_of_idle_options(&self) {
        let exports = matches!(self.format, Format::Unimorph | Format::Lexc);
        let joins = exports || matches!(self.format, Format::Tsv);
        for (option, value, applies, formats) in [
            ("--join", &self.join, joins, "tsv, unimorph or lexc"),
            ("--lemma", &self.lemma, exports, "unimorph or lexc"),
            ("--strip", &self.strip, exports, "unimorph or lexc"),
        ] {
            if value.is_some() && !applies {
                terminal::idle_option(option, formats);
            }
        }
    }

    /// Passes every answer that is not undefined to a writer, of which each thread has one.
    fn list<Writer: FnMut(&Answer, &mut Output) -> Result<()>>(
        &self,
        lexicon: &Lexicon,
        shown: &Shown,
        new_writer: impl Fn() -> Writer + Sync,
    ) -> Result {
        let progress = Progress::beside_output("Listing");
        let listed_any = AtomicBool::new(false);
        let tally = ordered::run(
            self.options.threads(),
            ordered::ranges(shown.count()),
            || {
                let (mut engine, mut write) =
                    (Engine::new(lexicon, self.options.limits()), new_writer());
                let (progress, listed_any) = (&progress, &listed_any);
                move |numbers: Range<u64>, output: &mut Output| {
                    progress.set(numbers.start, shown.count());
                    let mut listed = false;
                    for number in numbers {
                        shown.select(&mut engine, number)?;
                        let answer = engine.answer();
                        if !matches!(answer.outcome, Ok(None)) {
                            write(&answer, output)?;
                            listed = true;
                        }
                        if let Err(error) = &answer.outcome {
                            output.count_failure_in_listing(error)?;
                        }
                        output.write_if_full()?;
                    }
                    listed_any.fetch_or(listed, Ordering::Relaxed);
                    Ok(())
                }
            },
        );
        drop(progress);
        let status = tally?.conclude();
        if shown.count() > 0 && !listed_any.into_inner() {
            let help = "`datrc explain` shows where a query stops";
            terminal::warning("every query is undefined", Some(help));
        }
        Ok(status)
    }

    fn export(&self, lexicon: &Lexicon, shown: &Shown, format: Export) -> Result {
        let read = |option: &str, path: &String| {
            require_brackets(path)?;
            Shown::path_atoms(path)
                .map_err(|error| Failure::new(format!("cannot use `--{option}`: {error}")))
        };
        let lemma_path = self
            .lemma
            .as_ref()
            .map(|path| read("lemma", path))
            .transpose()?;
        let strip = self
            .strip
            .as_ref()
            .map_or(Ok(Vec::new()), |path| read("strip", path))?;
        let exporter = Exporter {
            format,
            strip: &strip,
            lemma: lemma_path.as_deref(),
            join: self.join.as_deref().unwrap_or(""),
        };
        let new_engine = || Engine::new(lexicon, self.options.limits());
        print(exporter.header(&mut new_engine(), shown)?)?;
        self.list(lexicon, shown, || {
            let mut lemmas = Lemmas::new(new_engine());
            let exporter = &exporter;
            move |answer: &Answer, output: &mut Output| match answer.value() {
                Ok(value) => {
                    let lemma = lemmas.of(answer.node, exporter, output)?;
                    value.inspect(|&value| {
                        exporter.write(&mut output.text, lemma, answer.path, value)
                    });
                    Ok(())
                }
                // These formats have no way to say it.
                Err(error) => output.in_order(|_| {
                    terminal::error(&error.to_string(), None);
                    Ok(())
                }),
            }
        })
    }
}
