//! Settling what is shown, once the whole theory is known.

use super::model::{Term, Theory};
use crate::diagnostic::{Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest_variable;
use crate::syntax::first_written;

pub fn hide_nodes(theory: &mut Theory, hidden: &[(String, Span)]) {
    for (name, _) in hidden {
        if let Some(node) = theory.find_node(name) {
            theory.nodes[node.0 as usize].is_hidden = true;
        }
    }
}

/// A variable that matches any atom stands for no list of paths.
pub fn drop_endless_paths(theory: &mut Theory, sources: &Sources, reports: &mut Reports) {
    let mut shown = std::mem::take(&mut theory.shown_paths);
    // For each path, how many are kept before it.
    let mut kept = vec![0];
    shown.retain(|&(pattern, span)| {
        let endless = theory.terms(pattern).iter().find_map(|term| match *term {
            Term::Variable(name) if theory.range_of(name).inverted => Some(theory.names.text(name)),
            _ => None,
        });
        if let Some(name) = endless {
            reports.warn_with(|| {
                Report::warning(format!(
                    "this path is not shown, because no `#vars` lists the atoms of `{name}`"
                ))
                .at(span, "")
                .respell(
                    first_written(sources, theory.dialect, span, name),
                    name,
                    nearest_variable(name, theory.variable_names()),
                )
                .help(format!("declare it, as in `#vars {name}: sg pl.`"))
            });
        }
        kept.push(kept[kept.len() - 1] + usize::from(endless.is_none()));
        endless.is_none()
    });
    theory.shown_paths = shown;
    for condition in &mut theory.shown_conditions {
        condition.shown_paths = kept[condition.shown_paths.start]..kept[condition.shown_paths.end];
    }
}
