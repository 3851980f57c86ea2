//! Dispatch tables: the automata that find which sentence of a node answers a path.
//!
//! The left sides `<>`, `<pl>` and `<pl gen>` make three states. Each accepts one sentence:
//!
//! ```text
//!  <> ──pl──▶ <pl> ──gen──▶ <pl gen>
//! ```
//!
//! The path `<pl dat>` gets as far as the second state, so the sentence for `<pl>` answers it, and
//! `dat` is left over as the *extension*. An edge is labelled with a *class* rather than an atom:
//! all the atoms that no left side tells apart share one, which keeps the tables small.

use super::words::Words;
use super::{Fault, Starts, ensure};

/// The offset of a state, in words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// The state that accepts nothing and leads nowhere.
    pub const DEAD: Self = Self(0);
}

const HEADER: usize = 4;
/// In place of the lowest class, marks a state whose edges are searched.
const SPARSE: u32 = u32::MAX;

/// A state, decoded but for its edges.
#[derive(Clone, Copy)]
pub struct State {
    /// One more than the rank of the sentence that ends here, or 0.
    pub accept: u32,
    /// The target for a class with no edge.
    pub otherwise: StateId,
    lowest_class: u32,
    edge_count: u32,
    edges_at: usize,
}

impl State {
    /// Whether no further atom could matter.
    #[inline]
    pub fn is_final(self) -> bool {
        self.otherwise.0 | self.edge_count == 0
    }

    fn edge_words(self) -> u64 {
        u64::from(self.edge_count) << u32::from(self.lowest_class == SPARSE)
    }
}

/// The states of all tables.
#[derive(Clone, Copy)]
pub struct States<'a>(Words<'a>);

impl<'a> States<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<(Self, Starts), Fault> {
        const FAULT: Fault = "a dispatch table is malformed";
        let states = Self(Words::read(bytes)?);
        let len = states.0.len();
        let mut starts = Starts::new(len);
        let mut at = 0;
        while at < len {
            starts.insert(at);
            ensure(at + HEADER <= len, FAULT)?;
            let edge_words = states.at(StateId(at as u32)).edge_words();
            ensure(edge_words <= (len - at - HEADER) as u64, FAULT)?;
            at += HEADER + edge_words as usize;
        }
        for at in (0..len as u32).filter(|&at| starts.contains(at)) {
            let state = states.at(StateId(at));
            let mut targets = states.targets(state).iter().chain([state.otherwise.0]);
            ensure(targets.all(|target| starts.contains(target)), FAULT)?;
        }
        Ok((states, starts))
    }

    /// The state at this offset.
    #[inline]
    pub fn at(self, id: StateId) -> State {
        let [accept, otherwise, lowest_class, edge_count] = self.0.array(id.0 as usize);
        State {
            accept,
            otherwise: StateId(otherwise),
            lowest_class,
            edge_count,
            edges_at: id.0 as usize + HEADER,
        }
    }

    #[inline]
    pub(crate) fn next(self, state: State, class: u32) -> StateId {
        let count = state.edge_count as usize;
        let edges = self.0.slice(state.edges_at..state.edges_at + count);
        let target = if state.lowest_class == SPARSE {
            (edges.search(class)).map(|edge| self.0.at(state.edges_at + count + edge))
        } else {
            edges.get(class.wrapping_sub(state.lowest_class) as usize)
        };
        target.map_or(state.otherwise, StateId)
    }

    fn targets(self, state: State) -> Words<'a> {
        let end = state.edges_at + state.edge_words() as usize;
        self.0.slice(end - state.edge_count as usize..end)
    }

    /// The classes that lead somewhere other than `state.otherwise`.
    pub fn edges(self, state: State) -> impl Iterator<Item = (u32, StateId)> {
        let class = move |edge: usize| match state.lowest_class {
            SPARSE => self.0.at(state.edges_at + edge),
            lowest => lowest.wrapping_add(edge as u32),
        };
        let edges = self.targets(state).iter().enumerate();
        edges
            .map(move |(edge, target)| (class(edge), StateId(target)))
            .filter(move |&(_, target)| target != state.otherwise)
    }
}

/// Writes what [`States`] reads.
pub struct StatesWriter(pub(super) Vec<u32>);

impl Default for StatesWriter {
    fn default() -> Self {
        Self(vec![0; HEADER])
    }
}

impl StatesWriter {
    /// Adds a state. The edges are sorted by class and lead to earlier states.
    pub fn push(
        &mut self,
        accept: Option<u32>,
        otherwise: StateId,
        edges: &[(u32, StateId)],
    ) -> StateId {
        let id = StateId(self.0.len() as u32);
        let accept = accept.map_or(0, |rank| rank + 1);
        let lowest = edges.first().map_or(0, |edge| edge.0);
        let span = edges.last().map_or(0, |edge| edge.0 - lowest + 1);
        // Indexing beats searching, and is worth a few times the space.
        if span as usize <= 6 * edges.len() + 8 {
            self.0.extend([accept, otherwise.0, lowest, span]);
            let first = self.0.len();
            self.0.resize(first + span as usize, otherwise.0);
            for &(class, target) in edges {
                self.0[first + (class - lowest) as usize] = target.0;
            }
        } else {
            self.0
                .extend([accept, otherwise.0, SPARSE, edges.len() as u32]);
            self.0.extend(edges.iter().map(|edge| edge.0));
            self.0.extend(edges.iter().map(|edge| edge.1.0));
        }
        id
    }
}
