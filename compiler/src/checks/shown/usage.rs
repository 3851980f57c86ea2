//! Tracing the shown queries of enough words to see all that the theory does.

use std::hash::BuildHasher;

use datr_machine::{Engine, Shown, Step};
use hashbrown::{HashMap, HashSet};

use super::idle::Confirmation;
use super::survey::{Survey, SurveyedNode};
use crate::checks::inquiry::Inquiry;
use crate::checks::inquiry::remedy::MAX_STEPS;
use crate::checks::inquiry::trail::{Ending, MAX_ATOMS, OpenStep, Trail};
use crate::checks::places::Site;
use crate::theory::{NodeIndex, Term};

/// Up to this many shown queries, all are traced.
const FEW_QUERIES: u64 = 20_000;
/// How many queries are kept as examples of an undefined path.
const MAX_EXAMPLES: usize = 64;
const MAX_LOCAL_STEPS: usize = 100_000;

#[derive(Clone, Copy, Default)]
pub struct SentenceUse {
    pub applied: bool,
    /// Whether it answered a path that another sentence made, and not just a shown path.
    pub served_a_rule: bool,
    /// Whether it had a part in a query that has a value, or that was reported as failing.
    pub bore_fruit: bool,
}

#[derive(Default)]
pub struct PathUse {
    pub is_defined: bool,
    /// Queries for it that are undefined.
    pub examples: Vec<u64>,
}

/// A query of a leaf that stopped for want of something that a sentence asked for.
pub struct DeadEnd {
    pub number: u64,
    pub kind: usize,
    pub path: u64,
    pub node: NodeIndex,
    /// The unfinished descriptors that made paths, outermost first.
    pub askers: Vec<Site>,
}

pub struct Usage<'a> {
    pub inquiry: &'a Inquiry<'a>,
    pub shown: &'a Shown,
    pub survey: &'a Survey,
    /// The words that were traced, each with the hashes of the paths that some sentence speaks of.
    pub traced: Vec<(&'a SurveyedNode, Vec<u64>)>,
    pub sentences: Vec<SentenceUse>,
    /// By their hashes.
    pub paths: HashMap<u64, PathUse>,
    /// Of those with the same askers, the first for each kind of word and for each path.
    pub dead_ends: Vec<DeadEnd>,
    dead_ends_of_kinds: HashSet<(u64, usize)>,
    dead_ends_of_paths: HashSet<(u64, u64)>,
    /// Steps that an unquoted path made away from the global node, each with the kind of word.
    pub local_steps: Vec<(OpenStep, usize)>,
    seen_local_steps: HashSet<(Site, NodeIndex, u64)>,
    pub confirmation: Confirmation,
}

/// Words of one kind take the same steps, unless a left side tells their atoms apart.
fn sample<'a>(inquiry: &Inquiry, shown: &Shown, survey: &'a Survey) -> Vec<&'a SurveyedNode> {
    let (theory, uses) = (inquiry.theory, inquiry.all_uses());
    let mut seen = HashSet::new();
    let is_new = |word: &&SurveyedNode| {
        let sentences = theory.sentences_of(word.node).iter();
        let terms = sentences.flat_map(|sentence| theory.terms(sentence.right));
        let mut is_new = seen.insert((word.kind, None));
        for atom in terms.filter_map(Term::atom) {
            if uses[atom.index()].on_left_sides > 0 {
                is_new |= seen.insert((word.kind, Some(atom)));
            }
        }
        is_new || shown.count() <= FEW_QUERIES
    };
    survey.words.iter().filter(is_new).collect()
}

