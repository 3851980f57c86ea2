//! Working on several threads while writing as one would.
//!
//! Each thread takes the next job, gathers its output, and waits for its turn
//! to write. Nothing is queued, so memory stays bounded however slow the reader is.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::{BUFFER_BYTES, print};
use crate::status::{Failure, Result, Status};

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What the jobs have come to so far, in order.
#[derive(Default)]
pub struct Tally {
    pub status: Status,
    pub failed_queries: usize,
    pub hit_step_limit: bool,
    /// The nodes that standard error has been told about.
    pub noted: Vec<String>,
}

#[derive(Default)]
struct Turns {
    /// The job whose output comes next.
    current: u64,
    failure: Option<Failure>,
    tally: Tally,
}

/// One job's output.
pub struct Output<'a> {
    pub text: String,
    pub status: Status,
    job: u64,
    turns: &'a Mutex<Turns>,
    changed: &'a Condvar,
}

impl<'a> Output<'a> {
    fn wait_for_turn(&self) -> MutexGuard<'a, Turns> {
        let waiting = |turns: &mut Turns| turns.current != self.job && turns.failure.is_none();
        self.changed
            .wait_while(lock(self.turns), waiting)
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for all earlier jobs, writes what has gathered, and then runs `action`.
    pub fn in_order<T>(&mut self, action: impl FnOnce(&mut Tally) -> Result<T>) -> Result<T> {
        let mut turns = self.wait_for_turn();
        if turns.failure.is_some() {
            return Err(Failure::Reported);
        }
        turns.tally.status = turns.tally.status.max(self.status);
        print(&self.text).map_err(|failure| failure.after(turns.tally.status))?;
        self.text.clear();
        self.text.shrink_to(2 * BUFFER_BYTES);
        action(&mut turns.tally)
    }

    #[inline]
    pub fn write_if_full(&mut self) -> Result<()> {
        if self.text.len() < BUFFER_BYTES {
            Ok(())
        } else {
            self.in_order(|_| Ok(()))
        }
    }

    /// Ends the job, and says whether the run goes on.
    fn finish(&mut self, outcome: Result<()>) -> bool {
        let written = self.in_order(|_| outcome);
        let mut turns = self.wait_for_turn();
        turns.current += 1;
        if let Err(failure) = written {
            turns.failure.get_or_insert(failure);
        }
        self.changed.notify_all();
        turns.failure.is_none()
    }
}

/// A thread that panics must not leave the others waiting for its turn.
impl Drop for Output<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            lock(self.turns).failure.get_or_insert(Failure::Reported);
            self.changed.notify_all();
        }
    }
}

/// Runs every job that `next_job` gives. Each thread gets a worker from `new_worker`.
/// A job's output is written as soon as it and the earlier ones are done.
pub fn run<Job, Worker: FnMut(Job, &mut Output) -> Result<()>>(
    threads: usize,
    next_job: impl FnMut() -> Result<Option<Job>> + Send,
    new_worker: impl Fn() -> Worker + Sync,
) -> Result<Tally> {
    let jobs = Mutex::new((0, next_job));
    let (turns, changed) = (Mutex::new(Turns::default()), Condvar::new());
    let take_job = || {
        let (taken, next_job) = &mut *lock(&jobs);
        *taken += 1;
        Some((*taken - 1, next_job().transpose()?))
    };
    let work = || {
        let mut worker = new_worker();
        let mut output = Output {
            text: String::new(),
            status: Status::Done,
            job: 0,
            turns: &turns,
            changed: &changed,
        };
        while let Some((number, job)) = take_job() {
            output.job = number;
            let outcome = job.and_then(|job| worker(job, &mut output));
            if !output.finish(outcome) {
                break;
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If a thread cannot be had, the others do its share.
            _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    let turns = turns.into_inner().unwrap_or_else(PoisonError::into_inner);
    turns.failure.map_or(Ok(turns.tally), Err)
}

/// Jobs that cover the numbers below `count`, for [`run`].
pub fn ranges(count: u64) -> impl FnMut() -> Result<Option<std::ops::Range<u64>>> + Send {
    const PER_JOB: u64 = 8192;
    let mut starts = (0..count).step_by(PER_JOB as usize);
    move || Ok(starts.next().map(|start| start..count.min(start + PER_JOB)))
}
