//! Things that are valid but pointless or wrong, which only `datrc check` reports.

use datr_vm::Limits;
use hashbrown::HashSet;

use super::hierarchy::references;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Term, Theory};
use crate::{Compilation, Diagnostic, Dialect};

impl Compilation {
    /// What is valid, but can have no effect or is probably a slip, found on one thread.
    /// A shown query that fails is an error, and the rest are warnings.
    pub fn lints(&self, limits: Limits) -> Vec<Diagnostic> {
        self.lints_on_threads(limits, 1)
    }

    /// The same lints, whatever the number of threads.
    pub fn lints_on_threads(&self, limits: Limits, threads: usize) -> Vec<Diagnostic> {
        let mut reports = Reports::default();
        let endless = self.ask_shown_queries(limits, threads, &mut reports);
        find_unused_variables(&self.theory, &mut reports);
        if self.theory.dialect != Dialect::Katr {
            self.warn_of_own_names(&endless, &mut reports);
            self.find_inheritance_cycles(&endless, &mut reports);
            self.find_sentences_that_never_apply(&mut reports);
            find_unreached_hidden_nodes(&self.theory, &mut reports);
        }
        reports.resolve(&self.sources)
    }
}

fn find_unused_variables(theory: &Theory, reports: &mut Reports) {
    let in_ranges = theory
        .variables
        .iter()
        .flat_map(|variable| variable.mentions.iter().copied());
    let used: HashSet<_> = theory
        .terms
        .iter()
        .filter_map(Term::variable)
        .chain(in_ranges)
        .chain(theory.katr.used_variables.iter().copied())
        .collect();
    for variable in theory
        .variables
        .iter()
        .filter(|variable| !used.contains(&variable.name))
    {
        reports.warn_with(|| {
            let name = theory.names.text(variable.name);
            Report::warning(format!("the variable `{name}` is declared but never used"))
                .at(variable.span, "")
                .help(format!("use it in a path, as in `<{name}>`, or remove it"))
        });
    }
}

fn find_unreached_hidden_nodes(theory: &Theory, reports: &mut Reports) {
    let mut pending: Vec<NodeIndex> = theory
        .defined
        .iter()
        .copied()
        .filter(|&node| !theory.node(node).is_hidden)
        .collect();
    let computes_names = theory.nodes.iter().any(|node| {
        node.library
            .is_some_and(|library| library.takes_node_name())
    });
    // With every node hidden it is a library for other theories. With computed names, anything may be reached.
    if pending.is_empty() || computes_names {
        return;
    }
    pending.extend(
        theory
            .goals
            .iter()
            .filter_map(|goal| theory.node_named(goal.node)),
    );
    pending.extend(theory.shown_queries.iter().map(|query| query.node));
    let mut reached = vec![false; theory.nodes.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node.0 as usize], true) {
            pending.extend(references(theory, node));
        }
    }
    for &node in theory
        .defined
        .iter()
        .filter(|node| !reached[node.0 as usize])
    {
        reports.warn_with(|| {
            let name = theory.node_name(node);
            Report::warning(format!("nothing reaches the hidden node `{name}`"))
                .at(theory.node(node).span, "no shown node or goal leads here")
                .help(format!(
                    "let a word inherit from it with `<> == {name}`, or remove it"
                ))
        });
    }
}
