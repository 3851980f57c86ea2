//! Rules that never give a value, and words that have no forms.

use hashbrown::{HashMap, HashSet};

use super::Explained;
use super::parents::{how_to_inherit, inheriting, neighbours_parent};
use super::survey::SurveyedNode;
use super::usage::{DeadEnd, Usage};
use crate::checks::hierarchy::{default_sentence, written_paths};
use crate::checks::inquiry::remedy::Remedy;
use crate::checks::inquiry::trail::{Ending, OpenStep, Trail};
use crate::checks::places::Site;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NodeIndex, Term};

pub fn report(usage: &Usage, explained: &mut Explained, reports: &mut Reports) {
    let (survey, explained_before) = (usage.survey, explained.kinds.clone());
    let mut reported = HashSet::new();
    for dead_end in &usage.dead_ends {
        let mut askers = dead_end.askers.iter().rev();
        let Some(&site) = askers.find(|site| !usage.sentences[site.sentence].bore_fruit) else {
            continue;
        };
        explained.paths.insert(dead_end.path);
        explained.kinds.insert(dead_end.kind);
        if !explained_before.contains(&dead_end.kind)
            && reported.insert(cause(usage, dead_end, site))
        {
            reports.warn_with(|| fruitless_rule(usage, dead_end, site));
        }
    }
    let (mut is_slip, mut reported) = (HashMap::new(), HashSet::new());
    for word in &survey.words {
        if survey.has_vanished(word.node)
            && !explained.kinds.contains(&word.kind)
            && *is_slip
                .entry(word.kind)
                .or_insert_with(|| telling_query(usage, word).is_some())
            && reported.insert(word.node)
        {
            reports.warn_with(|| no_forms(usage, word.node, None));
        }
    }
}

/// What makes two dead ends one finding: a node that cannot end its own work, or else the descriptor.
fn cause(usage: &Usage, dead_end: &DeadEnd, site: Site) -> Result<Site, NodeIndex> {
    let sentence = &usage.inquiry.theory.sentences[site.sentence];
    let has_variable =
        (usage.inquiry.theory.terms(sentence.left).iter()).any(|term| term.atom().is_none());
    let is_transducer = dead_end.askers.len() > 1 && has_variable && sentence.node == dead_end.node;
    if is_transducer {
        Err(dead_end.node)
    } else {
        Ok(site)
    }
}

fn fruitless_rule(usage: &Usage, dead_end: &DeadEnd, site: Site) -> Report {
    let inquiry = usage.inquiry;
    let query = inquiry.shown_query_text(usage.shown, dead_end.number);
    let span = inquiry.compilation.site_span(site);
    let report = Report::warning(format!(
        "`{}` never finds a value, so forms such as `{query}` are missing",
        inquiry.compilation.quote(span)
    ));
    let Some((ending @ Ending::Stuck, chain)) = usage.derive(dead_end.number) else {
        return report
            .at(span, "")
            .help(format!("`datrc explain` shows where `{query}` stops"));
    };
    let stop = stop_label(usage, &chain);
    match inquiry.remedy(&ending, &chain) {
        Some(remedy) if remedy.overlaps(span) => remedy.add_to(report),
        Some(remedy) => remedy.add_to(report).at(span, stop),
        None => report.at(span, stop).help(how_to_define(usage, &chain)),
    }
}

/// The query that best shows why a word has no forms. There is none if the theory says
/// that it has none, or if a missing node is the reason.
fn telling_query(usage: &Usage, word: &SurveyedNode) -> Option<u64> {
    let (mut engine, mut trail) = (usage.engine(), Trail::new(usage.inquiry));
    let mut unanswered = None;
    for number in word.numbers.clone() {
        usage.shown.select(&mut engine, number).ok()?;
        match trail.follow(&mut engine, |_, _| {}).0 {
            Ending::Stuck => return Some(number),
            Ending::Unanswered => unanswered = unanswered.or(Some(number)),
            Ending::MissingNode if !trail.chain.is_empty() => return None,
            _ => {}
        }
    }
    unanswered
}

/// `remedy` is the slip, if it is known already.
pub fn no_forms(usage: &Usage, node: NodeIndex, remedy: Option<Remedy>) -> Report {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let name = inquiry.node_text(node);
    let mut report = Report::warning(format!(
        "`{name}` has no forms: every path shown for it is undefined"
    ));
    let word = usage.survey.words.iter().find(|word| word.node == node);
    let derived = word.and_then(|word| usage.derive(telling_query(usage, word)?));
    let (ending, chain) = derived.unwrap_or((Ending::Gap, Vec::new()));
    let asker = chain
        .last()
        .and_then(|last| last.asker)
        .filter(|_| matches!(ending, Ending::Stuck));
    report = match remedy.or_else(|| inquiry.remedy(&ending, &chain)) {
        Some(remedy) => remedy.add_to(report),
        None if asker.is_some() => report
            .at(theory.node(node).span, "")
            .help(how_to_define(usage, &chain)),
        None => {
            let (help, parent) = match default_sentence(theory, node) {
                Some(_) => (
                    "give it or its class a sentence for a shown path".to_owned(),
                    None,
                ),
                None => {
                    let parent = neighbours_parent(inquiry, node);
                    (how_to_inherit(inquiry, parent), parent)
                }
            };
            let hide = format!("if it is not a word, add `#hide {name}.`");
            report
                .at(theory.node(node).span, stop_label(usage, &chain))
                .help(help)
                .help(hide)
                .offer(inheriting(inquiry, node, parent))
        }
    };
    match asker {
        Some(site) => report.at(
            inquiry.compilation.site_span(site),
            stop_label(usage, &chain),
        ),
        None => report,
    }
}

pub fn stop_label(usage: &Usage, chain: &[OpenStep]) -> String {
    let Some(last) = chain.last() else {
        return String::new();
    };
    let query = usage.inquiry.query_text(last.node, &last.path);
    match usage.inquiry.theory.node(last.node).is_defined {
        true => format!("evaluation stops at `{query}`, for which there is no sentence"),
        false => format!("evaluation stops at `{query}`, which has no value"),
    }
}

/// Names the path that was wanted, and the node that was first asked for it.
fn how_to_define(usage: &Usage, chain: &[OpenStep]) -> String {
    let (inquiry, theory) = (usage.inquiry, usage.inquiry.theory);
    let asked = chain
        .last()
        .filter(|last| theory.node(last.node).is_defined)
        .and_then(|last| {
            let first = chain.iter().rfind(|link| link.called_by == last.asker)?;
            let site = first.asker?;
            let (_, written) = written_paths(theory, site.sentence).find(|path| path.0 == site)?;
            // Without the extension, the sentence serves every form.
            let is_whole = theory.terms(theory.sentences[site.sentence].right)
                [site.term - written.len() - 1]
                == Term::Open;
            let len = if is_whole && !written.is_empty() {
                written.len()
            } else {
                usize::MAX
            };
            Some((first.node, &first.path[..first.path.len().min(len)]))
        });
    match asked {
        Some((node, path)) => format!(
            "add `{} == …` to `{}`, with the value in place of the dots",
            inquiry.path_text(path),
            theory.node_name(node)
        ),
        None => "give the library node a path of the form that it takes".to_owned(),
    }
}
