//! Which sentences the goals and the shown queries use.

use std::ops::Range;

use datr_machine::format::nodes::NodeId;
use datr_machine::sweep::FailureBudget;
use datr_machine::{Engine, Loaded, Shown, Step, Tracer};
use datr_vm::{EvalError, Limits, Value};
use hashbrown::HashMap;

use crate::Compilation;
use crate::compilation::Written;
use crate::theory::{NodeIndex, Theory};

/// Notes each sentence that applies.
pub(super) struct Coverage<'a> {
    theory: &'a Theory,
    indexes: &'a HashMap<NodeId, NodeIndex>,
    pub used: Vec<bool>,
    budget: FailureBudget,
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
    pub fn new(
        theory: &'a Theory,
        indexes: &'a HashMap<NodeId, NodeIndex>,
        limits: Limits,
    ) -> Self {
        Self {
            theory,
            indexes,
            used: vec![false; theory.sentences.len()],
            budget: FailureBudget::new(limits),
        }
    }

    pub fn trace_goals(&mut self, engine: &mut Engine) -> Result<(), EvalError> {
        let theory = self.theory;
        for goal in &theory.goals {
            engine.set(theory.names.text(goal.node), theory.atoms(goal.path))?;
            self.trace(engine)?;
        }
        Ok(())
    }

    pub fn trace_shown(
        &mut self,
        engine: &mut Engine,
        shown: &Shown,
        numbers: Range<u64>,
    ) -> Result<(), EvalError> {
        for number in numbers {
            shown.select(engine, number)?;
            self.trace(engine)?;
        }
        Ok(())
    }

    fn trace(&mut self, engine: &mut Engine) -> Result<(), EvalError> {
        if let Err(error) = engine.trace(self).value() {
            self.budget.charge(&error);
            if self.budget.is_spent() {
                return Err(error);
            }
        }
        Ok(())
    }
}

impl Compilation {
    /// How many sentences define a value.
    pub fn sentence_count(&self) -> usize {
        self.theory.sentences.len()
    }

    /// The sentences that no goal or shown query uses, in the order of the source.
    pub fn unused_sentences(
        &self,
        limits: Limits,
    ) -> Result<impl Iterator<Item = Written<'_>>, EvalError> {
        let (theory, shown) = (&self.theory, self.lexicon.shown()?);
        let indexes = self.nodes_with_ids().collect();
        let mut coverage = Coverage::new(theory, &indexes, limits);
        let mut engine = Engine::new(&self.lexicon, limits);
        coverage.trace_goals(&mut engine)?;
        coverage.trace_shown(&mut engine, shown, 0..shown.count())?;
        let unused = theory
            .sentences
            .iter()
            .zip(coverage.used)
            .filter(|(_, used)| !used);
        let mut unused: Vec<_> = unused.map(|(sentence, _)| sentence).collect();
        unused.sort_by_key(|sentence| sentence.span);
        Ok(unused.into_iter().map(|sentence| self.written(sentence)))
    }
}
