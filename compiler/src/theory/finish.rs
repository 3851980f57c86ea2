//! What is done once every statement has been read.

use super::builder::Builder;
use super::model::Theory;
use super::{conventions, katr, late_slips, merge, references, shown};
use crate::Dialect;
use crate::diagnostic::{Report, Reports};
use crate::source::Sources;
use crate::syntax::NameRole;

pub fn finish(builder: Builder) -> Theory {
    match builder.theory.dialect {
        Dialect::Katr => finish_katr(builder),
        _ => finish_datr(builder),
    }
}

fn finish_datr(mut builder: Builder) -> Theory {
    builder.check_misnamed_goals();
    let (mut theory, sources, reports) = (builder.theory, &*builder.sources, builder.reports);
    (theory.declared_atoms).retain(|atom| builder.roles[atom] == NameRole::Atom);
    builder.declarations.resolve(&mut theory, reports);
    merge::merge(&mut theory, |theory, group| {
        merge::drop_repeats(theory, group, sources, reports);
        merge::rank(theory, group);
    });
    if is_whole(&theory, sources, reports) {
        theory.misspelt_headings = references::check(&theory, &builder.hidden, sources, reports);
        late_slips::check(&theory, sources, reports);
        conventions::read(&mut theory, sources, reports);
        shown::hide_nodes(&mut theory, &builder.hidden);
        shown::drop_endless_paths(&mut theory, sources, reports);
    }
    theory
}

fn finish_katr(builder: Builder) -> Theory {
    let (mut theory, sources, reports) = (builder.theory, &*builder.sources, builder.reports);
    katr::finish(&mut theory, builder.katr, reports);
    merge::merge(&mut theory, |theory, group| katr::rank(theory, group));
    if is_whole(&theory, sources, reports) {
        // Here `#hide` may name a node that is not defined.
        theory.misspelt_headings = references::check(&theory, &[], sources, reports);
        conventions::read(&mut theory, sources, reports);
        // KATR parts the forms of a cell with this by itself.
        let separator = &mut theory.conventions.variant_separator;
        *separator = separator.or(theory.names.find("|"));
        shown::hide_nodes(&mut theory, &builder.hidden);
    }
    theory
}

/// Reports an empty theory. After an error, what seems to be missing may only have been unreadable.
fn is_whole(theory: &Theory, sources: &Sources, reports: &mut Reports) -> bool {
    if theory.defined.is_empty() && !reports.has_errors() {
        reports.push(empty_theory(theory, sources));
    }
    !reports.has_errors()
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
