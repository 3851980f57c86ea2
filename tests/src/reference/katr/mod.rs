//! KATR: sets, ranked sentences that give way, and sandhi.

mod evaluation;
mod lexer;
mod pattern;
mod ranges;
mod reader;
mod sandhi;
mod sentence;
mod syntax;

use super::Outcome;
use super::atoms::{Atom, AtomTable, QueryAtoms, join_atoms, nfc};
use super::evaluation::{Budget, Halt};
use super::lexer::read_query;
use hashbrown::HashMap;
use sandhi::Rule;
use syntax::Sentence;

/// A KATR theory, ready for queries.
#[derive(Default)]
pub struct Theory {
    /// Holds node names too.
    atoms: AtomTable,
    /// The sentences of each node, from the best rank down.
    nodes: HashMap<Atom, Vec<Sentence>>,
    /// Every `#sandhi`, then every `#alternative`.
    rules: Vec<Rule>,
    shown_nodes: Vec<String>,
    shown_paths: Vec<Vec<String>>,
}

impl Theory {
    pub fn parse(source: &str) -> Result<Theory, String> {
        reader::read_theory(source)
    }

    /// Evaluates `node:<path>`. The names are taken as they are, without quotes or escapes.
    pub fn evaluate(&self, node: &str, path: &[impl AsRef<str>]) -> Outcome {
        let mut atoms = QueryAtoms::new(&self.atoms);
        let path = path.iter().map(|it| atoms.intern(&nfc(it.as_ref())));
        let path = path.collect();
        outcome(self.value(atoms.intern(&nfc(node)), path))
    }

    /// Evaluates a query such as `Walk:<past 3>`.
    pub fn query(&self, text: &str) -> Outcome {
        outcome(self.value_of_query(text))
    }

    /// Appends the query's atoms to `output`, joined by `separator`. False when it has no value.
    pub fn query_joined(&self, text: &str, separator: &str, output: &mut String) -> bool {
        let Ok(value) = self.value_of_query(text) else {
            return false;
        };
        join_atoms(value.split_whitespace(), separator, output);
        true
    }

    /// The node, path and outcome of each shown query that is not undefined, in order.
    pub fn dump(&self) -> Vec<(&str, &[String], Outcome)> {
        let mut lines = Vec::new();
        for node in &self.shown_nodes {
            for path in &self.shown_paths {
                match self.evaluate(node, path) {
                    Outcome::Undefined => {}
                    outcome => lines.push((node.as_str(), path.as_slice(), outcome)),
                }
            }
        }
        lines
    }

    fn value_of_query(&self, text: &str) -> Result<String, Halt> {
        let mut atoms = QueryAtoms::new(&self.atoms);
        let mut path = Vec::with_capacity(256);
        let node = read_query(text, |atom| path.push(atoms.intern(atom))).ok_or(Halt::Failed)?;
        self.value(atoms.intern(&node), path)
    }

    /// The atoms of the value, with a space between each two. No atom of KATR holds a space.
    fn value(&self, node: Atom, path: Vec<Atom>) -> Result<String, Halt> {
        let mut budget = Budget::default();
        let mut text = String::with_capacity(64);
        let atoms = evaluation::evaluate(self, node, path, &mut budget)?;
        join_atoms(atoms.iter().map(|&it| self.atoms.text(it)), " ", &mut text);
        for rule in &self.rules {
            rule.apply(&mut text, &mut budget)?;
        }
        // Nothing composes with a space, so this normalises each atom by itself.
        Ok(nfc(text).into_owned())
    }
}

fn outcome(value: Result<String, Halt>) -> Outcome {
    match value {
        Ok(text) => Outcome::Value(text.split_whitespace().map(str::to_owned).collect()),
        Err(halt) => halt.into(),
    }
}
