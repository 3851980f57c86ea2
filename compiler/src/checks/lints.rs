//! Things that are valid but pointless, which only `datrc check` reports.

use datr_vm::Limits;
use datr_vm::internal::{Engine, Pattern, Shown, image, shown};
use hashbrown::HashSet;

use super::dialect::sample_nodes;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Term, Theory};
use crate::{Compilation, Diagnostic};

/// What looking for undefined shown paths may take in all. Past it, no more are reported.
const SHOWN_PATH_STEPS: u64 = 200_000_000;

impl Compilation {
    /// What is valid, but can have no effect or is probably a slip.
    pub fn lints(&self, limits: Limits) -> Vec<Diagnostic> {
        let mut reports = Reports::default();
        // Gravest first, since only so many warnings are kept.
        self.find_inheritance_cycles(&mut reports);
        self.find_undefined_shown_paths(limits, &mut reports);
        self.find_sentences_that_never_apply(&mut reports);
        find_unused_variables(&self.theory, &mut reports);
        find_unreached_hidden_nodes(&self.theory, &mut reports);
        reports.resolve(&self.sources)
    }

    fn find_undefined_shown_paths(&self, limits: Limits, reports: &mut Reports) -> Option<()> {
        let image = image(&self.lexicon);
        let visible = &shown(&self.lexicon).ok()?.nodes;
        let likely = sample_nodes(image);
        let mut engine = Engine::new(&self.lexicon, limits.with_max_steps(100_000));
        let mut steps_left = SHOWN_PATH_STEPS;
        for (pattern, &(_, span)) in Pattern::shown(image).iter().zip(&self.theory.shown_paths) {
            'paths: for number in 0..pattern.count() {
                let path = Shown::path_text(image, &pattern.expansion(image, number));
                for &node in likely.iter().chain(visible) {
                    let is_undefined = matches!(
                        engine.read_at(node, &path).and_then(|()| engine.evaluate()),
                        Ok(None)
                    );
                    steps_left = steps_left.checked_sub(engine.effort() + 1)?;
                    if !is_undefined {
                        continue 'paths;
                    }
                }
                reports.warn_with(|| {
                    Report::warning(format!(
                        "the shown path `{path}` is defined for no node that is shown"
                    ))
                    .at(span, "")
                    .help("check its spelling, and the order of its atoms")
                });
            }
        }
        Some(())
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
            let terms = theory
                .sentences_of(node)
                .iter()
                .flat_map(|sentence| theory.terms(sentence.right));
            pending.extend(terms.filter_map(|term| {
                if let Term::Node(node, _) = *term {
                    Some(node)
                } else {
                    None
                }
            }));
        }
    }
    for &node in theory
        .defined
        .iter()
        .filter(|node| !reached[node.0 as usize])
    {
        reports.warn_with(|| {
            Report::warning(format!(
                "nothing reaches the hidden node `{}`",
                theory.node_name(node)
            ))
            .at(theory.node(node).span, "no shown node or goal leads here")
        });
    }
}
