//! Tracing a query.

use datr_compiler::Diagnostic;
use datr_machine::Loaded;
use datr_vm::{EvalError, EvalErrorKind};

use super::dead_end::DeadEnd;
use super::entry::Shortened;
use super::record::{Counter, Fold, Recorder};
use super::rewrites::Rewrite;
use super::steps::Step;
use crate::Theory;

/// The steps of one query. It displays as an indented tree.
#[derive(Clone, Debug)]
pub struct Derivation {
    query: String,
    value: Option<String>,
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
    /// It has a [`value`](Derivation::value).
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
        let mut value = None;
        let ending = match answer.outcome() {
            Ok(Some(whole)) => {
                let start = Shortened::new(whole.atoms());
                value = Some(start.text(theory.lexicon().image(), 0..usize::MAX));
                Ending::Value
            }
            Ok(None) => {
                let last = recorder.entries.iter().rfind(|entry| entry.value.is_none());
                Ending::Undefined(DeadEnd::new(theory, &answer, last))
            }
            Err(error) => {
                if error.kind() == EvalErrorKind::Cycle {
                    recorder.keep_one_round();
                }
                Ending::Failed(error)
            }
        };
        let source = theory.source.as_ref().filter(|_| match &ending {
            Ending::Value => false,
            Ending::Undefined(dead_end) => dead_end.meant.is_none(),
            Ending::Failed(_) => true,
        });
        let steps = recorder.entries.iter();
        Ok(Self {
            query: theory.as_written(&answer.query_text()),
            value,
            steps: steps.map(|entry| Step::new(theory, entry)).collect(),
            rewrites: Rewrite::all(theory, &recorder.rewrites),
            fold: recorder.fold,
            ending,
            advice: source.and_then(|source| source.advice(query, theory.limits())),
        })
    }

    /// The query, [as the theory would write it](Theory::as_written).
    pub fn query(&self) -> &str {
        &self.query
    }

    /// The query's value as DATR, if it has one. A long one ends in `…`. In KATR it need not be
    /// that of the first step, which may give way or be followed by [`rewrites`](Self::rewrites).
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// The steps that are kept, in the order in which they were taken.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// If steps were folded away, how many [`steps`](Self::steps) come before them, and their number.
    pub fn folded(&self) -> Option<(usize, usize)> {
        self.fold.as_ref().map(|fold| (fold.position, fold.steps))
    }

    /// In KATR, each rule of sandhi that fired, in order.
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
