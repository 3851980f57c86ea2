//! Checking the claims that a theory makes with `=`.

use datr_machine::notation::{normalize, shortened};
use datr_machine::{Engine, Loaded};
use datr_vm::{EvalError, Limits};
use hashbrown::HashSet;

use super::{describe, describe_atoms};
use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::suggest::nearest;
use crate::syntax::first_written;
use crate::theory::Goal;

/// A goal may run to its limits, so only this many that do are waited for.
const MAX_ERRORS_WHEN_COMPILING: usize = 5;
/// Beyond this many steps each, the goals share twice the limit of one query.
const STEPS_PER_GOAL: u64 = 1000;

const ONLY_CHECKS: &str = "a single `=` only checks a value; to define the path, write `==`";

/// A goal that does not hold, in words.
pub struct Failure {
    /// As DATR.
    pub query: String,
    /// The value that the goal claims.
    pub expected: String,
    /// What came of the query.
    pub actual: String,
    /// What to write, if the two differ only in their spacing.
    pub help: Option<String>,
    /// Why evaluation failed, if it did not just give another answer.
    pub error: Option<EvalError>,
    is_undefined: bool,
    /// The value as DATR, if it differs only in its spacing.
    respaced: Option<String>,
}

/// An accent that is an atom of its own composes with the letter before it.
fn written<'a>(atoms: impl Iterator<Item = &'a str>, join: &str) -> String {
    normalize(&Vec::from_iter(atoms).join(join), &mut String::new()).to_owned()
}

fn describe_word(word: &str) -> String {
    match word {
        "" => "the empty value".to_owned(),
        _ => format!("`{}`", shortened(word)),
    }
}

impl Compilation {
    /// How many goals there are.
    pub fn goal_count(&self) -> usize {
        self.theory.goals.len()
    }

    /// Checks goal number `index`. With `join`, what must agree is the text that the atoms
    /// make with that between them.
    pub fn check_goal(
        &self,
        index: usize,
        join: Option<&str>,
        engine: &mut Engine,
    ) -> Option<Failure> {
        let (goal, theory, image) = (
            &self.theory.goals[index],
            &self.theory,
            self.lexicon.image(),
        );
        let node = theory.names.text(goal.node);
        let outcome = engine
            .set(node, theory.atoms(goal.path))
            .and_then(|()| engine.evaluate());
        let (value, expected) = (outcome.clone().ok().flatten(), theory.atoms(goal.value));
        let spells_the_same = |join| {
            value.is_some_and(|it| written(it.atoms(), join) == written(expected.clone(), join))
        };
        if value.is_some_and(|it| it.atoms().eq(expected.clone()))
            || join.is_some_and(spells_the_same)
        {
            return None;
        }
        let mut query = String::new();
        image.write_query(&mut query, node, theory.atoms(goal.path));
        let actual = value
            .zip(join)
            .map(|(value, join)| describe_word(&written(value.atoms(), join)));
        let is_spacing = join.is_none() && (spells_the_same("") || spells_the_same(" "));
        let help = is_spacing.then(|| {
            let (atoms, join) = (
                describe(image, &outcome),
                if spells_the_same("") { "" } else { " " },
            );
            format!(
                "spaces separate atoms: \
                 write {atoms}, or compare written words with `datrc check --join '{join}'`"
            )
        });
        let respaced = value.filter(|_| is_spacing).map(|value| {
            let mut text = String::new();
            image.write_value(&mut text, value.atoms());
            text
        });
        Some(Failure {
            respaced,
            query,
            expected: match join {
                Some(join) => describe_word(&written(expected, join)),
                None => describe_atoms(image, expected),
            },
            actual: actual.unwrap_or_else(|| describe(image, &outcome)),
            help,
            error: outcome.as_ref().err().cloned(),
            is_undefined: matches!(outcome, Ok(None)),
        })
    }

    /// The file, line and column of goal number `index`.
    pub fn goal_place(&self, index: usize) -> (String, usize, usize) {
        let place = self.sources.locate(self.theory.goals[index].span);
        (place.file.to_owned(), place.line, place.column())
    }

    pub(crate) fn warn_of_failed_goals(&self, engine: &mut Engine, reports: &mut Reports) {
        // Such a sentence fails whatever asks it, so every command tells of it. `check` does among its lints.
        self.warn_of_own_names(&HashSet::new(), reports);
        let mut errors = 0;
        let mut allowance = Limits::default()
            .max_steps()
            .max(engine.limits().max_steps())
            .saturating_mul(2);
        for (index, goal) in self.theory.goals.iter().enumerate() {
            if errors == MAX_ERRORS_WHEN_COMPILING || allowance == 0 {
                let cause = match allowance {
                    0 => "goals that took very long".to_owned(),
                    _ => format!("{errors} goals that ended in errors"),
                };
                let message = format!("after {cause}, the rest were not checked");
                return reports.push(
                    Report::warning(message)
                        .at(goal.span, "")
                        .help("`datrc check` goes further"),
                );
            }
            if let Some(failure) = self.check_goal(index, None, engine) {
                errors += usize::from(failure.error.is_some());
                reports.warn_with(|| self.goal_warning(goal, failure));
            }
            allowance = allowance
                .saturating_add(STEPS_PER_GOAL)
                .saturating_sub(engine.effort());
        }
    }

    fn goal_warning(&self, goal: &Goal, failure: Failure) -> Report {
        let Failure {
            query,
            expected,
            actual,
            ..
        } = failure;
        let report = Report::warning(format!("this goal fails: `{query}` is {actual}"));
        let report = report.at(goal.span, format!("expected {expected}"));
        if failure.error.is_some() {
            return report;
        }
        let sign = first_written(&self.sources, self.theory.dialect, goal.span, "=");
        if let Some(value) = failure.respaced {
            return report
                .help("spaces separate atoms, and a goal must have the same atoms as the value")
                .fix(sign.through(goal.span), format!("= {value}"));
        }
        if !failure.is_undefined {
            return report.help(ONLY_CHECKS);
        }
        let is_defined = self
            .theory
            .node_named(goal.node)
            .is_some_and(|node| self.theory.node(node).is_defined);
        let names = self
            .theory
            .defined_names()
            .take(if is_defined { 0 } else { 20_000 });
        let name = self.theory.names.text(goal.node);
        report
            .respell(goal.head, name, nearest(name, names))
            .help(ONLY_CHECKS)
            .fix(sign, "==")
    }
}
