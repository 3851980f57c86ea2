//! What is done to a KATR theory once every item has been read.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::{Pending, ranges};
use crate::diagnostic::{Report, Reports};
use crate::suggest::nearest_variable;
use crate::theory::{NodeIndex, Sentence, Term, Theory};

pub fn finish(theory: &mut Theory, pending: Pending, reports: &mut Reports) {
    let declarations = ranges::gather(theory, pending.declarations);
    // After an error, a declaration that seems to be missing may only have been unreadable.
    if reports.has_errors() {
        return;
    }
    let mut reported = HashSet::new();
    for &(name, span) in &pending.uses {
        if !theory.variable_by_name.contains_key(&name)
            && !reports.is_full()
            && reported.insert(name)
        {
            let text = theory.names.text(name);
            reports.push(
                Report::error(format!("the variable `{text}` is not declared"))
                    .at(span, "")
                    .respell(span, text, nearest_variable(text, theory.variable_names()))
                    .help(format!(
                        "in KATR every variable needs a range, as in `#vars {text}: a b .`"
                    )),
            );
        }
    }
    if reported.is_empty()
        && let Err(report) = ranges::resolve(theory, &declarations)
    {
        reports.push(report);
    }
    theory.katr.used_variables = pending.uses.iter().map(|used| used.0).collect();
    theory
        .katr
        .rules
        .sort_by_key(|(rule, _)| rule.is_alternative);
    if pending.hides_internal {
        for NodeIndex(node) in Vec::from_iter(theory.internal_nodes()) {
            theory.nodes[node as usize].is_hidden = true;
        }
    }
}

impl Theory {
    /// What `#hideInternal` hides: each node that a right side names without quotes, each time.
    pub fn internal_nodes(&self) -> impl Iterator<Item = NodeIndex> {
        self.terms.iter().filter_map(|term| match *term {
            Term::Node(node, form) if !form.global => Some(node),
            _ => None,
        })
    }
}

/// Puts a node's sentences in the order of their ranks. Each has its number in the written order.
pub fn rank(theory: &Theory, group: &mut [(u32, Sentence)]) {
    group.sort_by_cached_key(|(number, sentence)| {
        let (elements, details) = theory.katr.split(theory.terms(sentence.left));
        let size = (elements.len() + details.absent.len()) as u64 + u64::from(details.raise);
        let variables = elements.iter().filter(|term| term.atom().is_none()).count();
        (size, size - variables as u64, Reverse(*number))
    });
}