impl<'a> Usage<'a> {
    pub fn trace(
        inquiry: &'a Inquiry,
        shown: &'a Shown,
        survey: &'a Survey,
        threads: usize,
    ) -> Self {
        let mut usage = Self {
            inquiry,
            shown,
            survey,
            traced: Vec::new(),
            sentences: vec![SentenceUse::default(); inquiry.theory.sentences.len()],
            paths: HashMap::new(),
            dead_ends: Vec::new(),
            dead_ends_of_kinds: HashSet::new(),
            dead_ends_of_paths: HashSet::new(),
            local_steps: Vec::new(),
            seen_local_steps: HashSet::new(),
            confirmation: Confirmation::new(inquiry.theory, threads),
        };
        let (mut engine, mut trail) = (usage.engine(), Trail::new(inquiry));
        for word in sample(inquiry, shown, survey) {
            usage.trace_word(word, &mut engine, &mut trail);
        }
        usage
    }

    /// An engine that finishes every query that does not fail, and wastes little on the others.
    pub fn engine(&self) -> Engine {
        self.inquiry.engine(self.survey.longest + MAX_STEPS)
    }

    fn trace_word(&mut self, word: &'a SurveyedNode, engine: &mut Engine, trail: &mut Trail) {
        let (mut spoken_of, mut applied) = (Vec::new(), Vec::new());
        for number in word.numbers.clone() {
            if self.shown.select(engine, number).is_err() {
                continue;
            }
            let (ending, path) = trail.follow(engine, |link, step| {
                applied.extend(link.sentence.filter(|&it| !self.sentences[it].bore_fruit));
                self.note(link, step, word.kind);
            });
            let has_outcome = matches!(ending, Ending::Value | Ending::Failure);
            for sentence in applied.drain(..) {
                self.sentences[sentence].bore_fruit = has_outcome;
            }
            let path_use = self.paths.entry(path).or_default();
            path_use.is_defined |= has_outcome;
            if !path_use.is_defined && path_use.examples.len() < MAX_EXAMPLES {
                path_use.examples.push(number);
            }
            if matches!(ending, Ending::Stuck) && self.survey.is_leaf(word.node) {
                self.note_dead_end(number, word.kind, path, &trail.chain);
            }
            if !matches!(ending, Ending::Unanswered | Ending::MissingNode) {
                spoken_of.push(path);
            }
        }
        self.traced.push((word, spoken_of));
    }

    fn note_dead_end(&mut self, number: u64, kind: usize, path: u64, chain: &[OpenStep]) {
        let mut askers = Vec::from_iter(chain.iter().filter_map(|link| link.asker));
        askers.dedup();
        let route = self.dead_ends_of_kinds.hasher().hash_one(&askers);
        let is_new = self.dead_ends_of_kinds.insert((route, kind))
            | self.dead_ends_of_paths.insert((route, path));
        if let Some(last) = chain.last().filter(|_| is_new) {
            let node = last.node;
            self.dead_ends.push(DeadEnd {
                number,
                kind,
                path,
                node,
                askers,
            });
        }
    }

    fn note(&mut self, link: &OpenStep, step: &Step, kind: usize) {
        if let Some(sentence) = link.sentence {
            self.sentences[sentence].applied = true;
            self.sentences[sentence].served_a_rule |= link.asker.is_some();
        }
        let theory = self.inquiry.theory;
        let Some(site) = link.called_by.filter(|_| link.node != link.global) else {
            return;
        };
        // A transducer's `<>` and `<$state>` are meant to stay where they are.
        if let [.., Term::Atom(_), Term::Path(form)] =
            theory.terms(theory.sentences[site.sentence].right)[..=site.term]
            && !form.global
            && self.local_steps.len() < MAX_LOCAL_STEPS
        {
            let atoms = || step.path().take(MAX_ATOMS);
            if (self.seen_local_steps).insert((site, link.global, self.inquiry.paths.hash(atoms())))
            {
                let mut link = link.clone();
                link.path = atoms().map(str::to_owned).collect();
                self.local_steps.push((link, kind));
            }
        }
    }

    /// Shown query number `number`, followed to its end.
    pub fn derive(&self, number: u64) -> Option<(Ending, Vec<OpenStep>)> {
        let mut engine = self.inquiry.engine(MAX_STEPS);
        self.shown.select(&mut engine, number).ok()?;
        Some(self.inquiry.derive(&mut engine))
    }
}
