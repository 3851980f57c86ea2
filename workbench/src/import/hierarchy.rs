//! Stage 7: gives each paradigm the parent from which it inherits most.

use std::cmp::Reverse;

use super::difference::Difference;
use super::kin::Kin;
use super::paradigms::{Paradigm, Word};
use super::pattern::{FormPiece, PatternId, Patterns, Slot, Table, look_up};
use super::rules::Rules;

/// A longer chain of classes is hard to follow.
const MAX_DEPTH: usize = 5;
/// So many gaps count for one sentence.
const GAPS_IN_SENTENCE: usize = 8;
/// From how many words on a paradigm counts as small, middling and large.
const SIZES: [usize; 3] = [2, 8, 64];
/// The first is the part of speech.
pub const ROOT: usize = 0;

pub struct Node<'a> {
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    depth: usize,
    pub paradigm: Paradigm<'a>,
    /// All the rules in force, inherited or not. Any other cell is undefined.
    pub rules: Table,
    /// Its own sentences. A class has no gaps: each word has its own.
    pub stated: Table,
    /// Whether an inherited rule that it uses needs the parts of its stem.
    pub inherits_parts: bool,
}

impl Node<'_> {
    /// Whether it is no class, but the entry of one word.
    pub fn is_lone(&self) -> bool {
        self.paradigm.words.len() == 1 && self.children.is_empty()
    }

    /// The rules in force in one of its words.
    pub fn rules_for(&self, word: &Word) -> impl Iterator<Item = (Slot, PatternId)> {
        let is_gap = |cell| word.gaps.binary_search(&cell).is_ok();
        (self.rules.iter().copied()).filter(move |rule| !rule.0.as_cell().is_some_and(is_gap))
    }
}

/// `advance` is told how many more words are done.
pub fn build<'a>(
    paradigms: Vec<Paradigm<'a>>,
    rules: Rules,
    patterns: &Patterns,
    advance: &mut impl FnMut(usize),
) -> Vec<Node<'a>> {
    let root = Node {
        parent: None,
        children: Vec::new(),
        depth: 0,
        paradigm: Paradigm {
            values: Table::new(),
            words: Vec::new(),
        },
        stated: rules.general.clone(),
        rules: rules.general,
        inherits_parts: false,
    };
    let mut kin = Kin::default();
    kin.add(ROOT, &root.rules, &[]);
    let mut builder = Builder {
        nodes: vec![root],
        kin,
        patterns,
    };
    // Defective words inherit from complete ones, rare from common, and complex from simple. By
    // exact size, one word more or less would often turn a parent into the child of its own child.
    let (usual, general) = (usual_cell_count(&paradigms), &builder.nodes[ROOT].rules);
    let mut pending: Vec<_> = paradigms.into_iter().zip(rules.preferred).collect();
    pending.sort_by_cached_key(|(paradigm, preferred)| {
        let cells = cells_of(&paradigm.values).count().min(usual);
        let size = SIZES.partition_point(|&least| least <= paradigm.words.len());
        let special = preferred
            .iter()
            .filter(|it| look_up(general, it.0) != Some(it.1));
        let letters = Vec::from_iter(paradigm.values.iter().map(|it| (it.0, &patterns[it.1])));
        let length: usize = letters.iter().map(|it| it.1.len()).sum();
        (Reverse((cells, size)), special.count(), length, letters)
    });
    for (paradigm, preferred) in pending {
        advance(paradigm.words.len());
        builder.place(paradigm, &preferred);
    }
    builder.nodes
}

fn cells_of(table: &Table) -> impl Iterator<Item = Slot> {
    (table.iter().map(|entry| entry.0)).filter(|slot| slot.as_cell().is_some())
}

/// The median over the words.
fn usual_cell_count(paradigms: &[Paradigm]) -> usize {
    let mut counts = Vec::new();
    for paradigm in paradigms {
        counts.resize(
            counts.len() + paradigm.words.len(),
            cells_of(&paradigm.values).count(),
        );
    }
    counts.sort_unstable();
    counts[counts.len() / 2]
}

