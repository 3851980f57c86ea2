//! The lints that come of asking a KATR theory's shown queries.
//!
//! There a sentence may be meant to have no value, and any sentence may be reached by giving way,
//! so the signs of a slip that serve for DATR say nothing.

use datr_vm::internal::{Engine, Shown};
use datr_vm::{EvalError, Limits};
use hashbrown::{HashMap, HashSet};

use super::MAX_FAILED_QUERIES;
use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::NodeIndex;

/// What came of the shown queries of one node.
#[derive(Default)]
struct Tally {
    first_failure: Option<EvalError>,
    failures: usize,
}

impl Compilation {
    pub(super) fn ask_katr_queries(&self, shown: &Shown, limits: Limits, reports: &mut Reports) {
        let mut engine = Engine::new(&self.lexicon, limits);
        let (mut tallies, mut failures) = (HashMap::<NodeIndex, Tally>::new(), 0);
        for number in 0..shown.count() {
            if failures == MAX_FAILED_QUERIES || shown.select(&mut engine, number).is_err() {
                break;
            }
            let answer = engine.answer();
            let Some(node) = self.theory.find_node(answer.node()) else {
                continue;
            };
            let tally = tallies.entry(node).or_default();
            if let Err(error) = answer.value() {
                tally.first_failure.get_or_insert(error);
                (tally.failures, failures) = (tally.failures + 1, failures + 1);
            }
        }
        let inherited_from = HashSet::<_>::from_iter(self.theory.internal_nodes());
        for &node in &self.theory.defined {
            let span = self.theory.node(node).span;
            if let Some(tally) = tallies.get(&node)
                && let Some(error) = &tally.first_failure
            {
                let report = Report::error(error.to_string()).at(span, "");
                let report = report.help("`datrc explain` shows the sentences on the way");
                let report = match tally.failures - 1 {
                    0 => report,
                    more => report.help(format!("more queries of this node fail: {more}")),
                };
                reports.push(match inherited_from.contains(&node) {
                    true => report.help("if it is a class and no word, add `#hideInternal .`"),
                    false => report,
                });
            }
        }
    }
}
