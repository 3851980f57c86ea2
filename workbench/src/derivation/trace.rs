//! Tracing a query.

use datr_compiler::Diagnostic;
use datr_vm::{EvalError, EvalErrorKind};

use super::dead_end::DeadEnd;
use super::record::{Counter, Fold, Recorder};
use super::rewrites::Rewrite;
use super::steps::Step;
use crate::Theory;

/// The steps of one query. It displays as an indented tree.
#[derive(Clone, Debug)]
pub struct Derivation {
    query: String,
    steps: Vec<Step>,
    pub(super) fold: Option<Fold>,
    rewrites: Vec<Rewrite>,
    ending: Ending,
    advice: Option<Diagnostic>,
}

/// What came of a query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ending {
    /// It has the value that its first step shows, unless that gave way or there are
    /// [`rewrites`](Derivation::rewrites).
    Value,
    /// It is undefined.
    Undefined(DeadEnd),
    /// It failed. A cycle is shown once round.
    Failed(EvalError),
}

impl Derivation {
    /// About as many steps as fit on two screens.
    pub const DEFAULT_STEPS: u64 = 60;

    /// Traces a query such as `Walk:<mor past>`. Of more than `max_steps` steps, the middle ones
    /// are folded away. It fails only if the text is no query.
    pub fn new(theory: &Theory, query: &str, max_steps: u64) -> Result<Self, EvalError> {
        // A first run counts the steps, so that the second need keep only those that are shown.
        let (mut engine, mut total) = (theory.engine(), Counter::default());
        engine.read(query)?;
        engine.trace(&mut total);
        let mut recorder = Recorder::new(total.0, max_steps.max(2));
        engine.read(query)?;
        let answer = engine.trace(&mut recorder);
        let ending = match answer.outcome() {
            Ok(Some(_)) => Ending::Value,
            Ok(None) => {
                let last = recorder.entries.iter().rfind(|entry| entry.value.is_none());
                Ending::Undefined(DeadEnd::new(theory, answer.node(), last))
            }
            Err(error) => {
                if error.kind() == EvalErrorKind::Cycle {
                    recorder.keep_one_round();
                }
                Ending::Failed(error)
            }
        };
        let source = theory
            .source
            .as_ref()
            .filter(|_| !matches!(ending, Ending::Value));
        let steps = recorder.entries.iter();
        Ok(Self {
            query: answer.query_text(),
            steps: steps.map(|entry| Step::new(theory, entry)).collect(),
            rewrites: Rewrite::all(theory, &recorder.rewrites),
            fold: recorder.fold,
            ending,
            advice: source.and_then(|source| source.advice(query, theory.limits())),
        })
    }

    /// The query, in the standard spelling.
    pub fn query(&self) -> &str {
        &self.query
    }

    /// The steps that are kept, in the order in which they were taken.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// If steps were folded away, how many [`steps`](Self::steps) come before them, and their number.
    pub fn folded(&self) -> Option<(usize, usize)> {
        self.fold.as_ref().map(|fold| (fold.position, fold.steps))
    }

    /// In KATR, each rule of sandhi that fired, in order. The last gives the query's value.
    pub fn rewrites(&self) -> &[Rewrite] {
        &self.rewrites
    }

    /// What came of the query.
    pub fn ending(&self) -> &Ending {
        &self.ending
    }

    /// The slip in the source that seems to have left the query without a value, and what to write there.
    pub fn advice(&self) -> Option<&Diagnostic> {
        self.advice.as_ref()
    }
}
