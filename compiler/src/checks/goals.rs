//! Checking the claims that a theory makes with `=`.

use datr_machine::notation::{normalize, shortened};
use datr_machine::{Engine, Loaded};
use datr_vm::EvalError;

use super::{describe, describe_atoms};
use crate::Compilation;

/// A goal that does not hold, in words.
pub struct GoalFailure {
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
    pub(super) is_undefined: bool,
    /// The value as DATR, if it differs only in its spacing.
    pub(super) respaced: Option<String>,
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
    ) -> Option<GoalFailure> {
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
            image.as_declared(&text)
        });
        Some(GoalFailure {
            respaced,
            query: image.as_declared(&query),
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
}
