//! Determinising a node's left sides, one position of the path at a time.

use std::ops::Range;

use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::format::states::{StateId, StatesWriter};
use hashbrown::HashMap;

use super::symbols::SymbolTable;

/// The ranks of the sentences whose left sides match the path so far, in order.
type Live = Vec<u32>;

struct Draft {
    accept: Option<u32>,
    otherwise: Option<u32>,
    edges: Range<usize>,
}

/// States are numbered as they are found, so every edge leads to a later one.
#[derive(Default)]
pub struct Automaton {
    drafts: Vec<Draft>,
    /// A class and where it leads, if anywhere.
    edges: Vec<(u32, Option<u32>)>,
    /// The states found for the next position.
    found: HashMap<Live, u32>,
    found_before: u32,
    /// If this is over the allowance, the automaton is unfinished.
    pub effort: usize,
}

impl Automaton {
    pub fn build(
        patterns: &[Vec<Item>],
        ranks: Live,
        symbols: &SymbolTable,
        allowance: usize,
    ) -> Self {
        let mut automaton = Self {
            found_before: 1,
            ..Self::default()
        };
        let mut layer = vec![(ranks, 0)];
        let mut position = 0;
        while !layer.is_empty() {
            for (live, _) in &layer {
                let accept = live
                    .iter()
                    .copied()
                    .rfind(|&rank| patterns[rank as usize].len() == position);
                let items = live
                    .iter()
                    .filter_map(|&rank| Some((rank, *patterns[rank as usize].get(position)?)));
                if automaton
                    .add_state(accept, items, symbols, allowance)
                    .is_none()
                {
                    return automaton;
                }
            }
            layer = std::mem::take(&mut automaton.found).into_iter().collect();
            layer.sort_unstable_by_key(|&(_, number)| number);
            automaton.found_before += layer.len() as u32;
            position += 1;
        }
        automaton
    }

    /// `items` are what each live sentence wants next. Gives up past the allowance.
    fn add_state(
        &mut self,
        accept: Option<u32>,
        items: impl Iterator<Item = (u32, Item)>,
        symbols: &SymbolTable,
        allowance: usize,
    ) -> Option<()> {
        // A mention of a class adds a sentence to `open`, or takes an inverted one out.
        let mut mentions: Vec<(u32, u32)> = Vec::new();
        let mut open = Live::new();
        for (rank, item) in items {
            match item {
                Item::Atom(symbol) => mentions.push((symbols.class(symbol), rank)),
                Item::Variable(variable) => {
                    let classes = symbols.classes_of(variable);
                    self.spend(classes.listed.len(), allowance)?;
                    mentions.extend(classes.listed.iter().map(|&class| (class, rank)));
                    open.extend(classes.inverted.then_some(rank));
                }
                Item::Repeat(_) => unreachable!("such sentences are searched"),
            }
            self.spend(1, allowance)?;
        }
        mentions.sort_unstable();
        let first_edge = self.edges.len();
        for group in mentions.chunk_by(|one, other| one.0 == other.0) {
            self.spend(open.len(), allowance)?;
            let mut both: Live = group
                .iter()
                .map(|mention| mention.1)
                .chain(open.iter().copied())
                .collect();
            both.sort();
            let once = both.chunk_by(u32::eq).filter(|same| same.len() == 1);
            let target = self.state_for(once.map(|same| same[0]).collect());
            self.edges.push((group[0].0, target));
        }
        let otherwise = self.state_for(open);
        self.drafts.push(Draft {
            accept,
            otherwise,
            edges: first_edge..self.edges.len(),
        });
        Some(())
    }

    fn spend(&mut self, effort: usize, allowance: usize) -> Option<()> {
        self.effort += effort;
        (self.effort <= allowance).then_some(())
    }

    fn state_for(&mut self, live: Live) -> Option<u32> {
        let next = self.found_before + self.found.len() as u32;
        (!live.is_empty()).then(|| *self.found.entry(live).or_insert(next))
    }

    /// Returns the root.
    pub fn write(&self, states: &mut StatesWriter) -> StateId {
        let mut written = vec![StateId::DEAD; self.drafts.len()];
        let mut edges = Vec::new();
        for (number, draft) in self.drafts.iter().enumerate().rev() {
            let id = |target: Option<u32>| {
                target.map_or(StateId::DEAD, |target| written[target as usize])
            };
            edges.clear();
            edges.extend(
                self.edges[draft.edges.clone()]
                    .iter()
                    .map(|&(class, target)| (class, id(target))),
            );
            written[number] = states.push(draft.accept, id(draft.otherwise), &edges);
        }
        written[0]
    }
}
