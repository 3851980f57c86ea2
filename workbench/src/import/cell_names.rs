//! Names for sets of cells, such as `gen_pl`: those that use a stem, or that some words lack.

use datr_machine::notation::normalize;
use datr_morphology::names::letters_of;

use super::cells::{CellId, Cells, FeatureId};
use super::hierarchy::Node;
use super::pattern::{FormPiece, Patterns, Slot, look_up};

const MAX_NAME_BYTES: usize = 28;
/// A name is sought among this many features of each of this many cells.
const MAX_FEATURES_TRIED: usize = 8;
const MAX_CELLS_TRIED: usize = 8;
/// How many referrals are followed from a cell to its stem.
const MAX_REFERRALS: usize = 8;

/// For each named stem, the cells that are commonly built on it, directly or through other cells.
pub fn users_of_stems(stems: usize, nodes: &[Node], patterns: &Patterns) -> Vec<Vec<CellId>> {
    let mut words = vec![std::collections::BTreeMap::<CellId, usize>::new(); stems];
    for node in nodes.iter().filter(|_| stems > 0) {
        let base = |&slot: &Slot| {
            let rule = &patterns[look_up(&node.rules, slot)?];
            rule.iter()
                .copied()
                .rfind(|piece| piece.is_slot() && *piece != FormPiece::PARTICLE)
        };
        for &(slot, _) in &node.rules {
            let mut bases = std::iter::successors(Some(slot), base).take(MAX_REFERRALS);
            if let Some(cell) = slot.as_cell()
                && let Some(stem) = bases.find_map(FormPiece::as_named_stem)
            {
                *words[stem].entry(cell).or_default() += node.paradigm.words.len();
            }
        }
    }
    let common = |words: std::collections::BTreeMap<CellId, usize>| {
        let most = words.values().copied().max().unwrap_or(0);
        let common = words.into_iter().filter(|&(_, words)| words * 2 > most);
        common.map(|(cell, _)| cell).collect()
    };
    words.into_iter().map(common).collect()
}

/// How well some features pick out a set from all the cells.
#[derive(Clone, Copy)]
pub struct Fit {
    members: usize,
    picked: usize,
    /// The members that are picked.
    both: usize,
}

impl Fit {
    pub fn is_exact(self) -> bool {
        self.picks_only_members() && self.both == self.members
    }

    pub fn picks_only_members(self) -> bool {
        self.both == self.picked
    }

    /// As `pst` does the finite past forms, though it picks the past participle too.
    pub fn picks_all_members_and_few_others(self) -> bool {
        self.both == self.members && self.both * 4 >= self.picked * 3
    }

    /// The cells that are both members and picked, as a percentage of those that are either.
    fn overlap(self) -> usize {
        self.both * 100 / (self.members + self.picked - self.both)
    }
}

/// The few features that best pick out `members` from `all`, among those that are `is_true` of them.
pub fn name_of_cells(
    members: &[CellId],
    all: &[CellId],
    cells: &Cells,
    is_true: impl Fn(Fit) -> bool,
) -> Option<String> {
    let mut names = Vec::new();
    for &cell in members.iter().step_by(members.len() / MAX_CELLS_TRIED + 1) {
        let mut features = cells.path(cell).to_vec();
        features.retain(|&it| !cells.feature(it).meaning.is_only_a_tag());
        features.truncate(MAX_FEATURES_TRIED);
        let [in_members, in_all] = [members, all].map(|it| count_by_set(it, &features, cells));
        for set in 1..in_all.len() {
            let fit = Fit {
                members: members.len(),
                picked: in_all[set],
                both: in_members[set],
            };
            if is_true(fit) && fit.picked < all.len() {
                let chosen = (0..features.len()).filter(|bit| set >> bit & 1 == 1);
                let name = spell(chosen.map(|bit| features[bit]), cells);
                // Each feature that lengthens the name must make it clearly truer.
                names.push((100 - fit.overlap() + 12 * set.count_ones() as usize, name));
            }
        }
    }
    names.retain(|(_, name)| name.len() <= MAX_NAME_BYTES);
    Some(names.into_iter().min_by_key(|name| name.0)?.1)
}

/// How many of `among` have each set of features. A set is a number with a bit for each feature.
fn count_by_set(among: &[CellId], features: &[FeatureId], cells: &Cells) -> Vec<usize> {
    let mut counts = vec![0; 1 << features.len()];
    for &cell in among {
        let bits = (features.iter().rev()).map(|it| usize::from(cells.path(cell).contains(it)));
        counts[bits.fold(0, |set, bit| set << 1 | bit)] += 1;
    }
    // A cell also has each part of its set.
    for bit in (0..features.len()).map(|number| 1 << number) {
        for set in (0..counts.len()).filter(|set| set & bit == 0) {
            counts[set] += counts[set | bit];
        }
    }
    counts
}

fn spell(features: impl Iterator<Item = FeatureId>, cells: &Cells) -> String {
    let word = |feature| {
        let text = cells.feature(feature).text.to_lowercase();
        letters_of(text.strip_prefix("v.").unwrap_or(&text))
    };
    let name = Vec::from_iter(features.map(word)).join("_");
    normalize(&name, &mut String::new()).to_owned()
}
