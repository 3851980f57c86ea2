//! Asking many queries in a row: sharing them among threads, and giving up if too many fail.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::{Engine, EvalError, Limits, MAX_THREADS};

/// A listing gives up after this many queries fail, since each may run to its limits.
pub const MAX_FAILED_QUERIES: usize = 100;
/// It also gives up once they have taken as long as this many that run to the default limits.
const MAX_ENDLESS_QUERIES: u64 = 20;
/// Work that prints nothing until it ends waits for only this many of those.
const MAX_SILENT_QUERIES: u64 = 3;
/// If it goes on after that, each query gets this much less time, and this many more may be endless.
const HURRY: u64 = 400;
const MAX_HURRIED_QUERIES: u64 = 1000;
/// Fewer queries than this are not worth a thread.
const MIN_SHARE: u64 = 10_000;

/// How much failure a run of many queries puts up with.
///
/// A cycle is caught at once, but a query whose path grows for ever runs until a limit stops it.
/// A theory may have one of those for each of its words, so something has to say when to stop.
#[derive(Clone, Debug)]
pub struct FailureBudget {
    failures: usize,
    wasted_steps: u64,
    /// As [`hurry`] counts them, which comes to the same however the work is shared.
    hurried_steps: u64,
    /// What one endless query takes.
    endless: u64,
}

impl FailureBudget {
    /// For queries that are asked with these limits.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # use datr_machine::sweep::FailureBudget;
    /// let mut evaluator = lexicon.evaluator();
    /// evaluator.set_limits(datr_vm::Limits::default().with_max_steps(1));
    /// let mut budget = FailureBudget::new(evaluator.limits());
    /// while !budget.is_spent() {
    ///     budget.charge(&evaluator.query("Walk:<mor past>").unwrap_err());
    /// }
    /// assert_eq!(budget.failures(), 100);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(limits: Limits) -> Self {
        Self {
            failures: 0,
            wasted_steps: 0,
            hurried_steps: 0,
            endless: limits.max_steps().max(Limits::default().max_steps()),
        }
    }

    /// Counts a query that has failed.
    pub fn charge(&mut self, error: &EvalError) {
        let steps = (error.effort as u64).saturating_add(1);
        let hurried = match steps < self.endless / HURRY {
            true => steps,
            false => self.allowed_steps() / MAX_HURRIED_QUERIES,
        };
        self.failures += 1;
        self.wasted_steps = self.wasted_steps.saturating_add(steps);
        self.hurried_steps = self.hurried_steps.saturating_add(hurried);
    }

    fn allowed_steps(&self) -> u64 {
        self.endless.saturating_mul(MAX_ENDLESS_QUERIES)
    }

    /// How many queries have failed.
    pub fn failures(&self) -> usize {
        self.failures
    }

    /// Whether to stop: the failures are too many to read, or have taken too long.
    pub fn is_spent(&self) -> bool {
        self.failures >= MAX_FAILED_QUERIES || self.wasted_steps > self.allowed_steps()
    }
}

// These are no methods of a budget, because `datr-workbench` would then offer them too.

/// [`FailureBudget::is_spent`], for work that tells of its failures only at its end.
pub fn is_spent_in_silence(budget: &FailureBudget) -> bool {
    budget.failures >= MAX_FAILED_QUERIES || has_kept_waiting(budget)
}

fn has_kept_waiting(budget: &FailureBudget) -> bool {
    budget.wasted_steps / MAX_SILENT_QUERIES >= budget.endless
}

/// For silent work that can do without the queries that fail, such as building an index.
/// Once they have kept the user waiting, this makes the engine give up on each much sooner.
pub fn hurry(budget: &FailureBudget, engine: &mut Engine) {
    let (limits, steps) = (engine.limits(), budget.endless / HURRY);
    if has_kept_waiting(budget) && steps < limits.max_steps() {
        engine.set_limits(limits.with_max_steps(steps));
    }
}

/// Whether even such work must stop.
pub fn is_spent_in_a_hurry(budget: &FailureBudget) -> bool {
    budget.hurried_steps > budget.allowed_steps()
}

/// Adds what another thread has spent.
pub fn merge(budget: &mut FailureBudget, other: &FailureBudget) {
    budget.failures += other.failures;
    budget.wasted_steps = budget.wasted_steps.saturating_add(other.wasted_steps);
    budget.hurried_steps = budget.hurried_steps.saturating_add(other.hurried_steps);
}

/// Does `work` on consecutive parts of `0..count`, and returns the results in order.
pub fn in_shares<T: Send>(
    count: u64,
    threads: usize,
    work: impl Fn(Range<u64>) -> T + Sync,
) -> Vec<T> {
    let threads = threads.clamp(1, MAX_THREADS) as u64;
    let size = count.div_ceil(threads).max(MIN_SHARE);
    let work_from = |start: u64| work(start..count.min(start + size));
    std::thread::scope(|scope| {
        let spawn = |start| Builder::new().spawn_scoped(scope, move || work_from(start));
        let starts = (size..count).step_by(size as usize);
        let others: Vec<_> = starts.map(|start| (start, spawn(start))).collect();
        let mut shares = vec![work_from(0)];
        shares.extend(others.into_iter().map(|(start, thread)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Err(_) => work_from(start),
        }));
        shares
    })
}
