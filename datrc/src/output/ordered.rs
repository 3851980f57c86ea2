//! Working on several threads while writing as one would.
//!
//! Each thread takes the next job and gathers its output. If that is not yet due,
//! it is parked for whichever thread writes the job before, because waking a thread
//! can take longer than a job. Little may be parked, so a slow reader costs no memory.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use datr_workbench::FailureBudget;
use datr_workbench::export::Sink;

use super::{BUFFER_BYTES, print};
use crate::lock;
use crate::status::{Failure, Result, Status};

const MAX_PARKED_BYTES: usize = 8 << 20;

/// What the jobs have come to so far, in order.
#[derive(Default)]
pub struct Tally {
    pub status: Status,
    pub failed_queries: usize,
    /// A listing has one, from its first failure on.
    pub budget: Option<FailureBudget>,
    pub hit_step_limit: bool,
    /// Entries that the format has no way to write.
    pub left_out: usize,
    /// The nodes that standard error has been told about.
    pub noted: Vec<String>,
}

#[derive(Default)]
struct Turns {
    /// The job whose output comes next. Its thread alone writes.
    current: u64,
    parked: BTreeMap<u64, (String, Status)>,
    /// Buffers that were parked and have been written.
    spare: Vec<String>,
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
        let status = {
            let mut turns = self.wait_for_turn();
            if turns.failure.is_some() {
                return Err(Failure::Reported);
            }
            turns.tally.status = turns.tally.status.max(self.status);
            turns.tally.status
        };
        print(&self.text).map_err(|failure| failure.after(status))?;
        self.text.clear();
        self.text.shrink_to(2 * BUFFER_BYTES);
        action(&mut lock(self.turns).tally)
    }

    /// Parks the output if it is not due and there is room, and says whether it did.
    fn park(&mut self) -> bool {
        let mut turns = lock(self.turns);
        let bytes = |(text, _): &(String, _)| text.capacity().max(4096);
        let has_room = turns.parked.values().map(bytes).sum::<usize>() < MAX_PARKED_BYTES;
        let parks = turns.current != self.job && turns.failure.is_none() && has_room;
        if parks {
            let spare = turns.spare.pop().unwrap_or_default();
            let text = std::mem::replace(&mut self.text, spare);
            turns
                .parked
                .insert(self.job, (text, std::mem::take(&mut self.status)));
        }
        parks
    }

    /// Ends the job and any parked ones that follow it, and says whether the run goes on.
    fn finish(&mut self, mut outcome: Result<()>) -> bool {
        if outcome.is_ok() && self.park() {
            return true;
        }
        loop {
            let written = self.in_order(|_| outcome);
            let mut turns = lock(self.turns);
            if let Err(failure) = written {
                turns.failure.get_or_insert(failure);
            }
            self.job += 1;
            turns.current = self.job;
            self.changed.notify_all();
            match turns.parked.remove(&self.job) {
                Some((text, status)) if turns.failure.is_none() => {
                    turns.spare.push(std::mem::replace(&mut self.text, text));
                    (self.status, outcome) = (status, Ok(()));
                }
                _ => return turns.failure.is_none(),
            }
        }
    }
}

impl Sink for Output<'_> {
    type Error = Failure;

    #[inline]
    fn text(&mut self) -> &mut String {
        &mut self.text
    }

    #[inline]
    fn write_if_full(&mut self) -> Result<()> {
        if self.text.len() < BUFFER_BYTES {
            Ok(())
        } else {
            self.in_order(|_| Ok(()))
        }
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

/// Like [`run`], for one job.
pub fn run_once(job: impl Fn(&mut Output) -> Result<()> + Sync) -> Result<Tally> {
    run(1, ranges(1), || |_, output: &mut Output| job(output))
}

/// Jobs that cover the numbers below `count`, for [`run`].
pub fn ranges(count: u64) -> impl FnMut() -> Result<Option<std::ops::Range<u64>>> + Send {
    const PER_JOB: u64 = 8192;
    let mut starts = (0..count).step_by(PER_JOB as usize);
    move || Ok(starts.next().map(|start| start..count.min(start + PER_JOB)))
}
