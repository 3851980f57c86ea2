//! The parts of speech of the theory and of the table.
//!
//! `walk` may be a verb of the theory, and a noun in the table. To see that as a new word, and not
//! as a verb with two more forms, cells are sorted into parts of speech: by a tag such as `N` where
//! they have one, and otherwise by which cells words have together.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::ShapeId;
use datr_machine::{Loaded, Shown};
use hashbrown::HashMap;
use indexmap::IndexMap;

use super::cells::{CellId, Cells};
use super::reader::Reader;
use super::rows::{Rows, TableWord};
use crate::Theory;
use crate::import::features::Meaning;

pub type PartId = usize;

#[derive(Default)]
pub struct Part {
    tag: Option<usize>,
    /// Each cell, with how many of the theory's words have a form there.
    pub cells: BTreeMap<CellId, usize>,
    /// How many words of the theory it has.
    pub words: usize,
}

pub struct Parts {
    pub list: Vec<Part>,
    /// A node without forms has none.
    of_shapes: HashMap<ShapeId, PartId>,
    /// The parts that have each cell.
    of_cells: Vec<Vec<PartId>>,
}

fn tag(path: &[String]) -> Option<usize> {
    path.iter().find_map(|it| Meaning::of(it).part_of_speech)
}

impl Parts {
    /// Those of the theory.
    pub fn new(theory: &Theory, cells: &Cells) -> Self {
        let (image, mut reader) = (theory.lexicon().image(), Reader::new(theory));
        // One word stands for all that differ from it only in their stems.
        let mut shapes = IndexMap::<ShapeId, (Vec<CellId>, usize)>::new();
        for node in Shown::visible_nodes(image) {
            let has_value = |&it: &CellId| reader.has_value(image.nodes.name(node), &cells[it]);
            let own = || ((0..cells.of_forms).filter(has_value).collect(), 0);
            shapes.entry(node.shape).or_insert_with(own).1 += 1;
        }
        shapes.retain(|_, (own, _)| !own.is_empty());
        shapes.sort_by(|_, one, _, other| other.0.len().cmp(&one.0.len()));
        // What every word has, such as its category, says nothing of its part of speech.
        let is_telling = Vec::from_iter((0..cells.of_forms).map(|cell| {
            let is_common = Some(cell) == cells.lemma
                || shapes.values().all(|it| it.0.binary_search(&cell).is_ok());
            !is_common && !cells.is_fact(cell)
        }));
        let tags = Vec::from_iter((0..cells.of_forms).map(|cell| tag(&cells[cell])));
        let mut parts = Self {
            list: Vec::new(),
            of_shapes: HashMap::new(),
            of_cells: vec![Vec::new(); cells.of_forms],
        };
        for (shape, (own, words)) in shapes {
            let telling = Vec::from_iter(own.iter().filter(|&&it| is_telling[it]));
            let tag = own.iter().find_map(|&it| tags[it]);
            let tag = tag.filter(|_| telling.iter().all(|&&it| tags[it] == tag));
            let is_own = |part: &Part| {
                let shared = telling.iter().filter(|it| part.cells.contains_key(it));
                match tag.zip(part.tag) {
                    Some((one, other)) => one == other,
                    None => telling.is_empty() || 2 * shared.count() > telling.len(),
                }
            };
            let part = (parts.list.iter().position(is_own)).unwrap_or_else(|| parts.push(tag));
            parts.of_shapes.insert(shape, part);
            parts.list[part].words += words;
            own.iter().for_each(|&cell| parts.join(part, cell, words));
        }
        parts
    }

    fn push(&mut self, tag: Option<usize>) -> PartId {
        self.list.push(Part {
            tag,
            ..Part::default()
        });
        self.list.len() - 1
    }

    fn join(&mut self, part: PartId, cell: CellId, words: usize) {
        let own = &mut self.of_cells[cell];
        own.extend((!own.contains(&part)).then_some(part));
        *self.list[part].cells.entry(cell).or_default() += words;
    }

    /// Places each cell that no word of the theory has: with its tag, or else where most of its
    /// words belong. `known` gives the nodes that have a lemma.
    pub fn add_new_cells(
        &mut self,
        cells: &Cells,
        rows: &Rows,
        known: impl Fn(&str) -> Vec<NodeId>,
    ) {
        let mut users = BTreeMap::<CellId, Vec<(&str, &TableWord)>>::new();
        for ((lemma, _), word) in &rows.words {
            let own = word.forms.iter().map(|it| cells.of_features[it.0]);
            for cell in own.filter(|&it| self.of_cells[it].is_empty()) {
                users.entry(cell).or_default().push((lemma, word));
            }
        }
        let mut users = Vec::from_iter(users);
        users.sort_by_key(|it| Reverse(it.1.len()));
        for (cell, users) in users {
            let tag = tag(&cells[cell]);
            let mut votes = vec![0; self.list.len()];
            for (lemma, word) in users.iter().filter(|_| tag.is_none()) {
                let others = word.forms.iter().map(|it| cells.of_features[it.0]);
                let others = others.filter(|&it| Some(it) != cells.lemma);
                let mut own =
                    BTreeSet::from_iter(others.flat_map(|it| &self.of_cells[it]).copied());
                if own.is_empty() {
                    own.extend(known(lemma).into_iter().filter_map(|it| self.of_node(it)));
                }
                own.into_iter().for_each(|part| votes[part] += 1);
            }
            let part = match tag {
                Some(_) => self.list.iter().position(|part| part.tag == tag),
                None => (0..votes.len())
                    .min_by_key(|&part| Reverse(votes[part]))
                    .filter(|&part| 2 * votes[part] > users.len()),
            };
            let part = part.unwrap_or_else(|| self.push(tag));
            self.join(part, cell, 0);
        }
    }

    pub fn of_node(&self, node: NodeId) -> Option<PartId> {
        self.of_shapes.get(&node.shape).copied()
    }

    /// Whether some word of the theory has a value in a cell.
    pub fn is_known(&self, cell: CellId) -> bool {
        (self.of_cells[cell].iter()).any(|&part| self.list[part].cells[&cell] > 0)
    }

    /// The fewest parts that have these cells between them, each with its share. Of two that have
    /// as many, one that is `preferred` comes first.
    pub fn split(&self, mut rest: Vec<CellId>, preferred: &[PartId]) -> Vec<(PartId, Vec<CellId>)> {
        let mut shares = Vec::new();
        while !rest.is_empty() {
            let mut counts = vec![0; self.list.len()];
            (rest.iter().flat_map(|&it| &self.of_cells[it])).for_each(|&part| counts[part] += 1);
            let rank = |&part: &PartId| {
                (
                    counts[part],
                    preferred.contains(&part),
                    self.list[part].words,
                )
            };
            let best = (0..counts.len()).rev().max_by_key(rank);
            let best = best.expect("every cell of the table has a part");
            let share = rest.extract_if(.., |it| self.of_cells[*it].contains(&best));
            shares.push((best, share.collect()));
        }
        shares
    }
}
