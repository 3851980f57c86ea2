//! Lends an evaluator to each call, so that threads can share one Python object.

use std::sync::{Mutex, MutexGuard, PoisonError};

use datr_vm::Evaluator;
use datr_vm::text::{Analyzer, Generator};
use datr_workbench::Theory;
use pyo3::Python;

use crate::kept::Kept;
use crate::strings::Strings;

pub struct Worker {
    pub evaluator: Evaluator,
    pub strings: Strings,
    pub analyzers: Kept<Analyzer>,
    pub generators: Kept<Generator>,
}

pub struct Pool {
    pub theory: Theory,
    idle: Mutex<Idle>,
}

/// Boxed, because a worker is large and moves twice in every query.
type Idle = Vec<Box<Worker>>;

impl Pool {
    pub fn new(theory: Theory) -> Self {
        Self {
            theory,
            idle: Mutex::default(),
        }
    }

    /// No lock is held during `work`, which may release the GIL or call back into the lexicon.
    #[inline]
    pub fn lend<T>(&self, py: Python<'_>, work: impl FnOnce(&mut Worker) -> T) -> T {
        let idle = self.idle(py).pop();
        let mut worker = idle.unwrap_or_else(|| self.new_worker());
        let result = work(&mut worker);
        self.idle(py).push(worker);
        result
    }

    #[cold]
    fn new_worker(&self) -> Box<Worker> {
        Box::new(Worker {
            evaluator: self.theory.evaluator(),
            strings: Strings::new(),
            analyzers: Kept::new(),
            generators: Kept::new(),
        })
    }

    /// Locked only under the GIL, so a forked process never inherits the lock held.
    fn idle(&self, _: Python<'_>) -> MutexGuard<'_, Idle> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
