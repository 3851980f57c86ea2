//! Listing what a lexicon shows.

use std::fmt;
use std::iter::FusedIterator;

use crate::Answer;
use crate::engine::Engine;
use crate::format::nodes::NodeId;
use crate::shown::{Guard, Shown};
use crate::{EvalError, EvalErrorKind, Value};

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
        None => engine.set(
            "",
            Shown::path_atoms(engine.lexicon().image().notation, path)?,
        ),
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

impl Theorem {
    /// Copies an answer, and takes the size of the copy from `room`. With a `String`
    /// for each atom, that can be many times the memory of the value itself.
    pub(crate) fn new(answer: &Answer, value: Value, room: &mut usize) -> Result<Self, EvalError> {
        let take = |room: usize, atom: &str| room.checked_sub(size_of::<String>() + atom.len());
        *room = value.atoms().try_fold(*room, take).ok_or_else(|| {
            let reason = "a copy of its value would pass the memory limit".to_owned();
            EvalError::new(EvalErrorKind::MemoryLimit, reason).in_query(&answer.query_text())
        })?;
        Ok(Self {
            node: answer.node().to_owned(),
            path: answer.path().to_vec(),
            value: value.to_vec(),
        })
    }
}

/// The iterator of [`Evaluator::theorems`](crate::Evaluator::theorems).
///
/// A query that fails gives an error that names it, and the iterator goes on.
/// If there are too many shown paths to list, one error says so and it ends.
pub struct Theorems {
    engine: Engine,
    /// The number of the next shown query, until the end.
    next: Option<u64>,
}

impl Theorems {
    pub(crate) fn new(engine: Engine) -> Self {
        let next = Some(0);
        Self { engine, next }
    }

    fn find_next(&mut self) -> Result<Option<Theorem>, EvalError> {
        let lexicon = self.engine.lexicon().clone();
        let mut room = self.engine.limits().max_memory();
        while let Some(number) = self.next.take() {
            let shown = lexicon.shown()?;
            if number < shown.count() {
                self.next = Some(number + 1);
                shown.select(&mut self.engine, number)?;
                let answer = self.engine.answer();
                if let Some(value) = answer.value()? {
                    return Theorem::new(&answer, value, &mut room).map(Some);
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
