//! `datrc analyze`

use std::path::PathBuf;

use datr_vm::text::{Analyzer, Passage, Splitter, Word};
use datr_vm::{EvalError, Evaluator};
use datr_workbench::export::WordFormat;
use datr_workbench::{Error, Selection, guess};

use super::lemmas::Lemmas;
use crate::input::{self, Items};
use crate::load::{Loader, deny_warnings};
use crate::options::Options;
use crate::output::failures::{HIDE_CLASSES, gave_up};
use crate::output::ordered::{self, Output, Tally};
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};
use crate::terminal;

const FORM_IS_LEFT_OUT: &str = "its form cannot be analysed";

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc analyze english.dtr sang knives
  datrc english.dtr --index && datrc analyze english.dbc < words.txt
  datrc analyze english.dtr --text --format jsonl < novel.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The words to look up, or with --text the lines of the text [default: the lines of standard input]
    #[arg(value_name = "FORM")]
    forms: Vec<String>,

    /// How to write the analyses
    #[arg(long, value_enum, default_value = "flookup")]
    format: Format,

    /// Try a form with no exact analysis without regard to case and apostrophes, and then to accents
    #[arg(long)]
    loose: bool,

    /// Find the words of running text, and match them loosely
    #[arg(long)]
    text: bool,

    /// Give a word that is still unknown its likeliest analyses, marked as guesses
    #[arg(long)]
    guess: bool,

    #[command(flatten)]
    lemmas: Lemmas,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Form and query, as foma's flookup lays them out
    Flookup,
    /// One JSON object for each word
    Jsonl,
    /// Lemma, form and features, separated by tabs
    Unimorph,
    /// The stream that vislcg3 reads
    Cg,
}

impl Arguments {
    pub fn run(self) -> Result {
        self.warn_of_idle_options();
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        warn_if_empty(&Selection::shown(&theory)?, false);
        // Plain look-up writes no lemmas, so with a stored index it starts at once.
        let is_plain = self.format == Format::Flookup && !(self.loose || self.text || self.guess);
        let options = match is_plain {
            true => Lemmas::default()
                .options(&theory, &self.options)?
                .names_as_lemmas(true),
            false => (self.lemmas.options(&theory, &self.options)?)
                .loose(self.loose)
                .guess(self.guess)
                .punctuation(self.format == Format::Cg),
        };
        let analyzer = Analyzer::new(theory.lexicon(), &options).map_err(gave_up)?;
        let consequence = match is_plain {
            true => FORM_IS_LEFT_OUT,
            false => "analyses lack that form or lemma",
        };
        warn_of_failures(analyzer.failures(), consequence, &self.options)?;
        if self.guess && !analyzer.can_guess() {
            let why = guess::guesser(&theory, None).err();
            let message = "the theory gives nothing to go by, so no word is guessed";
            terminal::warning(message, why.as_ref().and_then(Error::help));
        }
        let tally = match self.text {
            true => self.analyze_text(&analyzer),
            false => self.analyze_forms(&analyzer),
        };
        Ok(tally?.conclude())
    }

    fn warn_of_idle_options(&self) {
        if self.lemmas.lemma.is_some() && self.format == Format::Flookup {
            terminal::idle_option("--lemma", "jsonl, unimorph or cg");
        }
        if self.lemmas.strip.is_some() && matches!(self.format, Format::Flookup | Format::Jsonl) {
            terminal::idle_option("--strip", "unimorph or cg");
        }
    }

    fn analyze_forms(&self, analyzer: &Analyzer) -> Result<Tally> {
        input::answer_items(&self.forms, &self.options, || {
            let mut analyzer = analyzer.clone();
            move |forms: Items, output: &mut Output| {
                analyzer.analyze_each(forms, |word| self.write(output, &word))
            }
        })
    }

    /// One thread at a time finds words, since where one starts depends on those before it.
    fn analyze_text(&self, analyzer: &Analyzer) -> Result<Tally> {
        let mut pieces = input::running_text(&self.forms, &self.options);
        let mut splitter = Some(analyzer.splitter()?);
        let passages = || {
            let Some(going) = &mut splitter else {
                return Ok(None);
            };
            Ok(match pieces()? {
                Some(piece) => Some(going.push(&piece)),
                None => splitter.take().map(Splitter::finish),
            })
        };
        ordered::run(self.options.threads(), passages, || {
            let mut analyzer = analyzer.clone();
            move |passage: Passage, output: &mut Output| {
                analyzer.analyze_passage(&passage, |word| self.write(output, &word))
            }
        })
    }

    #[inline]
    fn write(&self, output: &mut Output, word: &Word) -> Result<()> {
        let format = match self.format {
            Format::Flookup => WordFormat::Flookup,
            Format::Jsonl => WordFormat::Jsonl,
            Format::Unimorph => WordFormat::Unimorph,
            Format::Cg => WordFormat::Cg,
        };
        format.write(output, word)?;
        match word.readings().map(|readings| readings.len()) {
            Ok(0) if !self.text => output.status = output.status.max(Status::No),
            Ok(_) => {}
            Err(error) => {
                output.count_failure(&error)?;
                if !format.writes_failures() {
                    terminal::error(&error.to_string(), None);
                }
            }
        }
        Ok(())
    }
}

/// Builds the index if need be, and warns of the shown queries that it has to leave out.
pub fn prepare(evaluator: &Evaluator, options: &Options) -> Result<()> {
    warn_of_failures(
        evaluator
            .prepare_analysis(options.threads())
            .map_err(gave_up)?,
        FORM_IS_LEFT_OUT,
        options,
    )
}

pub fn warn_of_failures(
    failures: &[EvalError],
    consequence: &str,
    options: &Options,
) -> Result<()> {
    const SHOWN_FAILURES: usize = 3;
    for error in failures.iter().take(SHOWN_FAILURES) {
        let help = format!("{consequence}; `datrc check` shows where the theory goes wrong");
        terminal::warning(&error.to_string(), Some(&help));
    }
    if failures.len() > SHOWN_FAILURES {
        terminal::warning("more shown queries failed", Some(HIDE_CLASSES));
    }
    deny_warnings(options, failures.len())
}
