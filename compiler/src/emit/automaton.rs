//! Turning a node's left sides into an automaton, which finds a path's sentence in one pass.
//!
//! A state is the set of sentences that still match, and each atom of the path leads to the next.
//! For the left sides 0 `<>`, 1 `<pl $case>` and 2 `<pl gen>`, where `$case` is `nom` or `gen`:
//!
//! ```text
//! {0 1 2} ── pl ──▶ {1 2} ─┬─ nom ──▶ {1}   accepts 1
//! accepts 0                └─ gen ──▶ {2}   accepts 2, which outranks 1
//! ```
//!
//! The sentence that was last accepted applies, so `<pl dat>` gets sentence 0. Edges are labelled
//! with *classes* of atoms that no left side tells apart. Variables can make the states very many,
//! so building stops at an allowance.

use std::ops::Range;

use datr_machine::format::patterns::{Item, VariableId};
use datr_machine::format::states::{StateId, StatesWriter};
use hashbrown::HashMap;

use super::symbols::SymbolTable;

/// What the file takes at most.
const WORDS_PER_STATE: usize = 4;
const WORDS_PER_EDGE: usize = 6;

/// The ranks of the sentences whose left sides match the path so far, in order.
type Live = Vec<u32>;

/// The number of a state. No edge leads to the root, so its number stands for nowhere.
type Target = u32;
const NOWHERE: Target = 0;

struct StateDraft {
    accept: Option<u32>,
    otherwise: Target,
    edges: Range<usize>,
}

/// What the live sentences of a state want next.
#[derive(Default)]
struct Wants {
    /// A class, and the rank of a sentence that has its atom.
    atoms: Vec<(u32, u32)>,
    /// Sentences that have the same variable go the same way.
    variables: Vec<(VariableId, Live)>,
}

impl Wants {
    fn new(items: impl Iterator<Item = (u32, Item)>, symbols: &SymbolTable) -> Self {
        let (mut wants, mut variables) = (Self::default(), Vec::new());
        for (rank, item) in items {
            match item {
                Item::Atom(symbol) => wants.atoms.push((symbols.class(symbol), rank)),
                Item::Variable(variable) => variables.push((variable.0, rank)),
                Item::Repeat(_) => unreachable!("such sentences are searched"),
            }
        }
        wants.atoms.sort_unstable();
        variables.sort_unstable();
        for group in variables.chunk_by(|one, other| one.0 == other.0) {
            let ranks = group.iter().map(|&(_, rank)| rank).collect();
            wants.variables.push((VariableId(group[0].0), ranks));
        }
        wants
    }
}

/// What a class has to do with the live sentences.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum ClassUse {
    /// The variable at this place in [`Wants::variables`] lists it.
    Variable(u32),
    /// The sentence of this rank has its atom.
    Atom(u32),
}

/// States are numbered as they are found, so every edge leads to a later one.
pub struct DispatchAutomaton<'a> {
    patterns: &'a [Vec<Item>],
    symbols: &'a SymbolTable<'a>,
    drafts: Vec<StateDraft>,
    /// A class and where it leads.
    edges: Vec<(u32, Target)>,
    /// How many atoms have been read in the states that are being added.
    position: usize,
    /// The states found for the next position.
    found: HashMap<Live, Target>,
    found_before: u32,
    allowance: usize,
    /// At least the words that variables add to the file. If it is over the allowance, the automaton is unfinished.
    pub effort: usize,
}

impl<'a> DispatchAutomaton<'a> {
    pub fn build(
        patterns: &'a [Vec<Item>],
        ranks: Live,
        symbols: &'a SymbolTable,
        allowance: usize,
    ) -> Self {
        let mut automaton = Self {
            patterns,
            symbols,
            drafts: Vec::new(),
            edges: Vec::new(),
            position: 0,
            found: HashMap::new(),
            found_before: 1,
            allowance,
            effort: 0,
        };
        let mut layer = vec![(ranks, 0)];
        while !layer.is_empty()
            && layer
                .iter()
                .all(|(live, _)| automaton.add_state(live).is_some())
        {
            layer = std::mem::take(&mut automaton.found).into_iter().collect();
            layer.sort_unstable_by_key(|&(_, number)| number);
            automaton.found_before += layer.len() as u32;
            automaton.position += 1;
        }
        automaton
    }

