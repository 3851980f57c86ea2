//! Finding sentences that no path can select.

use datr_vm::internal::format::Image;
use datr_vm::internal::format::shapes::Shape;
use datr_vm::internal::format::states::StateId;
use datr_vm::internal::image;
use hashbrown::{HashMap, HashSet};

use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NameId, Sentence, Term, Theory};

/// How many pairs of left sides are compared for each table.
const MAX_COMPARISONS: usize = 1_000_000;

impl Compilation {
    pub(super) fn find_sentences_that_never_apply(&self, reports: &mut Reports) {
        let (theory, image) = (&self.theory, image(&self.lexicon));
        let mut by_table = HashMap::new();
        for (&index, node) in theory.defined.iter().zip(image.nodes.iter()) {
            let (sentences, shape) = (theory.sentences_of(index), image.shapes.at(node.shape()));
            let key = (shape.table.first_left_side, shape.table.sentences);
            for &rank in &*by_table
                .entry(key)
                .or_insert_with(|| dead_ranks(theory, sentences, image, shape))
            {
                reports.warn_with(|| explain(theory, sentences, rank));
            }
        }
    }
}

fn dead_ranks(theory: &Theory, sentences: &[Sentence], image: &Image, shape: Shape) -> Vec<usize> {
    // The automaton is exact for the sentences in it: one that no state accepts never applies.
    let mut alive = vec![false; sentences.len()];
    let mut pending = vec![shape.table.root];
    let mut seen: HashSet<_> = HashSet::from([StateId::DEAD]);
    while let Some(id) = pending.pop() {
        let state = image.states.at(id);
        if let Some(rank) = state.accept.checked_sub(1) {
            alive[rank as usize] = true;
        }
        let targets = image
            .states
            .edges(state)
            .map(|edge| edge.1)
            .chain([state.otherwise]);
        pending.extend(targets.filter(|&target| seen.insert(target)));
    }
    let searched: Vec<usize> = image.searched(shape).map(|rank| rank as usize).collect();
    for &rank in &searched {
        alive[rank] = empty_variable(theory, &sentences[rank]).is_none();
    }
    let pairs = searched
        .iter()
        .flat_map(|&one| (0..sentences.len()).map(move |other| (one.max(other), one.min(other))));
    for (higher, lower) in pairs.take(MAX_COMPARISONS) {
        if higher != lower && alive[lower] && covers(theory, &sentences[higher], &sentences[lower])
        {
            alive[lower] = false;
        }
    }
    (0..sentences.len()).filter(|&rank| !alive[rank]).collect()
}

fn empty_variable(theory: &Theory, sentence: &Sentence) -> Option<NameId> {
    let mut variables = theory
        .terms(sentence.left)
        .iter()
        .filter_map(Term::variable);
    variables.find(|&name| theory.range_of(name).is_empty())
}

/// Whether `wide` matches every path that `narrow` does, and is as long.
fn covers(theory: &Theory, wide: &Sentence, narrow: &Sentence) -> bool {
    let (wide, narrow) = (theory.terms(wide.left), theory.terms(narrow.left));
    let first_use = |term: Term| {
        if let Term::Bound(first) = term {
            narrow[first as usize]
        } else {
            term
        }
    };
    wide.len() == narrow.len()
        && wide
            .iter()
            .zip(narrow)
            .all(|(&term, &other)| match (term, first_use(other)) {
                (Term::Bound(first), other) => first_use(narrow[first as usize]) == other,
                (Term::Variable(name), Term::Atom(atom)) => {
                    let range = theory.range_of(name);
                    range.listed.contains(&atom) != range.inverted
                }
                (Term::Variable(name), Term::Variable(other)) => {
                    name == other || theory.range_of(name).includes(theory.range_of(other))
                }
                (term, other) => term == other,
            })
}

fn explain(theory: &Theory, sentences: &[Sentence], rank: usize) -> Report {
    let sentence = &sentences[rank];
    let report = Report::warning("this sentence can never apply");
    if let Some(name) = empty_variable(theory, sentence) {
        return report.at(
            sentence.span,
            format!("`{}` matches no atom", theory.names.text(name)),
        );
    }
    match sentences[rank + 1..]
        .iter()
        .find(|other| covers(theory, other, sentence))
    {
        Some(winner) => report
            .at(sentence.span, "")
            .at(winner.span, "this one matches the same paths, and wins"),
        None => report.at(
            sentence.span,
            "other sentences win for every path that it matches",
        ),
    }
}
