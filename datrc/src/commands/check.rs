//! `datrc check`

use std::fmt::Write;
use std::path::PathBuf;

use datr_compiler::Severity;
use datr_workbench::FailureBudget;
use datr_workbench::check::Check;
use datr_workbench::text::{counted, with_commas};

use super::against;
use crate::load::{Loader, deny_warnings};
use crate::options::Options;
use crate::output::failures::charge;
use crate::output::{print, print_if_full};
use crate::status::{Failure, Result, Status};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc check english.dtr --coverage
  datrc check nouns.dtr --join ''        goals such as Ev:<pl> = evler.
  datrc check nouns.dbc --against attested.tsv
  datrc dump english.dtr > goals.dtr     then, after a change:
  datrc check english.dtr goals.dtr")]
pub struct Arguments {
    /// The source files of one theory, and any files of goals; with --against, a compiled lexicon will do
    #[arg(value_name = "FILE.dtr", required = true)]
    files: Vec<PathBuf>,

    /// Also list the sentences that no goal, lemma or shown query uses
    #[arg(long)]
    coverage: bool,

    /// Compare goals as written words, with this between the atoms: '' makes evler match ev ler
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    #[command(flatten)]
    against: against::Arguments,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        if !self.against.tables.is_empty() {
            let mut loader = Loader::new(&self.options);
            let theory = match &self.files[..] {
                [lexicon] => loader.open(lexicon)?,
                sources => loader.compile_files(sources)?,
            };
            return self.against.run(&theory.without_source(), &self.options);
        }
        let mut loader = Loader {
            warn_of_goals: false,
            ..Loader::new(&self.options)
        };
        let theory = loader.compile_files(&self.files)?;
        let check = Check::new(&theory).expect("it was compiled just now");
        let check = check.threads(self.options.threads());
        let check = self.join.as_ref().map_or(check, |join| check.join(join));
        let lints = check.lints();
        terminal::diagnostics(&lints);
        // The verdict on the goals stands even if the list before it is cut short.
        let listed = match self.coverage {
            true => list_unused_sentences(check),
            false => Ok(()),
        };
        let status = check_goals(check, FailureBudget::new(theory.limits()))?;
        listed.map_err(|failure| failure.after(status))?;
        if lints.iter().any(|lint| lint.severity == Severity::Error) {
            return Ok(Status::Error);
        }
        deny_warnings(&self.options, lints.len())?;
        Ok(status)
    }
}

fn check_goals(check: Check, mut budget: FailureBudget) -> Result {
    let (mut text, mut failed) = (String::new(), 0);
    for goal in check.failed_goals() {
        _ = writeln!(text, "{goal}");
        failed += 1;
        if let Some(error) = goal.error {
            // The next may take as long as this one has.
            print(std::mem::take(&mut text)).map_err(|failure| failure.after(Status::Error))?;
            charge(&mut budget, &error, None)?;
        }
        print_if_full(&mut text).map_err(|failure| failure.after(Status::No))?;
    }
    let goals = counted(check.goal_count(), "goal", "goals");
    let [passed, failures] = [check.goal_count() - failed, failed].map(with_commas);
    _ = writeln!(text, "{goals}: {passed} passed, {failures} failed");
    let status = Status::of_counts(budget.failures(), failed);
    print(text).map_err(|failure| failure.after(status))?;
    Ok(status)
}

fn list_unused_sentences(check: Check) -> Result<()> {
    let (mut text, mut unused) = (String::new(), 0);
    let stopped = |error| Failure::new(format!("stopped measuring coverage: {error}"));
    for sentence in check.unused_sentences().map_err(stopped)? {
        _ = writeln!(text, "{sentence}");
        unused += 1;
        print_if_full(&mut text)?;
    }
    let all = counted(check.sentence_count(), "sentence", "sentences");
    let [used, unused] = [check.sentence_count() - unused, unused].map(with_commas);
    _ = writeln!(text, "{all}: {used} used, {unused} unused");
    print(text)
}
