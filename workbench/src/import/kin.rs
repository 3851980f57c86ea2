//! Finds the few nodes that are worth trying as a paradigm's parent, however many nodes there are.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::pattern::{PatternId, Slot, Table};

/// How many nodes are remembered for one sentence, and how many are proposed for their sentences.
const BY_SENTENCES: usize = 10;
/// How many are proposed for their cells, and among how many of the first nodes they are sought.
const BY_CELLS: usize = 5;
const MAX_SKETCHES: usize = 2048;
/// The first nodes are the largest, and are always proposed.
const LARGEST: usize = 4;

/// A set of cells, folded into bits. Two sets differ in about as many cells as bits.
#[derive(Clone, Copy, Default)]
struct Sketch([u64; 4]);

impl Sketch {
    fn of(table: &Table) -> Self {
        let mut sketch = Self::default();
        for cell in table.iter().filter_map(|entry| entry.0.as_cell()) {
            sketch.0[cell as usize / 64 % 4] ^= 1 << (cell % 64);
        }
        sketch
    }

    fn distance(self, other: Self) -> u32 {
        let words = self.0.into_iter().zip(other.0);
        words.map(|(one, other)| (one ^ other).count_ones()).sum()
    }
}

#[derive(Default)]
pub struct Kin {
    /// Some nodes that state each sentence.
    stating: HashMap<(Slot, PatternId), Vec<usize>>,
    sketches: Vec<(usize, Sketch)>,
}

impl Kin {
    /// Offers a node as a parent for later ones.
    pub fn add(&mut self, node: usize, rules: &Table, stated: &[(Slot, PatternId)]) {
        for &sentence in stated {
            let nodes = self.stating.entry(sentence).or_default();
            if nodes.len() < BY_SENTENCES {
                nodes.push(node);
            }
        }
        if self.sketches.len() < MAX_SKETCHES {
            self.sketches.push((node, Sketch::of(rules)));
        }
    }

    /// The nodes that, with their ancestors, state most of these rules, and those with most nearly
    /// these cells.
    pub fn candidates(
        &self,
        rules: &Table,
        parent: impl Fn(&usize) -> Option<usize>,
    ) -> Vec<usize> {
        let mut votes: HashMap<usize, usize> = HashMap::new();
        for &node in rules.iter().filter_map(|it| self.stating.get(it)).flatten() {
            *votes.entry(node).or_default() += 1;
        }
        let with_ancestors = |node| {
            let line = std::iter::successors(Some(node), &parent);
            line.filter_map(|node| votes.get(&node)).sum::<usize>()
        };
        let by_votes = votes
            .keys()
            .map(|&node| (Reverse(with_ancestors(node)), node));
        let own = Sketch::of(rules);
        let by_cells = self
            .sketches
            .iter()
            .map(|&(node, sketch)| (own.distance(sketch), node));

        let mut nodes: Vec<usize> = self.sketches.iter().take(LARGEST).map(|it| it.0).collect();
        nodes.extend(least(by_votes, BY_SENTENCES).chain(least(by_cells, BY_CELLS)));
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

/// The nodes with the least keys.
fn least<K: Ord>(
    nodes: impl Iterator<Item = (K, usize)>,
    count: usize,
) -> impl Iterator<Item = usize> {
    let mut least: Vec<(K, usize)> = Vec::new();
    for node in nodes {
        if least.get(count - 1).is_none_or(|last| node < *last) {
            least.insert(least.partition_point(|other| *other < node), node);
            least.truncate(count);
        }
    }
    least.into_iter().map(|(_, node)| node)
}
