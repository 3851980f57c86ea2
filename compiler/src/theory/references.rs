//! Warning of nodes that a theory names but does not define.

use datr_machine::Library;
use datr_machine::notation::is_node_name;

use super::model::{Node, Theory};
use crate::diagnostic::{Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest;

/// Finding a near name reads every name, so a large theory gets fewer suggestions.
const NAMES_COMPARED: usize = 1_000_000;

/// The theory must define a node.
pub fn check(theory: &Theory, hidden: &[(String, Span)], sources: &Sources, reports: &mut Reports) {
    let mut searches = 0..NAMES_COMPARED.div_ceil(theory.defined.len());
    let mut near = |name: &str| {
        searches
            .next()
            .and_then(|_| nearest(name, theory.defined_names()))
    };
    for node in &theory.nodes {
        let name = theory.names.text(node.name);
        if !node.is_defined && node.library.is_none() && name != Library::UNDEF.name() {
            reports.warn_with(|| undefined_node(theory, node, near(name), sources));
        }
    }
    for (name, span) in hidden
        .iter()
        .filter(|(name, _)| theory.find_node(name).is_none())
    {
        reports.warn_with(|| {
            Report::warning(format!("there is no node `{name}` to hide"))
                .at(*span, "")
                .respell(*span, name, near(name))
        });
    }
}

fn undefined_node(theory: &Theory, node: &Node, near: Option<&str>, sources: &Sources) -> Report {
    let name = theory.names.text(node.name);
    let report = Report::warning(format!("the node `{name}` is not defined"));
    let report = report.at(node.span, "a query that gets here is undefined");
    let (before, after) = sources.around(node.span);
    let has_path = after.trim_start().starts_with([':', '"']);
    let is_parent =
        (before.trim_end().strip_suffix("==")).is_some_and(|left| left.trim_end().ends_with("<>"));
    if Library::named(name).is_some() && theory.dialect.has_library_nodes() {
        report
            .help(format!("to use the library node, add `#uses {name}.`"))
            .fix(node.span.file().span(0..0), format!("#uses {name}.\n"))
    } else if let Some(near) = near {
        // In DATR, a name from a word list may read as an atom.
        let report = match is_node_name(near) || sources.is_in_table(node.span) {
            true => report.respell(node.span, name, Some(near)),
            false => report.suggest(Some(near)),
        };
        match look_alike(name, near) {
            Some(letter) => report.help(format!(
                "the `{letter}` in one of the two is U+{:04X}, from another alphabet",
                u32::from(letter)
            )),
            None => report,
        }
    } else if has_path || is_parent || sources.is_in_table(node.span) {
        report.help(format!(
            "define it, as in `{name}: <path> == value.`, or `#load` the file that does"
        ))
    } else if theory.dialect.has_quoted_atoms() {
        report.how_to_make_atom(name, node.span)
    } else {
        report.how_to_declare_atom(name, node.span)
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
