//! Which sentences the goals and the shown queries use.

use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::{Engine, Step, Tracer, image, shown};
use datr_vm::{EvalError, Limits, Value};
use hashbrown::HashMap;

use super::MAX_FAILED_QUERIES;
use crate::Compilation;
use crate::compilation::Written;

struct Usage {
    first_sentence: HashMap<NodeId, usize>,
    used: Vec<bool>,
}

impl Tracer for Usage {
    fn step(&mut self, step: &Step) {
        if let Some(rank) = step.rank() {
            self.used[self.first_sentence[&step.node()] + rank as usize] = true;
        }
    }

    fn finish(&mut self, _: Value) {}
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
        let (theory, shown) = (&self.theory, shown(&self.lexicon)?);
        let firsts = theory
            .defined
            .iter()
            .map(|&node| theory.sentence_range(node).start);
        let mut usage = Usage {
            first_sentence: image(&self.lexicon).nodes.iter().zip(firsts).collect(),
            used: vec![false; theory.sentences.len()],
        };
        let mut engine = Engine::new(&self.lexicon, limits);
        let mut failures = 0;
        let mut trace = |engine: &mut Engine| {
            let outcome = engine.trace(&mut usage).value();
            failures += usize::from(outcome.is_err());
            if failures < MAX_FAILED_QUERIES {
                Ok(())
            } else {
                outcome.map(drop)
            }
        };
        for goal in &theory.goals {
            engine.set(theory.names.text(goal.node), theory.atoms(goal.path))?;
            trace(&mut engine)?;
        }
        for number in 0..shown.count() {
            shown.select(&mut engine, number)?;
            trace(&mut engine)?;
        }
        let unused = theory
            .sentences
            .iter()
            .zip(usage.used)
            .filter(|(_, used)| !used);
        let mut unused: Vec<_> = unused.map(|(sentence, _)| sentence).collect();
        unused.sort_by_key(|sentence| sentence.span);
        Ok(unused.into_iter().map(|sentence| self.written(sentence)))
    }
}
