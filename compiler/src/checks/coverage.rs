//! Which sentences the goals, the lemmas, the facts and the shown queries use.

use datr_machine::format::nodes::NodeId;
use datr_machine::sweep::FailureBudget;
use datr_machine::{Engine, Loaded, Shown, Step, Tracer};
use datr_vm::{EvalError, Lexicon, Limits, Value};
use hashbrown::HashMap;

use super::inquiry::remedy::MAX_STEPS;
use crate::Compilation;
use crate::compilation::Written;
use crate::theory::{NodeIndex, Theory};

/// Notes each sentence that applies.
pub(super) struct Coverage<'a> {
    theory: &'a Theory,
    indexes: &'a HashMap<NodeId, NodeIndex>,
    pub used: Vec<bool>,
}

impl Tracer for Coverage<'_> {
    fn step(&mut self, step: &Step) {
        if let Some(rank) = step.rank() {
            let first = self.theory.sentence_range(self.indexes[&step.node()]).start;
            self.used[first + rank as usize] = true;
        }
    }

    fn finish(&mut self, _: Value) {}
}

impl<'a> Coverage<'a> {
    pub fn new(theory: &'a Theory, indexes: &'a HashMap<NodeId, NodeIndex>) -> Self {
        Self {
            theory,
            indexes,
            used: vec![false; theory.sentences.len()],
        }
    }
}

/// Traces queries for their coverage, until too many have failed.
pub(super) struct Tracing<'a> {
    pub coverage: Coverage<'a>,
    /// Tracing is slow, so a query is followed past this one's limit only if it is known to end.
    brief: Engine,
    patient: Engine,
    budget: FailureBudget,
}

impl<'a> Tracing<'a> {
    pub fn new(coverage: Coverage<'a>, lexicon: &Lexicon, limits: Limits) -> Self {
        let steps = MAX_STEPS.min(limits.max_steps());
        Self {
            coverage,
            brief: Engine::new(lexicon, limits.with_max_steps(steps)),
            patient: Engine::new(lexicon, limits),
            budget: FailureBudget::new(limits),
        }
    }

    pub fn goals(&mut self) -> Result<(), EvalError> {
        let theory = self.coverage.theory;
        (theory.goals.iter()).try_for_each(|goal| {
            self.trace(|engine| engine.set(theory.names.text(goal.node), theory.atoms(goal.path)))
        })
    }

    fn lemmas_and_facts(&mut self, lexicon: &Lexicon, shown: &Shown) -> Result<(), EvalError> {
        let theory = self.coverage.theory;
        for path in theory.conventions.paths_in_use() {
            let atoms = || path.iter().map(|&atom| theory.names.text(atom));
            for &node in &shown.nodes {
                self.trace(|engine| engine.set(lexicon.image().nodes.name(node), atoms()))?;
            }
        }
        Ok(())
    }

    fn trace(
        &mut self,
        set: impl Fn(&mut Engine) -> Result<(), EvalError>,
    ) -> Result<(), EvalError> {
        set(&mut self.brief)?;
        if self.brief.trace(&mut self.coverage).outcome().is_ok() {
            return Ok(());
        }
        set(&mut self.patient)?;
        let Err(error) = self.patient.answer().value() else {
            set(&mut self.patient)?;
            self.patient.trace(&mut self.coverage);
            return Ok(());
        };
        self.budget.charge(&error);
        match self.budget.is_spent() {
            true => Err(error),
            false => Ok(()),
        }
    }
}

impl Compilation {
    /// How many sentences define a value.
    pub fn sentence_count(&self) -> usize {
        self.theory.sentences.len()
    }

    /// The sentences that no goal, lemma, fact or shown query uses, nor one of the `others`, in the order
    /// of the source.
    pub fn unused_sentences<'a>(
        &'a self,
        limits: Limits,
        others: Option<&Shown>,
    ) -> Result<impl Iterator<Item = Written<'a>> + use<'a>, EvalError> {
        let (theory, shown) = (&self.theory, self.lexicon.shown()?);
        let indexes = self.nodes_with_ids().collect();
        let mut tracing = Tracing::new(Coverage::new(theory, &indexes), &self.lexicon, limits);
        tracing.goals()?;
        tracing.lemmas_and_facts(&self.lexicon, shown)?;
        for queries in [shown].into_iter().chain(others) {
            for number in 0..queries.count() {
                tracing.trace(|engine| queries.select(engine, number))?;
            }
        }
        let unused = theory
            .sentences
            .iter()
            .zip(tracing.coverage.used)
            .filter(|(_, used)| !used);
        let mut unused: Vec<_> = unused.map(|(sentence, _)| sentence).collect();
        unused.sort_by_key(|sentence| sentence.span);
        Ok(unused.into_iter().map(|sentence| self.written(sentence)))
    }
}
