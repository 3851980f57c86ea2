//! Asking many queries in a row: sharing them among threads, and giving up if too many fail.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::{EvalError, Limits, MAX_THREADS};

/// A listing gives up after this many queries fail, since each may run to its limits.
pub const MAX_FAILED_QUERIES: usize = 100;
/// It also gives up once they have taken as long as this many that run to the default limits.
const MAX_ENDLESS_QUERIES: u64 = 20;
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
    allowed_steps: u64,
}

impl FailureBudget {
    /// For queries that are asked with these limits.
    pub fn new(limits: Limits) -> Self {
        let endless = limits.max_steps().max(Limits::default().max_steps());
        Self {
            failures: 0,
            wasted_steps: 0,
            allowed_steps: endless.saturating_mul(MAX_ENDLESS_QUERIES),
        }
    }

    /// Counts a query that has failed.
    pub fn charge(&mut self, error: &EvalError) {
        charge_runs(self, error, 1);
    }

    /// How many queries have failed.
    pub fn failures(&self) -> usize {
        self.failures
    }

    /// Whether to stop: the failures are too many to read, or have taken too long.
    pub fn is_spent(&self) -> bool {
        self.failures >= MAX_FAILED_QUERIES || is_out_of_time(self)
    }
}

// These are no methods of a budget, because `datr-workbench` would then offer them too.

/// Counts a failed query that is going to be run this many times in all.
pub fn charge_runs(budget: &mut FailureBudget, error: &EvalError, runs: u64) {
    let steps = (error.effort as u64).saturating_add(1).saturating_mul(runs);
    budget.failures += 1;
    budget.wasted_steps = budget.wasted_steps.saturating_add(steps);
}

/// Whether the failures have taken too long. Work that does not report each goes by this alone.
pub fn is_out_of_time(budget: &FailureBudget) -> bool {
    budget.wasted_steps > budget.allowed_steps
}

/// Adds what another thread has spent.
pub fn merge(budget: &mut FailureBudget, other: &FailureBudget) {
    budget.failures += other.failures;
    budget.wasted_steps = budget.wasted_steps.saturating_add(other.wasted_steps);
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
