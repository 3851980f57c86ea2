//! What is done once every statement has been read.

use super::builder::Builder;
use super::model::Theory;
use super::{conventions, katr, late_slips, merge, references, shown};
use crate::Dialect;
use crate::diagnostic::Report;
use crate::source::Sources;

pub fn finish(builder: Builder) -> Theory {
    let (mut theory, sources, reports) = (builder.theory, &*builder.sources, builder.reports);
    let is_katr = theory.dialect == Dialect::Katr;
    match is_katr {
        true => katr::finish(&mut theory, builder.katr, reports),
        false => builder.declarations.resolve(&mut theory, reports),
    }
    merge::merge(&mut theory, sources, reports);
    // After an error, what seems to be missing may only have been unreadable.
    if reports.has_errors() {
        return theory;
    }
    if theory.defined.is_empty() {
        reports.push(empty_theory(&theory, sources));
        return theory;
    }
    if is_katr {
        // There `#hide` may name a node that is not defined.
        references::check(&theory, &[], sources, reports);
    } else {
        references::check(&theory, &builder.hidden, sources, reports);
        late_slips::check(&theory, sources, reports);
    }
    conventions::read(&mut theory, sources, reports);
    shown::hide_nodes(&mut theory, &builder.hidden);
    shown::drop_endless_paths(&mut theory, sources, reports);
    theory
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
