//! Keeping count of queries that fail, and of nodes that have been remarked on.

use datr_vm::{EvalError, EvalErrorKind, Limits};
use datr_workbench::FailureBudget;
use datr_workbench::text::counted;

use super::ordered::{Output, Tally};
use crate::status::{Failure, Result, Status};
use crate::terminal;

/// A suggestion reads every name, so only this many nodes are remarked on.
const MAX_NOTED_NODES: usize = 10;

/// A class has no stem, so its queries often go round for ever.
pub const HIDE_CLASSES: &str =
    "if the nodes are classes and no words, hide them with `#hide`, or in KATR `#hideInternal`";

impl Output<'_> {
    /// Counts a query that failed.
    pub fn count_failure(&mut self, error: &EvalError) -> Result<()> {
        self.status = Status::Error;
        self.in_order(|tally| {
            tally.failed_queries += 1;
            tally.hit_step_limit |= error.kind() == EvalErrorKind::StepLimit;
            Ok(())
        })
    }

    /// Lets `remark` speak of a node, unless that has been done. `noted` is this thread's own
    /// list, which saves it from waiting for its turn each time.
    pub fn remark_once(
        &mut self,
        noted: &mut Vec<String>,
        node: &str,
        remark: impl FnOnce(),
    ) -> Result<()> {
        if is_new(noted, node) {
            self.in_order(|tally| Ok(is_new(&mut tally.noted, node).then(remark)))?;
        }
        Ok(())
    }

    /// Like [`Output::count_failure`], for a listing, which stops after too many.
    pub fn count_failure_in_listing(&mut self, error: &EvalError, limits: Limits) -> Result<()> {
        self.count_failure(error)?;
        self.in_order(|tally| {
            let budget = (tally.budget).get_or_insert_with(|| FailureBudget::new(limits));
            charge(budget, error, Some(HIDE_CLASSES))
        })
    }
}

/// Counts a failed query, and ends the command with `help` if that was one too many.
pub fn charge(budget: &mut FailureBudget, error: &EvalError, help: Option<&str>) -> Result<()> {
    budget.charge(error);
    if !budget.is_spent() {
        return Ok(());
    }
    let failed = counted(budget.failures(), "failed query", "failed queries");
    let message = format!("stopped after {failed}, so the output is incomplete");
    Err(Failure::with_help(message, help.map(str::to_owned)))
}

/// For the error with which a pass over all the words has ended.
pub fn gave_up(error: EvalError) -> Failure {
    if error.kind() == EvalErrorKind::SizeLimit {
        return error.into();
    }
    let message = format!("too many queries fail, and this is the first: {error}");
    Failure::with_help(message, Some(HIDE_CLASSES.to_owned()))
}

impl Tally {
    /// Says how many queries failed, if any did, and gives the exit status.
    pub fn conclude(self) -> Status {
        if self.failed_queries > 0 {
            let help = self
                .hit_step_limit
                .then_some("if a query is long rather than endless, raise `--max-steps`");
            terminal::error(
                &format!(
                    "{} failed",
                    counted(self.failed_queries, "query", "queries")
                ),
                help,
            );
        }
        if self.left_out > 0 {
            let entries = counted(self.left_out, "entry was", "entries were");
            terminal::error(&format!("{entries} left out"), None);
        }
        self.status
    }
}

/// Adds `name` unless it is there or there is no more room, and says whether it did.
fn is_new(noted: &mut Vec<String>, name: &str) -> bool {
    let new = noted.len() < MAX_NOTED_NODES && !noted.iter().any(|known| known == name);
    noted.extend(new.then(|| name.to_owned()));
    new
}
