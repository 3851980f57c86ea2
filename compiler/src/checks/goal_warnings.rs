//! Goals that fail, as warnings that say what to write.

use datr_machine::sweep::{FailureBudget, is_spent_in_silence};
use datr_machine::{Engine, Loaded};
use datr_vm::Limits;
use hashbrown::HashSet;

use super::goals::GoalFailure;
use super::{meant_path, path_text};
use crate::diagnostic::{PendingFix, Report, Reports};
use crate::suggest::nearest;
use crate::syntax::first_written;
use crate::theory::Goal;
use crate::{Compilation, Diagnostic};

/// Beyond this many steps each, the goals share twice the limit of one query.
const STEPS_PER_GOAL: u64 = 1000;
const MAX_NAMES_COMPARED: usize = 20_000;

const ONLY_CHECKS: &str = "a single `=` only checks a value; to define the path, write `==`";

impl Compilation {
    /// What compiling says of the goals. `join` is as for [`check_goal`](Self::check_goal).
    pub fn goal_warnings(&self, join: Option<&str>, limits: Limits) -> Vec<Diagnostic> {
        let mut reports = Reports::default();
        self.warn_of_failed_goals(join, limits, &mut reports);
        reports.resolve(&self.sources)
    }

    /// What to write, if there is a sign of a slip in goal number `index` itself.
    pub fn goal_advice(
        &self,
        index: usize,
        failure: &GoalFailure,
        limits: Limits,
    ) -> Option<String> {
        Some(self.slip_in(&self.theory.goals[index], failure, limits)?.0)
    }

    pub(crate) fn warn_of_failed_goals(
        &self,
        join: Option<&str>,
        limits: Limits,
        reports: &mut Reports,
    ) {
        // Such a sentence fails whatever asks it, so every command tells of it. `check` does among its lints.
        self.warn_of_own_names(&HashSet::new(), reports);
        let (mut engine, mut budget) = (
            Engine::new(&self.lexicon, limits),
            FailureBudget::new(limits),
        );
        let mut allowance =
            (Limits::default().max_steps().max(limits.max_steps())).saturating_mul(2);
        for (index, goal) in self.theory.goals.iter().enumerate() {
            if is_spent_in_silence(&budget) || allowance == 0 {
                let cause = match budget.failures() {
                    0 | 1 => "goals that took very long".to_owned(),
                    errors => format!("{errors} goals that ended in errors"),
                };
                let report = Report::warning(format!("after {cause}, the rest were not checked"));
                return reports.push(report.at(goal.span, "").help("`datrc check` goes further"));
            }
            if let Some(failure) = self.check_goal(index, join, &mut engine) {
                failure.error.iter().for_each(|error| budget.charge(error));
                reports.warn_with(|| self.goal_warning(goal, &failure, limits));
            }
            allowance = (allowance.saturating_add(STEPS_PER_GOAL)).saturating_sub(engine.effort());
        }
    }

    fn goal_warning(&self, goal: &Goal, failure: &GoalFailure, limits: Limits) -> Report {
        let (query, actual) = (&failure.query, &failure.actual);
        let report = Report::warning(format!("this goal fails: `{query}` is {actual}"));
        let report = report.at(goal.span, format!("expected {}", failure.expected));
        match self.slip_in(goal, failure, limits) {
            Some((help, change)) => report.help(help).offer([change]),
            None if failure.error.is_some() => report,
            None => {
                (report.help(ONLY_CHECKS)).offer(failure.is_undefined.then(|| self.defining(goal)))
            }
        }
    }

    fn slip_in(
        &self,
        goal: &Goal,
        failure: &GoalFailure,
        limits: Limits,
    ) -> Option<(String, PendingFix)> {
        if failure.error.is_some() {
            return None;
        }
        if let Some(value) = &failure.respaced {
            let sign = first_written(&self.sources, self.theory.dialect, goal.span, "=");
            let help = "spaces separate atoms, and a goal must have the same atoms as the value";
            let change = PendingFix::new(sign.through(goal.span), format!("= {value}"));
            return Some((help.to_owned(), change));
        }
        let theory = &self.theory;
        let node = (theory.node_named(goal.node)).filter(|&node| theory.node(node).is_defined);
        let Some(node) = node else {
            let name = theory.names.text(goal.node);
            let near = nearest(name, theory.defined_names().take(MAX_NAMES_COMPARED))?;
            let mut written = String::new();
            self.lexicon.image().notation.write_node(&mut written, near);
            let help = format!("did you mean `{written}`?");
            return Some((help, PendingFix::of_name(goal.head, name, written)));
        };
        let mut left_sides = theory
            .sentences_of(node)
            .iter()
            .map(|it| theory.terms(it.left));
        let lacks_a_sign = goal.is_in_entry && left_sides.all(|it| it != theory.terms(goal.path));
        let respelt = failure.is_undefined.then(|| self.respelt(goal, limits));
        (respelt.flatten())
            .or_else(|| lacks_a_sign.then(|| (ONLY_CHECKS.to_owned(), self.defining(goal))))
    }

    /// A path that is like the goal's, and of which the goal holds.
    fn respelt(&self, goal: &Goal, limits: Limits) -> Option<(String, PendingFix)> {
        let (theory, node) = (&self.theory, self.theory.names.text(goal.node));
        let path = Vec::from_iter(theory.atoms(goal.path).map(str::to_owned));
        let meant = meant_path(&self.lexicon, limits, node, &path)?;
        let mut engine = Engine::new(&self.lexicon, limits);
        engine.set(node, &meant).ok()?;
        let holds = engine
            .evaluate()
            .ok()??
            .atoms()
            .eq(theory.atoms(goal.value));
        let meant = path_text(self.lexicon.image(), &meant);
        let help = format!("did you mean `{meant}`?");
        holds.then(|| (help, PendingFix::new(self.first_path(goal.span), meant)))
    }

    /// Turns the goal into a definition.
    fn defining(&self, goal: &Goal) -> PendingFix {
        let sign = first_written(&self.sources, self.theory.dialect, goal.span, "=");
        PendingFix::new(sign, "==")
    }
}
