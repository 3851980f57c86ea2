//! Finding sentences that no path can select.
//!
//! With `#vars $n: sg pl.`, the sentence for `<$n>` never applies at a node that also has `<sg>`
//! and `<pl>`: one of those wins for every path that it matches.

use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::shapes::Shape;
use datr_machine::format::states::StateId;
use hashbrown::{HashMap, HashSet};

use crate::Compilation;
use crate::diagnostic::{Report, Reports};
use crate::theory::{NameId, Sentence, Term, Theory};

/// How many terms and atoms of ranges are compared: in all, and for each sentence besides.
const EFFORT: usize = 2_000_000;
const EFFORT_PER_SENTENCE: usize = 100;

impl Compilation {
    pub(super) fn find_sentences_that_never_apply(&self, reports: &mut Reports) {
        let (theory, image) = (&self.theory, self.lexicon.image());
        let mut comparer = Comparer {
            theory,
            members: HashMap::new(),
            inclusions: HashMap::new(),
            effort_left: EFFORT + EFFORT_PER_SENTENCE * theory.sentences.len(),
        };
        let mut by_table = HashMap::new();
        for (&index, node) in theory.defined.iter().zip(image.nodes.iter()) {
            let (sentences, shape) = (theory.sentences_of(index), image.shapes.at(node.shape()));
            let key = (shape.table.first_left_side, shape.table.sentences);
            for &rank in &*by_table
                .entry(key)
                .or_insert_with(|| comparer.dead_ranks(sentences, image, shape))
            {
                // Compiling has warned of an empty range.
                if empty_variable(theory, &sentences[rank]).is_none() {
                    reports.warn_with(|| comparer.explain(sentences, rank));
                }
            }
        }
    }
}

/// The automaton is exact for the sentences in it: one that no state accepts never applies.
fn accepted_ranks(image: &Image, shape: Shape) -> Vec<bool> {
    let mut accepted = vec![false; shape.table.sentences as usize];
    let mut pending = vec![shape.table.root];
    let mut seen: HashSet<_> = HashSet::from([StateId::DEAD]);
    while let Some(id) = pending.pop() {
        let state = image.states.at(id);
        if let Some(rank) = state.accept.checked_sub(1) {
            accepted[rank as usize] = true;
        }
        let mut previous = StateId::DEAD;
        let targets = image.states.edges(state).map(|edge| edge.1);
        for target in targets.chain([state.otherwise]) {
            if std::mem::replace(&mut previous, target) != target && seen.insert(target) {
                pending.push(target);
            }
        }
    }
    accepted
}

fn empty_variable(theory: &Theory, sentence: &Sentence) -> Option<NameId> {
    let mut variables = theory
        .terms(sentence.left)
        .iter()
        .filter_map(Term::variable);
    variables.find(|&name| theory.range_of(name).is_empty())
}

/// Compares left sides, and reads a range only once however many of them use it.
struct Comparer<'a> {
    theory: &'a Theory,
    members: HashMap<NameId, HashSet<NameId>>,
    inclusions: HashMap<(NameId, NameId), bool>,
    effort_left: usize,
}

