//! A left side and a path that were meant to meet, and pass each other by.

use datr_machine::Step;
use datr_machine::format::shapes::ShapeId;
use hashbrown::{HashMap, HashSet};

use super::Explained;
use super::dead_ends::no_forms;
use super::suspects::Suspects;
use super::usage::Usage;
use crate::checks::inquiry::near_miss::NearMiss;
use crate::checks::inquiry::trail::{MAX_ATOMS, OpenStep, Trail};
use crate::diagnostic::{Report, Reports};
use crate::theory::NodeIndex;

/// Past this many pairs of a path and a left side, no more slips are found.
const MAX_COMPARISONS: usize = 1_000_000;

/// A shape, and the node unless it is a leaf: the leaves of a shape are judged as one.
type Judged = (ShapeId, Option<NodeIndex>);

struct MisspellingSearch<'a> {
    usage: &'a Usage<'a>,
    suspects: &'a Suspects<'a>,
    /// Whether a path, known by its hash, misses a left side there.
    verdicts: HashMap<(Judged, u64), bool>,
    comparisons: usize,
    found: Vec<NearMiss<'a>>,
    found_ranks: HashSet<(Judged, usize)>,
}

pub fn report(usage: &Usage, explained: &mut Explained, reports: &mut Reports) {
    let (inquiry, suspects) = (usage.inquiry, Suspects::new(usage));
    let theory = inquiry.theory;
    let mut blamed_atoms = HashSet::new();
    for miss in find(usage, &suspects, explained) {
        let node = theory.sentences[miss.sentence].node;
        if inquiry.meant_by_asker(&miss).is_some() {
            let atom = &miss.asked[0];
            if blamed_atoms.insert(atom.clone()) {
                let message = format!("`{atom}` is asked for, but no sentence has it on its left");
                reports.warn_with(|| inquiry.respelling(&miss).add_to(Report::warning(message)));
            }
            continue;
        }
        // The other leaves of its shape have the same left sides.
        let rank = theory.rank_of(miss.sentence);
        let alike = suspects.members[&inquiry.id(node).shape()].iter().copied();
        let is_leaf = |node| usage.survey.is_leaf(node);
        for node in alike.filter(|&other| other == node || is_leaf(node) && is_leaf(other)) {
            let sentence = theory.sentence_range(node).start + rank;
            let remedy = || {
                inquiry.respelling(&NearMiss {
                    sentence,
                    ..miss.clone()
                })
            };
            if usage.survey.has_vanished(node) && !theory.node(node).is_hidden {
                reports.warn_with(|| no_forms(usage, node, Some(remedy())));
            } else if usage.is_unused(sentence) {
                reports.warn_with(|| {
                    let left = inquiry.compilation.quote_left(&theory.sentences[sentence]);
                    let message =
                        format!("nothing asks for `{left}`, so this sentence has no effect");
                    remedy().add_to(Report::warning(message))
                });
            }
        }
    }
}

/// Traces the sample again, comparing each path with the doubtful left sides at its node.
fn find<'a>(
    usage: &'a Usage,
    suspects: &'a Suspects,
    explained: &mut Explained,
) -> Vec<NearMiss<'a>> {
    let mut search = MisspellingSearch {
        usage,
        suspects,
        verdicts: HashMap::new(),
        comparisons: 0,
        found: Vec::new(),
        found_ranks: HashSet::new(),
    };
    let (mut engine, mut trail) = (usage.engine(), Trail::new(usage.inquiry));
    for (word, _) in &usage.traced {
        for number in word.numbers.clone() {
            if suspects.is_empty() || search.comparisons > MAX_COMPARISONS {
                return search.found;
            }
            if usage.shown.select(&mut engine, number).is_ok() {
                let mut has_missed = false;
                let (_, path) = trail.follow(&mut engine, |link, step| {
                    has_missed |= search.misses(link, step)
                });
                explained.kinds.extend(has_missed.then_some(word.kind));
                explained.paths.extend(has_missed.then_some(path));
            }
        }
    }
    search.found
}

impl MisspellingSearch<'_> {
    fn misses(&mut self, link: &OpenStep, step: &Step) -> bool {
        let (inquiry, shape) = (self.usage.inquiry, step.node().shape());
        if !self.suspects.concern(link, shape) || self.comparisons > MAX_COMPARISONS {
            return false;
        }
        let class = Some(link.node).filter(|&node| !self.usage.survey.is_leaf(node));
        let (place, atoms) = ((shape, class), || step.path().take(MAX_ATOMS));
        let key = (place, inquiry.paths.hash(atoms()));
        if let Some(&verdict) = self.verdicts.get(&key) {
            return verdict;
        }
        let (candidates, path) = (
            self.suspects.candidates(link),
            Vec::from_iter(atoms().map(str::to_owned)),
        );
        self.comparisons += candidates.len().max(1);
        let mut misses = candidates
            .iter()
            .filter_map(|&it| inquiry.near_miss(it, &path));
        let slip = misses.find(|miss| self.suspects.is_slip(miss));
        self.verdicts.insert(key, slip.is_some());
        let Some(slip) = slip else { return false };
        let rank = inquiry.theory.rank_of(slip.sentence);
        if self.found_ranks.insert((place, rank)) {
            self.found.push(slip);
        }
        true
    }
}
