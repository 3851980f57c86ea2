//! Which index a caller gets, and how long it is kept.
//!
//! An index that is built on demand lacks the queries that failed, and what fails depends on the
//! limits. So it is shared only among callers with the same limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use datr_machine::error::damaged;
use datr_machine::format::container;
use datr_machine::once::Once;
use datr_machine::{Bytecode, EvalError, Limits, LoadError, Loaded};

use super::{Failures, Grid, Index};

/// For how many different limits a lexicon keeps an index. Further ones last as long as their users.
const KEPT: usize = 4;

/// The indexes of one lexicon.
pub struct Indexes {
    stored: Option<Arc<Index>>,
    built: [Once<(Limits, Arc<Index>)>; KEPT],
    /// Whether the program has asked, for all evaluators, to go on without the queries that fail.
    accepts_failures: AtomicBool,
}

impl Indexes {
    /// Verifies the stored one, if there is one.
    pub fn load(file: &Bytecode) -> Result<Self, LoadError> {
        Ok(Self {
            stored: Index::stored(file).map_err(damaged)?,
            built: Default::default(),
            accepts_failures: AtomicBool::new(false),
        })
    }

    /// A failure to build it is not kept.
    pub fn get(
        &self,
        file: &Bytecode,
        mut limits: Limits,
        threads: usize,
        mut failures: Failures,
    ) -> Result<Arc<Index>, EvalError> {
        let grid = Grid::of(file.shown()?)?;
        if let Some(stored) = self.stored.iter().find(|it| it.automaton().grid == grid) {
            return Ok(stored.clone());
        }
        // Such a file was compiled with an index, and so found its forms whatever the limits.
        if file.image().section(container::HASHED_INDEX).is_some() {
            (limits, failures) = (at_least_default(limits), Failures::LeftOut);
        } else if self.accepts_failures.load(Ordering::Relaxed) {
            failures = Failures::LeftOut;
        }
        let build = || Index::build(file, limits, threads, failures);
        for place in &self.built {
            let (its_limits, index) =
                place.get_or_try(|| Ok::<_, EvalError>((limits, build()?)))?;
            if *its_limits == limits {
                return Ok(index.clone());
            }
        }
        build()
    }

    pub fn accept_failures(&self) {
        self.accepts_failures.store(true, Ordering::Relaxed);
    }
}

fn at_least_default(limits: Limits) -> Limits {
    let default = Limits::default();
    default
        .with_max_steps(limits.max_steps().max(default.max_steps()))
        .with_max_depth(limits.max_depth().max(default.max_depth()))
        .with_max_memory(limits.max_memory().max(default.max_memory()))
}
