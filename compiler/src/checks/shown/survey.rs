//! Evaluating every shown query, and sorting the shown nodes into kinds by the outcomes.
//!
//! `Cat` and `Dog` are of one *kind* if they have one shape and values for the same paths. What a
//! lint learns by tracing `Cat` then holds for `Dog` too, so a large lexicon needs little tracing.

use std::ops::Range;

use datr_machine::format::nodes::NodeId;
use datr_machine::sweep::{FailureBudget, in_shares, is_spent_in_silence};
use datr_machine::{Engine, Loaded, Shown};
use datr_vm::{EvalError, Lexicon, Limits};
use hashbrown::HashMap;

use crate::checks::hierarchy::leaves;
use crate::checks::inquiry::{Inquiry, PathHasher};
use crate::theory::NodeIndex;

/// Shown queries that follow one another and ask one node.
pub struct SurveyedNode {
    pub node: NodeIndex,
    pub numbers: Range<u64>,
    /// The place of the first leaf that has the same shape, and a value for the same paths.
    pub kind: usize,
}

pub struct Survey {
    pub words: Vec<SurveyedNode>,
    /// For each node, whether any of its shown queries is other than undefined.
    pub has_forms: Vec<bool>,
    pub leaves: Vec<bool>,
    /// The numbers of the queries that failed, and why they did.
    pub failures: Vec<(u64, EvalError)>,
    /// Whether so many failed that the rest were not asked.
    pub is_cut_short: bool,
    /// The most effort that a query took without failing.
    pub longest: u64,
}

struct Run {
    node: NodeId,
    numbers: Range<u64>,
    has_forms: bool,
    /// A sum of hashes, one for each path with its outcome.
    outcomes: u64,
}

struct Share {
    runs: Vec<Run>,
    failures: Vec<(u64, EvalError)>,
    budget: FailureBudget,
    longest: u64,
}

impl Share {
    fn new(limits: Limits) -> Self {
        Self {
            runs: Vec::new(),
            failures: Vec::new(),
            budget: FailureBudget::new(limits),
            longest: 0,
        }
    }

    fn add(&mut self, run: Run) {
        match self.runs.last_mut() {
            Some(last) if last.node == run.node => {
                last.numbers.end = run.numbers.end;
                last.has_forms |= run.has_forms;
                last.outcomes = last.outcomes.wrapping_add(run.outcomes);
            }
            _ => self.runs.push(run),
        }
    }

    /// Says whether to go on.
    fn add_failure(&mut self, number: u64, error: EvalError) -> bool {
        self.budget.charge(&error);
        self.failures.push((number, error));
        !is_spent_in_silence(&self.budget)
    }

    fn ask(
        lexicon: &Lexicon,
        limits: Limits,
        shown: &Shown,
        paths: &PathHasher,
        numbers: Range<u64>,
    ) -> Self {
        let (mut share, mut engine) = (Self::new(limits), Engine::new(lexicon, limits));
        let (nodes, mut node, mut name) = (&lexicon.image().nodes, None, "");
        for number in numbers {
            if shown.select(&mut engine, number).is_err() {
                continue;
            }
            let answer = engine.answer();
            // A node's queries follow one another, and its name is the very same text each time.
            if !std::ptr::eq(name, answer.node()) {
                node = nodes.find(answer.node());
                name = node.map_or("", |node| nodes.name(node));
            }
            let Some(node) = node else { continue };
            let outcome = answer.outcome();
            let (has_forms, failed) = (!matches!(outcome, Ok(None)), outcome.is_err());
            let path = paths.hash(answer.path().atoms());
            share.add(Run {
                node,
                numbers: number..number + 1,
                has_forms,
                outcomes: path.rotate_left(u32::from(has_forms) + u32::from(failed)),
            });
            let Err(error) = outcome else {
                share.longest = share.longest.max(engine.effort());
                continue;
            };
            if !share.add_failure(number, error) {
                break;
            }
        }
        share
    }
}

impl Survey {
    pub fn take(inquiry: &Inquiry, shown: &Shown, threads: usize) -> Self {
        let (lexicon, limits, paths) =
            (&inquiry.compilation.lexicon, inquiry.limits, &inquiry.paths);
        let ask = |numbers| Share::ask(lexicon, limits, shown, paths, numbers);
        // Merged as if one thread had asked them all, so that the findings are the same.
        let (mut all, mut goes_on) = (Share::new(limits), true);
        for share in in_shares(shown.count(), threads, ask) {
            share.runs.into_iter().for_each(|run| all.add(run));
            all.longest = all.longest.max(share.longest);
            for (number, error) in share.failures {
                goes_on = goes_on && all.add_failure(number, error);
            }
        }
        let mut survey = Self {
            words: Vec::new(),
            has_forms: vec![false; inquiry.theory.nodes.len()],
            leaves: leaves(inquiry.theory),
            failures: all.failures,
            is_cut_short: !goes_on,
            longest: all.longest,
        };
        let mut kinds = HashMap::new();
        for (place, run) in all.runs.into_iter().enumerate() {
            let (node, numbers) = (inquiry.indexes[&run.node], run.numbers);
            let kind = match survey.is_leaf(node) {
                true => *kinds
                    .entry((run.node.shape(), run.outcomes))
                    .or_insert(place),
                false => place,
            };
            survey.has_forms[node.0 as usize] |= run.has_forms;
            survey.words.push(SurveyedNode {
                node,
                numbers,
                kind,
            });
        }
        survey
    }

    pub fn is_leaf(&self, node: NodeIndex) -> bool {
        self.leaves[node.0 as usize]
    }

    /// A class that is shown has no forms of its own, but a leaf is there to have some.
    pub fn has_vanished(&self, node: NodeIndex) -> bool {
        self.is_leaf(node) && !self.has_forms[node.0 as usize]
    }
}
