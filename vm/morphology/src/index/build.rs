//! Making the minimal automaton from forms in alphabetical order.
//!
//! This is the method of Daciuk, Mihov, Watson and Watson (2000). Only the states along the latest
//! form are *open* to new arcs. When `dog` follows `cats`, no later form can start with `c`, so the
//! states after `cats`, `cat`, `ca` and `c` are closed, in that order. A state that is closed is
//! compared with those closed before it, and if one has the very same arcs, that one serves.
//!
//! For `dog` to find the state of `cat`, the states must not name the words. So a state that is
//! closed takes the number of its first word off all its arcs, and hands that to the arc before it.

use datr_machine::error::eval_error;
use datr_machine::{EvalError, EvalErrorKind};
use hashbrown::HashTable;

use super::automaton::{self, ArcLabel, Transition, encode_reading};
use super::forms::Forms;
use super::grid::Square;
use super::packing::Packing;
use crate::role::Role;

/// This bounds the memory of building, at about 30 bytes for each.
const MAX_ARCS: usize = 100_000_000;

/// The section for these forms.
pub fn write(forms: &Forms) -> Result<Vec<u8>, EvalError> {
    let alphabet = forms.alphabet();
    let mut letters =
        vec![(ArcLabel(0), Role::Letter); alphabet.last().map_or(0, |&it| it as usize + 1)];
    for (place, &letter) in alphabet.iter().enumerate() {
        letters[letter as usize] = (ArcLabel::of_letter(place), Role::of(letter));
    }
    let mut builder = Builder::new();
    for (form, squares) in forms.iter() {
        builder.add(form.chars().map(|it| letters[it as usize]), squares);
        if builder.packing.rows.len() + builder.open.len() > MAX_ARCS {
            let reason = format!("the index of forms passes the limit of {MAX_ARCS} arcs");
            return Err(eval_error(EvalErrorKind::SizeLimit, reason));
        }
    }
    builder.close_after(1);
    let start = builder.close();
    let (arcs, readings) = (&builder.packing.rows, &builder.readings);
    Ok(automaton::write(
        forms.grid, start, &alphabet, arcs, readings,
    ))
}

/// A state along the latest form.
struct OpenState {
    /// Of the arc into it.
    label: ArcLabel,
    /// Where its own arcs start in `open_arcs`.
    first_arc: u32,
    has_break: bool,
}

/// A closed state or a list of readings, as it is remembered.
#[derive(Clone, Copy)]
struct Closed {
    hash: u32,
    target: u32,
    len: u32,
}

#[derive(Default)]
struct Builder {
    open: Vec<OpenState>,
    /// Their arcs to closed states, which have the full numbers of their first words.
    open_arcs: Vec<Transition>,
    packing: Packing,
    states: HashTable<Closed>,
    readings: Vec<[u32; 2]>,
    lists: HashTable<Closed>,
}

impl Builder {
    fn new() -> Self {
        let mut builder = Self::default();
        builder.open_state(ArcLabel(0));
        builder
    }

    fn add(
        &mut self,
        letters: impl Iterator<Item = (ArcLabel, Role)>,
        squares: impl Iterator<Item = Square>,
    ) {
        let (mut depth, mut is_after_sign) = (0, false);
        for (label, role) in letters {
            if role != Role::Attached {
                self.open[depth].has_break |= is_after_sign || role == Role::Sign;
                is_after_sign = role == Role::Sign;
            }
            depth += 1;
            if self.open.get(depth).is_none_or(|it| it.label != label) {
                self.close_after(depth);
                self.open_state(label);
            }
        }
        let end = self.list(squares);
        self.open_arcs.push(end);
    }

    fn open_state(&mut self, label: ArcLabel) {
        self.open.push(OpenState {
            label,
            first_arc: self.open_arcs.len() as u32,
            has_break: false,
        });
    }

    /// Leaves no more than `count` states open.
    fn close_after(&mut self, count: usize) {
        while self.open.len() > count {
            let arc = self.close();
            self.open_arcs.push(arc);
        }
    }

    /// Closes the last state, and returns the arc into it.
    fn close(&mut self) -> Transition {
        let state = self.open.pop().expect("the first state is closed last");
        let first_arc = state.first_arc as usize;
        let arcs = &mut self.open_arcs[first_arc..];
        let word = arcs.iter().map(|arc| arc.word).min().unwrap_or(0);
        arcs.iter_mut().for_each(|arc| arc.word -= word);
        self.open_arcs.extend(state.has_break.then_some(Transition {
            label: ArcLabel::BREAK,
            leads_to_break: true,
            target: 0,
            word: 0,
        }));
        let arcs = &self.open_arcs[first_arc..];
        let hash = hash_of(arcs.iter().flat_map(|arc| arc.encode()));
        let twin = find(&self.states, hash, arcs.len(), |it| {
            self.packing.has(it, arcs)
        });
        let target = twin.unwrap_or_else(|| {
            remember(&mut self.states, hash, arcs.len(), self.packing.add(arcs))
        });
        let leads_to_break = arcs.iter().any(|arc| arc.leads_to_break);
        self.open_arcs.truncate(first_arc);
        Transition {
            label: state.label,
            leads_to_break,
            target,
            word,
        }
    }

    /// The arc to a list of these readings, which are in order. Lists are shared as states are.
    fn list(&mut self, squares: impl Iterator<Item = Square>) -> Transition {
        let (start, mut squares) = (self.readings.len(), squares.peekable());
        let first_word = squares.peek().map_or(0, |square| square.word);
        while let Some(Square { word, cell }) = squares.next() {
            let (word, is_last) = (word - first_word, squares.peek().is_none());
            (self.readings).push(encode_reading(Square { word, cell }, is_last));
        }
        let list = &self.readings[start..];
        let (hash, len) = (hash_of(list.as_flattened().iter().copied()), list.len());
        let twin = find(&self.lists, hash, len, |it| {
            self.readings[it as usize..].starts_with(list)
        });
        if twin.is_some() {
            self.readings.truncate(start);
        }
        Transition {
            label: ArcLabel::END,
            leads_to_break: false,
            target: twin.unwrap_or_else(|| remember(&mut self.lists, hash, len, start as u32)),
            word: first_word,
        }
    }
}

const ODD_BITS: u64 = 0x9e37_79b9_7f4a_7c15;

fn hash_of(numbers: impl Iterator<Item = u32>) -> u32 {
    let mix = |hash: u64, next| (hash.rotate_left(26) ^ u64::from(next)).wrapping_mul(ODD_BITS);
    (numbers.fold(0, mix) >> 32) as u32
}

/// The table looks at the highest bits of a hash as well as the lowest.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn find(
    table: &HashTable<Closed>,
    hash: u32,
    len: usize,
    is_same: impl Fn(u32) -> bool,
) -> Option<u32> {
    let is_twin = |it: &Closed| it.hash == hash && it.len as usize == len && is_same(it.target);
    Some(table.find(widened(hash), is_twin)?.target)
}

fn remember(table: &mut HashTable<Closed>, hash: u32, len: usize, target: u32) -> u32 {
    let len = len as u32;
    table.insert_unique(widened(hash), Closed { hash, target, len }, |it| {
        widened(it.hash)
    });
    target
}