impl Comparer<'_> {
    fn dead_ranks(&mut self, sentences: &[Sentence], image: &Image, shape: Shape) -> Vec<usize> {
        let mut alive = accepted_ranks(image, shape);
        for rank in image.searched(shape).map(|rank| rank as usize) {
            alive[rank] = empty_variable(self.theory, &sentences[rank]).is_none();
        }
        if shape.table.searches > 0 {
            self.strike_covered(sentences, &mut alive);
        }
        (0..sentences.len()).filter(|&rank| !alive[rank]).collect()
    }

    /// A left side can only be covered by one that has no atom but its own, so those are looked up.
    fn strike_covered(&mut self, sentences: &[Sentence], alive: &mut [bool]) {
        // Where the higher left sides with variables have their atoms, and those that have certain atoms there.
        let mut layouts: Vec<Vec<bool>> = Vec::new();
        let mut by_atoms = HashMap::<Vec<Option<NameId>>, Vec<usize>>::new();
        let mut atoms = Vec::new();
        for (rank, narrow) in sentences.iter().enumerate().rev() {
            let left = self.theory.terms(narrow.left);
            // Ranks go by length, and only a left side of the same length can cover.
            if layouts
                .first()
                .is_some_and(|layout| layout.len() != left.len())
            {
                layouts.clear();
            }
            for layout in &layouts {
                if !self.spend(left.len()) {
                    return;
                }
                atoms.clear();
                atoms.extend(
                    left.iter()
                        .zip(layout)
                        .map(|(term, &is_atom)| term.atom().filter(|_| is_atom)),
                );
                let mut higher = by_atoms.get(&atoms).into_iter().flatten();
                alive[rank] =
                    alive[rank] && !higher.any(|&wide| self.covers(&sentences[wide], narrow));
            }
            let layout = Vec::from_iter(left.iter().map(|term| term.atom().is_some()));
            if layout.contains(&false) {
                by_atoms
                    .entry(left.iter().map(Term::atom).collect())
                    .or_default()
                    .push(rank);
                if !layouts.contains(&layout) {
                    layouts.push(layout);
                }
            }
        }
    }

    /// Says whether there was so much left.
    fn spend(&mut self, effort: usize) -> bool {
        self.effort_left = self.effort_left.saturating_sub(effort);
        self.effort_left > 0
    }

    /// Whether `wide` matches every path that `narrow` does, and is as long.
    fn covers(&mut self, wide: &Sentence, narrow: &Sentence) -> bool {
        let (wide, narrow) = (self.theory.terms(wide.left), self.theory.terms(narrow.left));
        let first_use = |term: Term| match term {
            Term::Bound(first) => narrow[first as usize],
            _ => term,
        };
        let mut pairs = wide.iter().zip(narrow);
        wide.len() == narrow.len()
            && self.spend(wide.len())
            && pairs.all(|(&term, &other)| match (term, first_use(other)) {
                (Term::Bound(first), other) => first_use(narrow[first as usize]) == other,
                (Term::Variable(name), Term::Atom(atom)) => self.matches(name, atom),
                (Term::Variable(name), Term::Variable(other)) => self.includes(name, other),
                (term, other) => term == other,
            })
    }

    fn matches(&mut self, variable: NameId, atom: NameId) -> bool {
        let range = self.theory.range_of(variable);
        let listed = || range.listed.iter().copied().collect();
        self.members
            .entry(variable)
            .or_insert_with(listed)
            .contains(&atom)
            != range.inverted
    }

    fn includes(&mut self, wide: NameId, narrow: NameId) -> bool {
        if let Some(&known) = self.inclusions.get(&(wide, narrow)) {
            return known;
        }
        let [outer, inner] = [wide, narrow].map(|name| self.theory.range_of(name));
        // One atom settles most pairs.
        let sample = inner.listed.first().filter(|_| !inner.inverted);
        let includes = wide == narrow
            || sample.is_none_or(|&atom| self.matches(wide, atom))
                && self.spend(outer.listed.len() + inner.listed.len())
                && outer.includes(inner);
        self.inclusions.insert((wide, narrow), includes);
        includes
    }

    fn explain(&mut self, sentences: &[Sentence], rank: usize) -> Report {
        let (theory, sentence) = (self.theory, &sentences[rank]);
        let report = Report::warning("this sentence can never apply");
        self.effort_left += sentences.len() * theory.terms(sentence.left).len();
        let mut higher = sentences[rank + 1..].iter();
        match higher.find(|other| self.covers(other, sentence)) {
            Some(winner) => report
                .at(sentence.span, "")
                .at(winner.span, "this one matches the same paths, and wins")
                .help("remove it, or write it after the other, since of two that are equally good the later wins"),
            None => report
                .at(sentence.span, "other sentences win for every path that it matches")
                .help("remove it, or give its variable an atom that the others do not have"),
        }
    }
}
