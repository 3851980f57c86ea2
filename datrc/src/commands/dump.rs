//! `datrc dump`

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use datr_vm::Answer;
use datr_workbench::Selection;
use datr_workbench::export::{self, Entry, Export, Sink};

use crate::load::Loader;
use crate::options::Options;
use crate::output::ordered::{self, Output};
use crate::output::print;
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};
use crate::terminal::{self, Progress};

/// Of the entries that lexc has no way to write, the rest are only counted.
const MAX_NAMED_ENTRIES: usize = 10;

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

    /// What to put between the atoms of a value [default: a space in tsv and csv, nothing in unimorph and lexc]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    /// The path whose value is the lemma, for unimorph and lexc [default: as a `% datrc: lemma <PATH>` comment says, else the node's name is the lemma]
    #[arg(long, value_name = "PATH")]
    lemma: Option<String>,

    /// Leading atoms to leave out of the features, for unimorph and lexc [default: as a `% datrc: strip <PATH>` comment says]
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
    /// Node, path and value under a header, for a spreadsheet
    Csv,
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
        let theory =
            Loader::listing(&self.options, &self.nodes, &self.paths).lexicon(&self.lexicon)?;
        let selection = Selection::new(&theory, &self.nodes, &self.paths)?;
        warn_if_empty(&selection, true);
        let format = match self.format {
            Format::Datr => export::Format::Datr,
            Format::Tsv => export::Format::Tsv,
            Format::Csv => export::Format::Csv,
            Format::Jsonl => export::Format::Jsonl,
            Format::Unimorph | Format::Lexc => return self.export(&selection),
        };
        let join = self.join.as_deref().unwrap_or(" ");
        print_answers(&selection, format, join, &self.options)
    }

    fn warn_of_idle_options(&self) {
        let exports = matches!(self.format, Format::Unimorph | Format::Lexc);
        let joins = exports || matches!(self.format, Format::Tsv | Format::Csv);
        for (option, value, applies, formats) in [
            ("--join", &self.join, joins, "tsv, csv, unimorph or lexc"),
            ("--lemma", &self.lemma, exports, "unimorph or lexc"),
            ("--strip", &self.strip, exports, "unimorph or lexc"),
        ] {
            if value.is_some() && !applies {
                terminal::idle_option(option, formats);
            }
        }
    }

    fn export(&self, selection: &Selection) -> Result {
        let mut export = Export::new(selection).join(self.join.as_deref().unwrap_or(""));
        if let Some(path) = &self.lemma {
            export = export.lemma(path)?;
        }
        if let Some(path) = &self.strip {
            export = export.strip(path)?;
        }
        let is_lexc = matches!(self.format, Format::Lexc);
        if is_lexc {
            print(export.lexc_header()?)?;
        }
        list(selection, &self.options, || {
            let (mut entries, mut noted) = (export.entries(), Vec::new());
            move |answer: &Answer, output: &mut Output| match entries.of(answer) {
                Ok(None) => Ok(()),
                Ok(Some(entry)) => {
                    if let Some(error) = &entry.lemma_failure {
                        output.count_failure_in_listing(error, self.options.limits())?;
                    }
                    report_lemma(&entry, answer.node(), &mut noted, output)?;
                    match is_lexc {
                        true => write_lexc(&entry, answer, output)?,
                        false => entry.write_unimorph(&mut output.text),
                    }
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

pub fn print_answers(
    selection: &Selection,
    format: export::Format,
    join: &str,
    options: &Options,
) -> Result {
    print(format.header())?;
    list(selection, options, || {
        |answer: &Answer, output: &mut Output| format.write(output, answer, join)
    })
}

/// Passes every answer that is not undefined to a writer, of which each thread has one.
fn list<Writer: FnMut(&Answer, &mut Output) -> Result<()>>(
    selection: &Selection,
    options: &Options,
    new_writer: impl Fn() -> Writer + Sync,
) -> Result {
    let progress = Progress::beside_output("Listing");
    let listed_any = AtomicBool::new(false);
    let total = selection.count();
    let tally = ordered::run(options.threads(), ordered::ranges(total), || {
        let (mut answers, mut write) = (selection.answers(), new_writer());
        let (progress, listed_any) = (&progress, &listed_any);
        move |numbers: Range<u64>, output: &mut Output| {
            progress.set(numbers.start, total);
            let mut listed = false;
            for number in numbers {
                let answer = answers.get(number)?;
                let Some(outcome) = answer.outcome().transpose() else {
                    continue;
                };
                write(&answer, output)?;
                listed = true;
                if let Err(error) = outcome {
                    output.count_failure_in_listing(&error, options.limits())?;
                }
                output.write_if_full()?;
            }
            listed_any.fetch_or(listed, Ordering::Relaxed);
            Ok(())
        }
    });
    drop(progress);
    let status = tally?.conclude();
    if total > 0 && !listed_any.into_inner() {
        let help = "`datrc explain` shows where a query stops";
        terminal::warning("every query is undefined", Some(help));
    }
    Ok(status)
}

fn write_lexc(entry: &Entry, answer: &Answer, output: &mut Output) -> Result<()> {
    let Err(reason) = entry.write_lexc(&mut output.text) else {
        return Ok(());
    };
    output.status = Status::Error;
    output.in_order(|tally| {
        tally.left_out += 1;
        if tally.left_out <= MAX_NAMED_ENTRIES {
            let query = answer.query_text();
            terminal::error(
                &format!("{query} cannot be written in lexc: {reason}"),
                None,
            );
        }
        Ok(())
    })
}

fn report_lemma(
    entry: &Entry,
    node: &str,
    noted: &mut Vec<String>,
    output: &mut Output,
) -> Result<()> {
    match &entry.lemma_warning {
        Some(warning) => output.remark_once(noted, node, || terminal::warning(warning, None)),
        None => Ok(()),
    }
}