    /// Gives up past the allowance.
    fn add_state(&mut self, live: &Live) -> Option<()> {
        let (patterns, position, symbols) = (self.patterns, self.position, self.symbols);
        let items =
            (live.iter()).filter_map(|&rank| Some((rank, *patterns[rank as usize].get(position)?)));
        let wants = Wants::new(items, symbols);
        let atoms = wants.atoms.iter();
        let mut mentions =
            Vec::from_iter(atoms.map(|&(class, rank)| (class, ClassUse::Atom(rank))));
        // These sentences take any class that their variable does not list.
        let mut open = Live::new();
        for (place, (variable, ranks)) in (0..).zip(&wants.variables) {
            let classes = symbols.classes_of(*variable);
            self.spend(classes.listed.len())?;
            mentions.extend(
                classes
                    .listed
                    .iter()
                    .map(|&class| (class, ClassUse::Variable(place))),
            );
            open.extend(ranks.iter().filter(|_| classes.inverted));
        }
        mentions.sort_unstable();
        let first_edge = self.edges.len();
        let (mut previous, mut target) = (&mentions[..0], NOWHERE);
        for group in mentions.chunk_by(|one, other| one.0 == other.0) {
            // The classes of one range mostly follow one another, and lead to one state.
            if !group
                .iter()
                .map(|it| it.1)
                .eq(previous.iter().map(|it| it.1))
            {
                target = self.target_for(group, &wants, &open)?;
            }
            previous = group;
            self.edges.push((group[0].0, target));
        }
        if let (Some(first), Some(last), false) = (
            mentions.first(),
            mentions.last(),
            wants.variables.is_empty(),
        ) {
            // The file indexes edges by class if it can, and the classes in between take room too.
            let edges = self.edges.len() - first_edge;
            self.spend(((last.0 - first.0 + 1) as usize).min(WORDS_PER_EDGE * edges) - edges)?;
        }
        open.sort_unstable();
        let otherwise = self.state_for(open)?;
        let ends_here = |rank: &u32| patterns[*rank as usize].len() == position;
        self.drafts.push(StateDraft {
            accept: live.iter().copied().rfind(ends_here),
            otherwise,
            edges: first_edge..self.edges.len(),
        });
        Some(())
    }

    /// A mention adds sentences to those that are `open`, or takes inverted ones out.
    fn target_for(
        &mut self,
        mentions: &[(u32, ClassUse)],
        wants: &Wants,
        open: &Live,
    ) -> Option<Target> {
        let mut both = open.clone();
        for &(_, mention) in mentions {
            match mention {
                ClassUse::Atom(rank) => both.push(rank),
                ClassUse::Variable(place) => both.extend(&wants.variables[place as usize].1),
            }
        }
        both.sort();
        let once = both.chunk_by(u32::eq).filter(|same| same.len() == 1);
        let live = Vec::from_iter(once.map(|same| same[0]));
        self.spend(both.len() - live.len())?;
        self.state_for(live)
    }

    fn spend(&mut self, effort: usize) -> Option<()> {
        self.effort += effort;
        (self.effort <= self.allowance).then_some(())
    }

    fn state_for(&mut self, mut live: Live) -> Option<Target> {
        if live.is_empty() {
            return Some(NOWHERE);
        }
        self.spend(live.len())?;
        // Ranks go by length. Of the sentences that end in that state, only the highest matters.
        let ending =
            live.partition_point(|&rank| self.patterns[rank as usize].len() == self.position + 1);
        live.drain(..ending.saturating_sub(1));
        let next = self.found_before + self.found.len() as u32;
        let target = *self.found.entry(live).or_insert(next);
        self.spend(if target == next { WORDS_PER_STATE } else { 0 })?;
        Some(target)
    }

    /// Returns the root.
    pub fn write(&self, states: &mut StatesWriter) -> StateId {
        // The root is written last, so until then its place holds the state for nowhere.
        let mut written = vec![StateId::DEAD; self.drafts.len()];
        let mut edges = Vec::new();
        for (number, draft) in self.drafts.iter().enumerate().rev() {
            let id = |target: Target| written[target as usize];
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
