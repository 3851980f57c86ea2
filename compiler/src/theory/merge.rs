//! Gathering each node's sentences, checking that the theory is functional, and ranking them.

use std::cmp::Ordering;

use super::model::{Sentence, Term, Theory};
use crate::diagnostic::{Report, Reports};
use crate::source::Sources;
use crate::syntax::left_side_of;

/// A sentence with its number in the written order.
type Numbered = (u32, Sentence);

/// `arrange` puts the sentences of one node in the order of their ranks.
pub fn merge(theory: &mut Theory, mut arrange: impl FnMut(&Theory, &mut Vec<Numbered>)) {
    let sentences = std::mem::take(&mut theory.sentences);
    let mut order: Vec<u32> = (0..sentences.len() as u32).collect();
    order.sort_by_key(|&index| sentences[index as usize].node);
    let mut ranked = Vec::with_capacity(order.len());
    let mut group = Vec::new();
    for indexes in order
        .chunk_by(|&one, &other| sentences[one as usize].node == sentences[other as usize].node)
    {
        group.clear();
        group.extend(
            indexes
                .iter()
                .map(|&index| (index, sentences[index as usize])),
        );
        arrange(theory, &mut group);
        let start = ranked.len() as u32;
        ranked.extend(group.iter().map(|&(_, sentence)| sentence));
        theory.nodes[group[0].1.node.0 as usize].sentences = start..ranked.len() as u32;
    }
    theory.sentences = ranked;
}

/// Sorts by left side, and keeps the last sentence of each.
pub fn drop_repeats(
    theory: &Theory,
    group: &mut Vec<Numbered>,
    sources: &Sources,
    reports: &mut Reports,
) {
    let left = |numbered: &Numbered| theory.terms(numbered.1.left);
    group.sort_unstable_by(|one, other| left(one).cmp(left(other)).then(one.0.cmp(&other.0)));
    group.dedup_by(|later, kept| {
        if left(later) != left(kept) {
            return false;
        }
        if theory.terms(later.1.right) != theory.terms(kept.1.right) {
            // Worded only if it will be shown, since it copies the node's name.
            let report = || conflict(theory, kept.1, later.1, sources);
            if theory.dialect.allows_redefinition() {
                reports.warn_with(report);
            } else if !reports.is_full() {
                reports.push(report());
            }
        }
        *kept = *later;
        true
    });
}

pub fn rank(theory: &Theory, group: &mut [Numbered]) {
    let left = |numbered: &Numbered| theory.terms(numbered.1.left);
    let is_atom = |term: &Term| matches!(term, Term::Atom(_));
    // Without variables nothing can tie. Ignoring the written order then lets more nodes share a shape.
    let can_tie = !group.iter().flat_map(left).all(is_atom);
    let tie = |one: &Numbered, other: &Numbered| {
        let atoms = |numbered| left(numbered).iter().map(is_atom);
        match theory.dialect.atom_beats_variable() {
            _ if !can_tie => Ordering::Equal,
            true => atoms(one).cmp(atoms(other)).then(one.0.cmp(&other.0)),
            false => one.0.cmp(&other.0),
        }
    };
    group.sort_by(|one, other| {
        left(one)
            .len()
            .cmp(&left(other).len())
            .then_with(|| tie(one, other))
    });
}

fn conflict(theory: &Theory, earlier: Sentence, later: Sentence, sources: &Sources) -> Report {
    let left = left_side_of(sources.text(later.span), theory.dialect);
    let message = format!(
        "`{}:{left}` is defined twice, with different values",
        theory.node_name(later.node)
    );
    if theory.dialect.allows_redefinition() {
        return Report::warning(message)
            .at(later.span, "this one stands")
            .at(earlier.span, "this one is ignored");
    }
    Report::error(message)
        .at(later.span, "defined again here")
        .at(earlier.span, "first defined here")
        .help("a path has one value at a node, so remove one of the two or change its path")
        .help("in the `sussex` and `zdatr` dialects the last one stands")
}
