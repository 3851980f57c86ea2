//! States a gap once for all the classes whose words have it.
//!
//! Words of many classes have no plural. One node says so, and each such word names it after its
//! class:
//!
//! ```text
//! Noun_no_pl: <> ==  <N $case PL> == UNDEF.
//! Obst: <> == Noun_Tag Noun_no_pl  <stem> == 'Obst'.
//! ```
//!
//! A form of `Obst` is that of its class followed by that of `Noun_no_pl`. In the singular that adds
//! nothing, and in the plural it has no value, so the whole has none.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::cells::CellId;
use super::hierarchy::Node;
use super::paradigms::Word;

/// Only so many of the commonest sets are tried on other words, so time stays linear.
const MAX_SETS_TRIED: usize = 256;

/// Cells that several words lack.
pub struct GapSet {
    pub cells: Vec<CellId>,
    /// How many name it.
    pub words: usize,
}

/// How a word says that it lacks some cells of its class.
#[derive(Default)]
pub struct WordGaps {
    /// Places in `SharedGaps::sets`.
    pub shared: Vec<usize>,
    /// Those that it must state by itself.
    pub own: Vec<CellId>,
}

#[derive(Default)]
pub struct SharedGaps {
    pub sets: Vec<GapSet>,
    /// By the word's number, if it has gaps.
    pub of_words: HashMap<usize, WordGaps>,
}

impl SharedGaps {
    pub fn new(nodes: &[Node]) -> Self {
        let mut by_cells: BTreeMap<Vec<CellId>, Vec<&Word>> = BTreeMap::new();
        for node in nodes {
            for word in node.paradigm.words.iter().filter(|it| !it.gaps.is_empty()) {
                let cells = node.rules_for(word).filter_map(|rule| rule.0.as_cell());
                by_cells.entry(cells.collect()).or_default().push(word);
            }
        }
        let mut commonest_first = Vec::from_iter(by_cells);
        commonest_first.sort_by_key(|(cells, words)| Reverse((words.len().ilog2(), cells.len())));
        let (mut shared, companions) = (Self::default(), LazyCell::new(|| companions(nodes)));
        for (cells, words) in commonest_first {
            shared.add(&cells, &words, &companions);
        }
        shared
    }

    /// Adds words that all have just these cells.
    fn add(&mut self, cells: &[CellId], words: &[&Word], companions: &Companions) {
        let mut left = BTreeSet::from_iter(words.iter().flat_map(|word| &word.gaps).copied());
        let tried = 0..self.sets.len().min(MAX_SETS_TRIED);
        let mut chosen = Vec::from_iter(tried.filter(|&set| !meet(&self.sets[set].cells, cells)));
        chosen.sort_by_key(|&set| Reverse(self.sets[set].cells.len()));
        chosen.retain(|&set| {
            let before = left.len();
            (self.sets[set].cells.iter()).for_each(|cell| _ = left.remove(cell));
            left.len() < before
        });
        let needs_more = |word: &&&Word| word.gaps.iter().any(|cell| left.contains(cell));
        if words.iter().filter(needs_more).count() > 1 {
            chosen.push(self.sets.len());
            // A class may lack the cell from which it would build the rest of the plural.
            let groups = BTreeSet::from_iter(left.iter().map(|cell| companions[cell]));
            let together = companions
                .iter()
                .filter(|(_, group)| groups.contains(group));
            let cells = together.map(|(&cell, _)| cell).collect();
            left.clear();
            self.sets.push(GapSet { cells, words: 0 });
        }
        for word in words {
            let mut shared = chosen.clone();
            shared.retain(|&set| meet(&self.sets[set].cells, &word.gaps));
            shared.iter().for_each(|&set| self.sets[set].words += 1);
            let own = word.gaps.iter().copied().filter(|it| left.contains(it));
            let own = own.collect();
            self.of_words.insert(word.number, WordGaps { shared, own });
        }
    }
}

/// A number for each cell, which is the same for cells that just the same words have.
type Companions = BTreeMap<CellId, usize>;

fn companions(nodes: &[Node]) -> Companions {
    let mut words_by_cell: BTreeMap<CellId, Vec<usize>> = BTreeMap::new();
    for node in nodes {
        for word in &node.paradigm.words {
            for cell in node.rules_for(word).filter_map(|rule| rule.0.as_cell()) {
                words_by_cell.entry(cell).or_default().push(word.number);
            }
        }
    }
    let mut groups = IndexSet::<_>::new();
    let number = |(cell, words)| (cell, groups.insert_full(words).0);
    words_by_cell.into_iter().map(number).collect()
}

/// Whether two sorted lists have a cell in common.
fn meet(one: &[CellId], other: &[CellId]) -> bool {
    one.iter().any(|cell| other.binary_search(cell).is_ok())
}
