//! `datrc check --against`

use std::fmt::Write;
use std::path::PathBuf;

use datr_compiler::table::Item;
use datr_workbench::attested::{Attested, Checker, Verdict};
use datr_workbench::input::Encoding;
use datr_workbench::text::{counted, with_commas};
use datr_workbench::{FailureBudget, Theory};

use super::table_files::ColumnArguments;
use crate::options::Options;
use crate::output::failures::charge;
use crate::output::{print, print_if_full};
use crate::status::{Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[group(id = "attested")]
#[command(next_help_heading = "Checking against a table")]
pub struct Arguments {
    /// List the forms of this TSV, CSV or xlsx file that the lexicon gets wrong or lacks
    #[arg(long = "against", value_name = "TABLE", conflicts_with_all = ["coverage", "join"])]
    pub tables: Vec<PathBuf>,

    #[command(flatten)]
    columns: ColumnArguments,

    /// The path whose value is the lemma [default: as a `% datrc: lemma` comment says, else the node's name]
    #[arg(long, value_name = "PATH", requires = "tables")]
    lemma: Option<String>,

    /// Leading atoms that the table's features leave out [default: as a `% datrc: strip` comment says]
    #[arg(long, value_name = "PATH", requires = "tables")]
    strip: Option<String>,
}

#[derive(Default)]
struct Tally {
    passed: usize,
    wrong: usize,
    missing: usize,
    wrong_facts: usize,
    /// Queries that ended in an error.
    failed: usize,
    has_known_word: bool,
}

impl Arguments {
    pub fn run(&self, theory: &Theory, options: &Options) -> Result {
        let mut checker = Checker::new(theory, self.lemma.as_deref(), self.strip.as_deref())?;
        let (mut text, mut tally) = (String::new(), Tally::default());
        let mut budget = FailureBudget::new(theory.limits());
        let encoding = (options.input_encoding.or(options.encoding)).map(Encoding::name);
        let tables = self.columns.open(&self.tables, encoding)?;
        let read = tables.for_each_item(Progress::beside_output("Checking"), |item| {
            tally.add(&mut checker, &item, &mut budget, &mut text)?;
            print_if_full(&mut text)
        });
        if read.is_ok() {
            tally.summarise(&mut text);
        }
        let printed = print(text);
        read.and(printed)
            .map_err(|failure| failure.after(tally.status()))?;
        if tally.missing == 0 {
            return Ok(tally.status());
        }
        if tally.passed + tally.failed == 0 && !tally.has_known_word {
            let help = "name the path that gives a word's lemma, as in `--lemma '<mor root>'`";
            terminal::warning("the lexicon has none of the table's words", Some(help));
        } else if tally.passed + tally.wrong + tally.failed == 0 {
            let help = "if paths start with atoms that the table lacks, name them, as in `--strip '<mor>'`";
            terminal::warning("the lexicon has none of the table's forms", Some(help));
        }
        Ok(tally.status())
    }
}

impl Tally {
    fn add(
        &mut self,
        checker: &mut Checker,
        item: &Item,
        budget: &mut FailureBudget,
        text: &mut String,
    ) -> Result<()> {
        match checker.check_item(item) {
            Ok(Verdict::Right) => self.passed += 1,
            Ok(Verdict::Mismatch(mismatch)) => {
                self.has_known_word |= !mismatch.given.is_empty();
                match mismatch.is_missing() {
                    _ if mismatch.attested == Attested::Fact => self.wrong_facts += 1,
                    true => self.missing += 1,
                    false => self.wrong += 1,
                }
                _ = writeln!(text, "{mismatch}");
            }
            Ok(_) => {}
            Err(error) => {
                terminal::error(&item.form().problem(&error.to_string()).to_string(), None);
                self.failed += 1;
                charge(budget, &error, None)?;
            }
        }
        Ok(())
    }

    fn summarise(&self, text: &mut String) {
        let counts = [self.passed, self.wrong, self.missing, self.failed];
        let all = counted(counts.iter().sum(), "form", "forms");
        let [passed, wrong, missing, failed] = counts.map(with_commas);
        _ = write!(
            text,
            "{all}: {passed} right, {wrong} wrong, {missing} missing"
        );
        if self.failed > 0 {
            _ = write!(text, ", {failed} failed");
        }
        if self.wrong_facts > 0 {
            _ = write!(
                text,
                "; {}",
                counted(self.wrong_facts, "wrong fact", "wrong facts")
            );
        }
        text.push('\n');
    }

    fn status(&self) -> Status {
        Status::of_counts(self.failed, self.wrong + self.missing + self.wrong_facts)
    }
}
