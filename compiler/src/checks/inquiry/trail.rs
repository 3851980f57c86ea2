//! Keeping the sentences that a query has begun and not finished.

use datr_machine::{Engine, Library, Step, Tracer};
use datr_vm::Value;

use super::Inquiry;
use crate::checks::places::{Site, has_path};
use crate::theory::{NodeIndex, Term};

/// Of a longer chain, the older half is forgotten.
const MAX_LINKS: usize = 4096;
/// How much of a path is looked at. Left sides are far shorter.
pub const MAX_ATOMS: usize = 32;

/// An unfinished step.
#[derive(Clone)]
pub struct OpenStep {
    pub node: NodeIndex,
    /// The node of the global context.
    pub global: NodeIndex,
    /// The sentence that applies.
    pub sentence: Option<usize>,
    pub called_by: Option<Site>,
    /// The descriptor that made the path. There is none while the query's own is handed on.
    pub asker: Option<Site>,
    /// Empty unless the trail keeps paths.
    pub path: Vec<String>,
    next_term: usize,
    is_tail_call: bool,
}

/// How a query ended. If it has no value, the last link is where it stopped.
pub enum Ending {
    Value,
    Failure,
    /// The theory says that there is no value, with `UNDEF` or `Fail`.
    Gap,
    /// It reached a node that is not defined, which compiling has warned of.
    MissingNode,
    /// No sentence speaks of the path, as when a noun is asked for its past tense.
    Unanswered,
    /// A sentence applied, and asked for something that has no value.
    Stuck,
}

pub struct Trail<'a> {
    inquiry: &'a Inquiry<'a>,
    pub chain: Vec<OpenStep>,
    keeps_paths: bool,
    /// The hash of the last path that a sentence made and none matched.
    unmatched: u64,
}

struct WatchedTrail<'t, 'a, Watch>(&'t mut Trail<'a>, Watch);

impl<Watch: FnMut(&OpenStep, &Step)> Tracer for WatchedTrail<'_, '_, Watch> {
    fn step(&mut self, step: &Step) {
        let link = self.0.link(step);
        (self.1)(&link, step);
        let chain = &mut self.0.chain;
        if chain.len() == MAX_LINKS {
            chain.drain(..MAX_LINKS / 2);
        }
        chain.push(link);
    }

    fn finish(&mut self, _: Value) {
        while self.0.chain.pop().is_some_and(|link| link.is_tail_call) {}
    }
}

impl<'a> Trail<'a> {
    pub fn new(inquiry: &'a Inquiry<'a>) -> Self {
        Self {
            inquiry,
            chain: Vec::new(),
            keeps_paths: false,
            unmatched: 0,
        }
    }

    /// Slower, for a query that is to be reported.
    pub fn with_paths(inquiry: &'a Inquiry<'a>) -> Self {
        Self {
            keeps_paths: true,
            ..Self::new(inquiry)
        }
    }

    /// Evaluates the engine's query, and shows `watch` each step. Also returns the hash of the query's path.
    pub fn follow(
        &mut self,
        engine: &mut Engine,
        watch: impl FnMut(&OpenStep, &Step),
    ) -> (Ending, u64) {
        self.chain.clear();
        let answer = engine.trace(&mut WatchedTrail(self, watch));
        let path = self.inquiry.paths.hash(answer.path().atoms());
        let ending = match (answer.outcome(), self.chain.last()) {
            (Ok(Some(_)), _) => Ending::Value,
            (Err(_), _) => Ending::Failure,
            (Ok(None), None) => Ending::MissingNode,
            (Ok(None), Some(last)) => self.dead_end(last, path),
        };
        (ending, path)
    }

    fn dead_end(&self, last: &OpenStep, query_path: u64) -> Ending {
        let theory = self.inquiry.theory;
        let node = theory.node(last.node);
        match (node.is_defined, node.library) {
            (true, _) if last.asker.is_none() || self.unmatched == query_path => Ending::Unanswered,
            (false, Some(Library::UNDEF | Library::Fail)) => Ending::Gap,
            (false, None) if theory.node_name(last.node) == Library::UNDEF.name() => Ending::Gap,
            (false, None) => Ending::MissingNode,
            _ => Ending::Stuck,
        }
    }

    fn link(&mut self, step: &Step) -> OpenStep {
        let inquiry = self.inquiry;
        let node = inquiry.indexes[&step.node()];
        let called_by = self.next_descriptor();
        let caller = self.chain.last();
        let makes_path = |&site: &Site| has_path(&inquiry.compilation.term_at(site));
        let asker = called_by.filter(makes_path).or_else(|| caller?.asker);
        if step.rank().is_none() && asker.is_some() && inquiry.theory.node(node).is_defined {
            self.unmatched = inquiry.paths.hash(step.path());
        }
        let kept_atoms = if self.keeps_paths { MAX_ATOMS } else { 0 };
        let first_sentence = inquiry.theory.sentence_range(node).start;
        OpenStep {
            node,
            global: match caller {
                Some(caller) if !step.pushes_context() => caller.global,
                _ => node,
            },
            sentence: step.rank().map(|rank| first_sentence + rank as usize),
            called_by,
            asker,
            path: step.path().take(kept_atoms).map(str::to_owned).collect(),
            next_term: 0,
            is_tail_call: step.is_tail_call(),
        }
    }

    /// Descriptors are evaluated in the order of their terms, so the next one is what made a step.
    fn next_descriptor(&mut self) -> Option<Site> {
        let (theory, caller) = (self.inquiry.theory, self.chain.last_mut()?);
        let sentence = caller.sentence?;
        let right = theory.terms(theory.sentences[sentence].right);
        let is_descriptor = |&term: &usize| matches!(right[term], Term::Node(..) | Term::Path(_));
        let term = (caller.next_term..right.len()).find(is_descriptor)?;
        caller.next_term = term + 1;
        Some(Site { sentence, term })
    }
}
