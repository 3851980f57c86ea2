//! `datrc analyze`

use std::path::PathBuf;

use datr_vm::Evaluator;
use datr_workbench::Selection;
use datr_workbench::export::{Sink, write_analyses};
use datr_workbench::input::split;

use crate::load::{Loader, deny_warnings};
use crate::options::Options;
use crate::output::ordered::{self, Output};
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};
use crate::{input, terminal};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc analyze english.dtr sang knives
  datrc english.dtr --index && datrc analyze english.dbc < words.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The words to look up [default: one per line of standard input]
    #[arg(value_name = "FORM")]
    forms: Vec<String>,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let threads = self.options.threads();
        warn_if_empty(&Selection::shown(&theory)?, false);
        prepare(&theory.evaluator(), &self.options)?;
        let tally = if self.forms.is_empty() {
            let blocks =
                input::blocks_of(input::lines(std::io::stdin(), &self.options).without_escapes());
            ordered::run(threads, blocks, || {
                let mut evaluator = theory.evaluator();
                move |block: String, output: &mut Output| {
                    analyze(&mut evaluator, split(&block), output)
                }
            })
        } else {
            ordered::run_once(|output| {
                let forms = self.forms.iter().map(String::as_str);
                analyze(&mut theory.evaluator(), forms, output)
            })
        };
        Ok(tally?.conclude())
    }
}

/// Builds the index if need be, and warns of the shown queries that it has to leave out.
pub fn prepare(evaluator: &Evaluator, options: &Options) -> Result<()> {
    const SHOWN_FAILURES: usize = 3;
    let failures = evaluator.prepare_analysis(options.threads())?;
    for error in failures.iter().take(SHOWN_FAILURES) {
        let help = "its form cannot be analysed; `datrc check` shows where the theory goes wrong";
        terminal::warning(&error.to_string(), Some(help));
    }
    if failures.len() > SHOWN_FAILURES {
        terminal::warning("more shown queries failed", None);
    }
    deny_warnings(options, failures.len())
}

fn analyze<'a>(
    evaluator: &mut Evaluator,
    forms: impl Iterator<Item = &'a str>,
    output: &mut Output,
) -> Result<()> {
    evaluator.analyze_each(forms, |form, analyses| {
        match write_analyses(&mut output.text, form, analyses) {
            Ok(true) => {}
            Ok(false) => output.status = output.status.max(Status::No),
            Err(error) => _ = output.count_failure(&error)?,
        }
        output.write_if_full()
    })
}
