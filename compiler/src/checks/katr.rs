//! The lints that come of asking a KATR theory's shown queries.
//!
//! There a sentence may be meant to have no value, and any sentence may be reached by giving way,
//! so the signs of a slip that serve for DATR say nothing.

use datr_machine::sweep::{FailureBudget, is_spent_in_silence};
use datr_machine::{Engine, Shown};
use datr_vm::{EvalError, Limits};
use hashbrown::{HashMap, HashSet};

use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::NodeIndex;

impl Compilation {
    pub(super) fn ask_katr_queries(&self, shown: &Shown, limits: Limits, reports: &mut Reports) {
        let failures = self.failures_by_node(shown, limits);
        let inherited_from = HashSet::<_>::from_iter(self.theory.internal_nodes());
        for node in &self.theory.defined {
            let Some([first, others @ ..]) = failures.get(node).map(Vec::as_slice) else {
                continue;
            };
            let mut report = Report::error(first.to_string())
                .at(self.theory.node(*node).span, "")
                .help("`datrc explain` shows the sentences on the way");
            if !others.is_empty() {
                report = report.help(format!("more queries of this node fail: {}", others.len()));
            }
            if inherited_from.contains(node) {
                report = report.help("if it is a class and no word, add `#hideInternal .`");
            }
            reports.push(report);
        }
    }

    fn failures_by_node(
        &self,
        shown: &Shown,
        limits: Limits,
    ) -> HashMap<NodeIndex, Vec<EvalError>> {
        let mut engine = Engine::new(&self.lexicon, limits);
        let (mut failures, mut budget) = (HashMap::<_, Vec<_>>::new(), FailureBudget::new(limits));
        for number in 0..shown.count() {
            if is_spent_in_silence(&budget) || shown.select(&mut engine, number).is_err() {
                break;
            }
            let answer = engine.answer();
            if let Err(error) = answer.value()
                && let Some(node) = self.theory.find_node(answer.node())
            {
                budget.charge(&error);
                failures.entry(node).or_default().push(error);
            }
        }
        failures
    }
}
