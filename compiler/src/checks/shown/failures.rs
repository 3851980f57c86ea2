//! Shown queries that fail, which `dump` and `analyze` would stumble on.

use datr_machine::Shown;
use datr_vm::{EvalError, EvalErrorKind};
use hashbrown::{HashMap, HashSet};

use super::survey::Survey;
use crate::checks::hierarchy::handed_to;
use crate::checks::inquiry::Inquiry;
use crate::checks::inquiry::remedy::MAX_STEPS;
use crate::checks::inquiry::trail::{Ending, OpenStep, Trail};
use crate::diagnostic::{Report, Reports};
use crate::theory::NodeIndex;

const SHOWN_SENTENCES: usize = 4;
const ON_THE_WAY: &str = "by way of this";

/// Queries that fail for one reason.
struct Cause {
    /// The first of the queries.
    number: u64,
    error: EvalError,
    sentences: Vec<usize>,
    others: usize,
}

/// Returns the sentences that are to blame.
pub fn report(
    inquiry: &Inquiry,
    shown: &Shown,
    survey: &Survey,
    reports: &mut Reports,
) -> HashSet<usize> {
    // Tracing is slow, and an endless query shows its ring of sentences long before its limit.
    let mut engine = inquiry.engine(survey.longest + MAX_STEPS);
    let mut trail = Trail::new(inquiry);
    let (mut causes, mut culpable) = (Vec::<Cause>::new(), HashSet::new());
    for &(number, ref error) in &survey.failures {
        if shown.select(&mut engine, number).is_ok()
            && let (Ending::Failure, _) = trail.follow(&mut engine, |_, _| {})
        {
            let sentences = culprits(inquiry, &trail.chain);
            // Only the likeliest slip is compared, since each word comes by its own `<> == Class`.
            let first = sentences.first().copied();
            culpable.extend(&sentences);
            match causes
                .iter_mut()
                .find(|cause| cause.sentences.first().copied() == first)
            {
                Some(cause) => cause.others += 1,
                None => causes.push(Cause {
                    number,
                    error: error.clone(),
                    sentences,
                    others: 0,
                }),
            }
        }
    }
    for (place, cause) in causes.iter().enumerate() {
        let mut report = describe(inquiry, shown, survey, cause);
        if survey.is_cut_short && place == 0 {
            let count = survey.failures.len();
            report = report.help(format!(
                "after {count} shown queries had failed, the rest were not checked"
            ));
        }
        reports.push(report);
    }
    culpable
}

/// The sentences that keep leading to one another, or else the last. The likeliest slip is first.
fn culprits(inquiry: &Inquiry, chain: &[OpenStep]) -> Vec<usize> {
    let sentences = Vec::from_iter(chain.iter().filter_map(|link| link.sentence));
    let mut counts = HashMap::<usize, usize>::new();
    for &sentence in &sentences {
        *counts.entry(sentence).or_default() += 1;
    }
    let Some(commonest) = sentences.iter().max_by_key(|sentence| counts[*sentence]) else {
        return Vec::new();
    };
    let mut rounds = sentences.rsplit(|sentence| sentence == commonest);
    let round = rounds.nth(1).filter(|_| counts[commonest] > 1);
    let mut ring = [&[*commonest], round.unwrap_or_default()].concat();
    // What a word says is less tried than what its class does, and is usually written later.
    ring.sort_by_key(|&sentence| {
        let sentence = &inquiry.theory.sentences[sentence];
        let only_inherits = handed_to(inquiry.theory, sentence).is_some();
        (only_inherits, std::cmp::Reverse(sentence.span))
    });
    ring.dedup();
    ring
}

fn describe(inquiry: &Inquiry, shown: &Shown, survey: &Survey, cause: &Cause) -> Report {
    let (theory, mut engine) = (inquiry.theory, inquiry.engine(MAX_STEPS));
    _ = shown.select(&mut engine, cause.number);
    let (ending, chain) = inquiry.derive(&mut engine);
    let query = inquiry.shown_query_text(shown, cause.number);
    let node = node_of(survey, cause.number);
    let mut report = Report::error(format!("the shown query `{query}` fails: {}", cause.error));
    let remedy = inquiry.remedy(&ending, &chain);
    let mut spans = Vec::from_iter(cause.sentences.iter().map(|&it| theory.sentences[it].span));
    let (mut label, help) = advice(cause.error.kind(), &query);
    report = match remedy {
        Some(remedy) => {
            spans.retain(|&span| !remedy.overlaps(span));
            label = ON_THE_WAY;
            remedy.add_to(report)
        }
        None => report.help(help),
    };
    for span in spans.into_iter().take(SHOWN_SENTENCES) {
        report = report.at(span, std::mem::replace(&mut label, ON_THE_WAY));
    }
    if cause.sentences.is_empty() {
        report = report.at(theory.node(node).span, "");
    }
    if !survey.is_leaf(node) && !theory.node(node).is_hidden {
        let name = inquiry.node_text(node);
        report = report.help(format!(
            "if `{name}` is a class and not a word, add `#hide {name}.`"
        ));
    }
    match cause.others {
        0 => report,
        1 => report.help("1 more shown query fails in the same way"),
        others => report.help(format!("{others} more shown queries fail in the same way")),
    }
}

fn node_of(survey: &Survey, number: u64) -> NodeIndex {
    let words = &survey.words;
    words[words.partition_point(|word| word.numbers.end <= number)].node
}

/// A label for the first sentence, and what to do.
fn advice(kind: EvalErrorKind, query: &str) -> (&'static str, String) {
    match kind {
        EvalErrorKind::Cycle => (
            "this needs its own value",
            "break the circle: give one of these paths a value that does not depend on itself"
                .to_owned(),
        ),
        EvalErrorKind::SideEffect => (
            "this asks for it",
            "give the path a value in another way, or do not show it".to_owned(),
        ),
        EvalErrorKind::StepLimit => (
            "evaluation keeps coming back here",
            format!(
                "add a sentence that ends it, or raise `--max-steps` if `{query}` is just long"
            ),
        ),
        _ => (
            "evaluation was here",
            format!(
                "`datrc explain` shows each step of `{query}`; if it repeats, add a sentence that ends it"
            ),
        ),
    }
}
