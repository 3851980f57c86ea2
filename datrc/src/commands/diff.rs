//! `datrc diff`

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use datr_vm::Limits;
use datr_workbench::Selection;
use datr_workbench::diff::{Change, Diff, Kind};
use datr_workbench::export::Sink;
use datr_workbench::text::with_commas;

use crate::load::Loader;
use crate::options::Options;
use crate::output::ordered::{self, Output};
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};
use crate::terminal::{self, Progress};

#[derive(clap::Args)]
#[command(
    after_help = "A line that starts with - is in OLD only, and one that starts with + in NEW only.
An altered theorem has one of each.

Example:
  datrc english.dtr -o before.dbc     then, after a change:
  datrc diff before.dbc english.dtr"
)]
pub struct Arguments {
    /// A source file or a compiled lexicon
    old: PathBuf,

    /// Another
    new: PathBuf,

    /// A path to compare, which may use the theories' variables [default: those in #show]
    #[arg(long = "path", value_name = "PATH")]
    paths: Vec<String>,

    /// Compare written words, with this between the atoms, as in --join '' [default: compare atoms]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    join: Option<String>,

    #[command(flatten)]
    options: Options,
}

/// How many theorems were added, removed and changed.
#[derive(Default)]
struct Counts([AtomicUsize; 3]);

impl Arguments {
    pub fn run(self) -> Result {
        let load = |path| Loader::listing(&self.options, &[], &self.paths).lexicon(path);
        let [old, new] = [load(&self.old)?, load(&self.new)?];
        let select = |theory| {
            Selection::new(theory, &[], &self.paths)
                .inspect(|selection| warn_if_empty(selection, true))
        };
        let [old, new] = [select(&old)?, select(&new)?];
        let mut diff = Diff::new(&old, &new)?;
        if let Some(join) = &self.join {
            diff = diff.join(join);
        }
        let (counts, progress) = (Counts::default(), Progress::beside_output("Comparing"));
        let (total, limits) = (diff.count(), self.options.limits());
        let tally = ordered::run(self.options.threads(), ordered::ranges(total), || {
            let (mut changes, counts, progress) = (diff.changes(), &counts, &progress);
            move |numbers: Range<u64>, output: &mut Output| {
                progress.set(numbers.start, total);
                for number in numbers {
                    if let Some(change) = changes.get(number)? {
                        report(change, counts, limits, output)?;
                    }
                }
                Ok(())
            }
        });
        drop(progress);
        let status = tally?.conclude();
        if status != Status::Done {
            let [added, removed, changed] = counts.0.map(|count| with_commas(count.into_inner()));
            terminal::note(&format!(
                "{added} added, {removed} removed, {changed} changed"
            ));
        }
        Ok(status)
    }
}

fn report(change: Change, counts: &Counts, limits: Limits, output: &mut Output) -> Result<()> {
    let counted = [Kind::Added, Kind::Removed, Kind::Altered];
    if let Some(kind) = counted.iter().position(|&kind| kind == change.kind) {
        counts.0[kind].fetch_add(1, Ordering::Relaxed);
        output.status = output.status.max(Status::No);
        change.write(&mut output.text);
    } else if let Some(Err(error)) = change.new.map(|answer| answer.value()) {
        let message = format!("in both theories, {error}");
        output.in_order(|tally| {
            Ok((tally.failed_queries == 0).then(|| terminal::error(&message, None)))
        })?;
    }
    for answer in change.old.iter().chain(&change.new) {
        if let Err(error) = answer.outcome() {
            output.count_failure_in_listing(&error, limits)?;
        }
    }
    output.write_if_full()
}
