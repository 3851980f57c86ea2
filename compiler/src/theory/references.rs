//! Settling what a theory's names refer to, once all of it has been read, and warning of what is not there.

mod slips;

use datr_vm::internal::Library;

use super::sentences::how_to_make_atom;
use super::{Node, Term, Theory};
use crate::diagnostic::{Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest;

/// Finding a near name reads every name, so a large theory gets fewer suggestions.
const NAMES_COMPARED: usize = 1_000_000;

pub fn resolve(
    theory: &mut Theory,
    hidden: &[(String, Span)],
    sources: &Sources,
    reports: &mut Reports,
) {
    if theory.defined.is_empty() {
        return reports.push(empty_theory(theory, sources));
    }
    for (name, _) in hidden {
        if let Some(node) = theory.find_node(name) {
            theory.nodes[node.0 as usize].is_hidden = true;
        }
    }
    let mut searches = 0..NAMES_COMPARED.div_ceil(theory.defined.len());
    let mut near = |name: &str| {
        searches
            .next()
            .and_then(|_| nearest(name, theory.defined_names()))
    };
    for node in &theory.nodes {
        let name = theory.names.text(node.name);
        if !node.is_defined && node.library.is_none() && name != Library::UNDEF.name() {
            reports.warn_with(|| undefined_node(name, node, near(name), sources));
        }
    }
    for (name, span) in hidden
        .iter()
        .filter(|(name, _)| theory.find_node(name).is_none())
    {
        reports.warn_with(|| {
            Report::warning(format!("there is no node `{name}` to hide"))
                .at(*span, "")
                .suggest(near(name))
        });
    }
    slips::check(theory, sources, reports);
    drop_endless_shown_paths(theory, reports);
}

fn empty_theory(theory: &Theory, sources: &Sources) -> Report {
    let report = Report::error("the theory is empty: it defines no node");
    match (theory.goals.first(), sources.first()) {
        (Some(goal), _) => report
            .at(
                goal.span,
                "a single `=` states a goal, which defines nothing",
            )
            .help("to define a path, write `==`; to check goals, name the theory's file too"),
        (None, Some(file)) => report
            .at(file.span(0..0), "")
            .help("a first node looks like `Walk: <mor root> == walk.`"),
        (None, None) => report,
    }
}

fn undefined_node(name: &str, node: &Node, near: Option<&str>, sources: &Sources) -> Report {
    let report = Report::warning(format!("the node `{name}` is not defined"));
    let report = report.at(node.span, "a query that gets here is undefined");
    let (before, after) = sources.around(node.span);
    let has_path = after.trim_start().starts_with([':', '"']);
    let is_parent =
        (before.trim_end().strip_suffix("==")).is_some_and(|left| left.trim_end().ends_with("<>"));
    if Library::named(name).is_some() {
        report.help(format!("to use the library node, add `#uses {name}.`"))
    } else if let Some(near) = near {
        let report = report.suggest(Some(near));
        match look_alike(name, near) {
            Some(letter) => report.help(format!(
                "the `{letter}` in one of the two is U+{:04X}, from another alphabet",
                u32::from(letter)
            )),
            None => report,
        }
    } else if has_path || is_parent {
        report.help(format!(
            "define it, as in `{name}: <path> == value.`, or `#load` the file that does"
        ))
    } else {
        report.help(how_to_make_atom(name))
    }
}

/// A Greek or Cyrillic letter that one name has where the other has a Latin one.
fn look_alike(one: &str, other: &str) -> Option<char> {
    let (one, other) = one
        .chars()
        .zip(other.chars())
        .find(|(one, other)| one != other)?;
    let (latin, foreign) = (one.min(other), one.max(other));
    (latin.is_ascii_alphabetic() && ('\u{370}'..'\u{530}').contains(&foreign)).then_some(foreign)
}

/// A variable that matches any atom stands for no list of paths.
fn drop_endless_shown_paths(theory: &mut Theory, reports: &mut Reports) {
    let mut shown = std::mem::take(&mut theory.shown_paths);
    shown.retain(|&(pattern, span)| {
        let endless = theory.terms(pattern).iter().find_map(|term| match *term {
            Term::Variable(name) if theory.range_of(name).inverted => Some(theory.names.text(name)),
            _ => None,
        });
        if let Some(name) = endless {
            let declared = theory
                .variables
                .iter()
                .map(|variable| theory.names.text(variable.name));
            reports.warn_with(|| {
                Report::warning(format!(
                    "this path is not shown, because no `#vars` lists the atoms of `{name}`"
                ))
                .at(span, "")
                .suggest(nearest(name, declared))
                .help(format!("declare it, as in `#vars {name}: sg pl.`"))
            });
        }
        endless.is_none()
    });
    theory.shown_paths = shown;
}
