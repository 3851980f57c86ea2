//! Listing what a lexicon shows.

use std::fmt;
use std::iter::FusedIterator;

use crate::Answer;
use crate::engine::Engine;
use crate::error::eval_error;
use crate::format::nodes::NodeId;
use crate::shown::{Guard, Shown};
use crate::{EvalError, EvalErrorKind, Limits, Loaded, Value};

impl Shown {
    /// Makes query number `number` the engine's current one. Where `#showif` does not show it,
    /// that is its path at a node with an empty name, which is undefined.
    #[inline]
    pub fn select(&self, engine: &mut Engine, number: u64) -> Result<(), EvalError> {
        match self.query(number) {
            Ok((node, path)) => match self.guard(number) {
                None => engine.read_at(node, path),
                Some(guard) => select_guarded(engine, node, path, guard),
            },
            Err(text) => engine.read(text),
        }
    }
}

/// If no condition holds and one fails, that one is selected, so that its failure is reported.
#[inline(never)]
fn select_guarded(
    engine: &mut Engine,
    node: NodeId,
    path: &str,
    guard: &Guard,
) -> Result<(), EvalError> {
    let mut failed = None;
    for test in guard {
        engine.read_at(node, &test.path)?;
        match engine.evaluate() {
            Ok(Some(value)) if value.atoms().eq(&test.value) => return engine.read_at(node, path),
            Ok(_) => {}
            Err(_) => failed = failed.or(Some(test)),
        }
    }
    match failed {
        Some(test) => engine.read_at(node, &test.path),
        None => engine.set("", Shown::path_atoms(engine.image().notation, path)?),
    }
}

/// A query together with its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Theorem {
    /// The name of the node.
    pub node: String,
    /// The atoms of the path.
    pub path: Vec<String>,
    /// The atoms of the value.
    pub value: Vec<String>,
}

/// The memory that is left for copies of values. With a `String` for each atom, a copy can take
/// many times the memory of the value itself.
pub struct RoomForCopies(usize);

impl RoomForCopies {
    /// As much as one query may use.
    pub fn new(limits: Limits) -> Self {
        Self(limits.max_memory())
    }

    /// Takes the room for a `String` of `text`, which is part of `answer`.
    pub fn take(&mut self, text: &str, answer: &Answer) -> Result<(), EvalError> {
        self.0 = (self.0.checked_sub(size_of::<String>() + text.len())).ok_or_else(|| {
            let reason = "a copy of its value would pass the memory limit".to_owned();
            eval_error(EvalErrorKind::MemoryLimit, reason).in_query(&answer.query_text())
        })?;
        Ok(())
    }

    /// Copies an answer and its value.
    pub fn theorem(&mut self, answer: &Answer, value: Value) -> Result<Theorem, EvalError> {
        value.atoms().try_for_each(|atom| self.take(atom, answer))?;
        Ok(Theorem {
            node: answer.node().to_owned(),
            path: answer.path().to_vec(),
            value: value.to_vec(),
        })
    }
}

/// The iterator of `Evaluator::theorems`.
///
/// A query that fails gives an error that names it, and the iterator goes on.
/// If there are too many shown paths to list, one error says so and it ends.
pub struct Theorems {
    engine: Engine,
    /// The number of the next shown query, until the end.
    next: Option<u64>,
}

impl Engine {
    /// Goes through the shown queries.
    pub fn into_theorems(self) -> Theorems {
        let (engine, next) = (self, Some(0));
        Theorems { engine, next }
    }
}

impl Theorems {
    fn find_next(&mut self) -> Result<Option<Theorem>, EvalError> {
        let bytecode = self.engine.bytecode().clone();
        let mut room = RoomForCopies::new(self.engine.limits());
        while let Some(number) = self.next.take() {
            let shown = bytecode.shown()?;
            if number < shown.count() {
                self.next = Some(number + 1);
                shown.select(&mut self.engine, number)?;
                let answer = self.engine.answer();
                if let Some(value) = answer.value()? {
                    return room.theorem(&answer, value).map(Some);
                }
            }
        }
        Ok(None)
    }
}

impl Iterator for Theorems {
    type Item = Result<Theorem, EvalError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.find_next().transpose()
    }
}

impl FusedIterator for Theorems {}

impl fmt::Debug for Theorems {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Theorems").finish_non_exhaustive()
    }
}
