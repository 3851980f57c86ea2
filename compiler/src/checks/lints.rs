//! Things that are valid but pointless or wrong, which only `datrc check` reports.

use datr_machine::{Loaded, Shown};
use datr_vm::Limits;
use hashbrown::HashSet;

use super::hierarchy::references;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Term, Theory};
use crate::{Compilation, Diagnostic, Dialect};

/// More shown queries than this would take hours.
const MAX_QUERIES: u64 = 1_000_000_000;

impl Compilation {
    /// What is valid, but can have no effect or is probably a slip, found on one thread.
    /// A shown query that fails is an error, and the rest are warnings.
    pub fn lints(&self, limits: Limits) -> Vec<Diagnostic> {
        self.lints_on_threads(limits, 1)
    }

    /// The same lints, whatever the number of threads.
    pub fn lints_on_threads(&self, limits: Limits, threads: usize) -> Vec<Diagnostic> {
        let mut reports = Reports::default();
        match self.theory.dialect {
            Dialect::Katr => self.lint_katr(limits, &mut reports),
            _ => self.lint_datr(limits, threads, &mut reports),
        }
        find_unused_variables(&self.theory, &mut reports);
        reports.resolve(&self.sources)
    }

    fn lint_datr(&self, limits: Limits, threads: usize, reports: &mut Reports) {
        let endless = match self.queries_to_check(reports) {
            Some(shown) => self.ask_shown_queries(shown, limits, threads, reports),
            None => HashSet::new(),
        };
        self.warn_of_own_names(&endless, reports);
        self.find_inheritance_cycles(&endless, reports);
        self.find_sentences_that_never_apply(reports);
        find_unreached_hidden_nodes(&self.theory, reports);
    }

    fn lint_katr(&self, limits: Limits, reports: &mut Reports) {
        if let Some(shown) = self.queries_to_check(reports) {
            self.ask_katr_queries(shown, limits, reports);
        }
        self.warn_of_own_names(&HashSet::new(), reports);
    }

    /// The shown queries, unless there are none or too many.
    fn queries_to_check(&self, reports: &mut Reports) -> Option<&Shown> {
        let reason = match self.lexicon.shown() {
            Ok(shown) if shown.count() == 0 => return None,
            Ok(shown) if shown.count() <= MAX_QUERIES => return Some(shown),
            Ok(_) => format!("there are more than the limit of {MAX_QUERIES}"),
            Err(error) => error.to_string(),
        };
        let mut report = Report::warning(format!("the shown queries were not checked: {reason}"));
        if let Some(&(_, first)) = self.theory.shown_paths.first() {
            report = report.at(first, "");
        }
        reports.push(report.help("show fewer paths, or give their variables fewer atoms"));
        None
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
