//! The shown paths with their variables expanded, and the conditions on them.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::Arc;

use super::pattern::Pattern;
use crate::error::eval_error;
use crate::format::Image;
use crate::format::conditions::Condition;
use crate::format::symbols::SymbolId;
use crate::notation::Notation;
use crate::{EvalError, EvalErrorKind};

/// How many paths may be shown once their variables are expanded.
pub const MAX_SHOWN_PATHS: u64 = 1_000_000;
/// How much text those paths and the `#query` directives may come to.
pub const MAX_SHOWN_BYTES: usize = 64 << 20;

/// Paths as DATR, such as `<mor past>`, each once.
#[derive(Clone, Default)]
pub struct ShownPaths {
    texts: Vec<String>,
    /// How they are written.
    pub(super) notation: Notation,
    /// One place for each path, or none at all if there is no `#showif`.
    guards: Vec<Option<Guard>>,
}

/// A path that only `#showif` gives is shown where any of these holds.
pub type Guard = Vec<Arc<Test>>;

/// A condition as text.
pub struct Test {
    /// As DATR.
    pub path: String,
    pub value: Vec<String>,
}

impl ShownPaths {
    /// `bytes` of the limit on text are already used.
    pub(super) fn new<'a>(
        image: &Image<'a>,
        patterns: &[Pattern<'a>],
        conditions: &[Condition],
        mut bytes: usize,
    ) -> Result<Self, EvalError> {
        let counts = patterns.iter().map(Pattern::count);
        if counts.fold(0, u64::saturating_add) > MAX_SHOWN_PATHS {
            let reason = format!("there are more shown paths than the limit of {MAX_SHOWN_PATHS}");
            return Err(eval_error(EvalErrorKind::SizeLimit, reason));
        }
        let mut tests = vec![None; patterns.len()];
        for condition in conditions {
            let test = Test::new(image, condition, &mut bytes)?;
            tests[condition.patterns.clone()].fill(Some(Arc::new(test)));
        }
        let (mut paths, mut places) = (Self::default(), HashMap::new());
        for (pattern, test) in patterns.iter().zip(tests) {
            for number in 0..pattern.count() {
                let atoms = pattern.expansion(image, number);
                count_bytes(&mut bytes, atoms.iter().copied())?;
                let next = places.len();
                let place = *places.entry(path_text(image, &atoms)).or_insert(next);
                if !conditions.is_empty() {
                    paths.add_test(place, test.as_ref());
                }
            }
        }
        paths.notation = image.notation;
        paths.texts.resize(places.len(), String::new());
        for (text, place) in places {
            paths.texts[place] = text;
        }
        Ok(paths)
    }

    /// With no test, the path is shown everywhere.
    fn add_test(&mut self, place: usize, test: Option<&Arc<Test>>) {
        if place == self.guards.len() {
            self.guards.push(Some(Guard::new()));
        }
        match (&mut self.guards[place], test) {
            (guard, None) => *guard = None,
            (Some(guard), Some(test))
                if !guard.last().is_some_and(|last| Arc::ptr_eq(last, test)) =>
            {
                guard.push(Arc::clone(test));
            }
            _ => {}
        }
    }

    pub(super) fn has_guards(&self) -> bool {
        !self.guards.is_empty()
    }

    pub fn guard(&self, place: usize) -> Option<&Guard> {
        self.guards.get(place)?.as_ref()
    }
}

impl Deref for ShownPaths {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.texts
    }
}

impl<'a> IntoIterator for &'a ShownPaths {
    type Item = &'a String;
    type IntoIter = std::slice::Iter<'a, String>;

    fn into_iter(self) -> Self::IntoIter {
        self.texts.iter()
    }
}

impl Test {
    fn new(image: &Image, condition: &Condition, bytes: &mut usize) -> Result<Self, EvalError> {
        let text = |&atom: &SymbolId| image.symbols.text(atom);
        count_bytes(
            bytes,
            condition.path.iter().chain(&condition.value).map(text),
        )?;
        Ok(Self {
            path: path_text(image, &Vec::from_iter(condition.path.iter().map(text))),
            value: condition
                .value
                .iter()
                .map(text)
                .map(str::to_owned)
                .collect(),
        })
    }
}

pub(super) fn path_text(image: &Image, atoms: &[&str]) -> String {
    let mut text = String::from("<");
    image.write_atoms(&mut text, atoms.iter().copied());
    text + ">"
}

pub(super) fn count_bytes<'t>(
    bytes: &mut usize,
    atoms: impl Iterator<Item = &'t str>,
) -> Result<(), EvalError> {
    *bytes = atoms.fold(*bytes, |bytes, atom| bytes.saturating_add(atom.len() + 1));
    if *bytes > MAX_SHOWN_BYTES {
        let limit = MAX_SHOWN_BYTES >> 20;
        let reason = format!("the shown paths come to more than the limit of {limit} MiB of text");
        return Err(eval_error(EvalErrorKind::SizeLimit, reason));
    }
    Ok(())
}