struct Builder<'a, 'b> {
    nodes: Vec<Node<'a>>,
    kin: Kin,
    patterns: &'b Patterns,
}

impl<'a> Builder<'a, '_> {
    fn place(&mut self, mut paradigm: Paradigm<'a>, preferred: &Table) {
        let (parent, difference) = self.best_parent(&paradigm, preferred);
        (paradigm.words.iter_mut()).for_each(|word| word.gaps.clone_from(&difference.gaps));
        if let (Some(parent), []) = (parent, &difference.stated[..]) {
            // The parent's rules serve, so its words need no class of their own.
            if parent == ROOT || self.nodes[parent].paradigm.words.len() > 1 {
                return self.nodes[parent].paradigm.words.extend(paradigm.words);
            }
        }

        let number = self.nodes.len();
        let rules = overlay(self.rules_of(parent), &difference.stated);
        let depth = parent.map_or(1, |parent| self.nodes[parent].depth + 1);
        if depth < MAX_DEPTH {
            self.kin.add(number, &rules, &difference.stated);
        }
        if let Some(parent) = parent {
            self.nodes[parent].children.push(number);
        }
        self.nodes.push(Node {
            parent,
            children: Vec::new(),
            depth,
            paradigm,
            rules,
            stated: difference.stated,
            inherits_parts: difference.inherits_parts,
        });
    }

    fn best_parent(&self, paradigm: &Paradigm, preferred: &Table) -> (Option<usize>, Difference) {
        let mut candidates = self
            .kin
            .candidates(preferred, |&node| self.nodes[node].parent);
        // Listing the gaps of a word with very few forms would take longer than listing those.
        candidates.retain(|&node| self.nodes[node].rules.len() <= preferred.len() * 4 + 32);
        let options = candidates
            .into_iter()
            .map(Some)
            .chain([None])
            .map(|parent| {
                let difference =
                    Difference::new(paradigm, preferred, self.rules_of(parent), self.patterns);
                (parent, difference)
            });
        let best =
            options.min_by_key(|(parent, difference)| self.cost(paradigm, difference, *parent));
        best.expect("having no parent is an option")
    }

    fn rules_of(&self, node: Option<usize>) -> &[(Slot, PatternId)] {
        node.map_or(&[], |node| &self.nodes[node].rules)
    }

    /// Three for each sentence that it takes, and less for what makes the hierarchy hard to read.
    fn cost(&self, paradigm: &Paradigm, difference: &Difference, parent: Option<usize>) -> usize {
        // Gaps cost little, since other words are likely to share them.
        let mut sentences =
            difference.stated.len() + difference.gaps.len().div_ceil(GAPS_IN_SENTENCE);
        if difference.inherits_parts && paradigm.words.len() == 1 {
            sentences += paradigm.words[0].given.len();
        }
        let Some(parent) = parent.map(|parent| &self.nodes[parent]) else {
            // A word belongs under its part of speech unless that costs much more.
            return sentences * 5 + 12;
        };
        // Making a class of a lone word takes a sentence, and a reader's attention.
        let promotion = 2 * usize::from(parent.is_lone() && parent.depth > 0);
        let hides_stem =
            paradigm.is_given(FormPiece::STEM) && look_up(&parent.rules, FormPiece::STEM).is_some();
        // A class that undoes what makes its parent special is no kind of that parent.
        let general = &self.nodes[ROOT].rules;
        let undoes = |(slot, _): &&(Slot, PatternId)| {
            look_up(&parent.rules, *slot).is_some_and(|it| Some(it) != look_up(general, *slot))
        };
        let undone = match paradigm.words.len() {
            1 => 0,
            _ => difference.stated.iter().filter(undoes).count(),
        };
        3 * (sentences + promotion + usize::from(hides_stem)) + 2 * undone + parent.depth
    }
}

fn overlay(inherited: &[(Slot, PatternId)], stated: &Table) -> Table {
    let mut rules = [stated, inherited].concat();
    rules.sort_by_key(|entry| entry.0);
    rules.dedup_by_key(|entry| entry.0);
    rules
}
