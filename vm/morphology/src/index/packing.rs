//! Sliding the states of the automaton into one another's gaps, in the one table of arcs.
//!
//! A state with the labels 3 and 5 can have the number 10 if rows 13 and 15 are empty and no other
//! state has that number. The first number that fits is taken.

use super::automaton::Transition;

/// How far before the last state a place is looked for. Older gaps are given up, which keeps the
/// search short and the states of one word near one another in memory.
const LOOK_BACK: u32 = 512;

/// The table of arcs, as it is being filled.
#[derive(Default)]
pub struct Packing {
    pub rows: Vec<[u32; 3]>,
    full_rows: Bits,
    states: Bits,
    /// The highest so far.
    last_state: u32,
}

impl Packing {
    /// Adds a state with these arcs, and returns its number.
    pub fn add(&mut self, arcs: &[Transition]) -> u32 {
        let state = self.first_fit(arcs);
        self.states.set(state);
        self.last_state = self.last_state.max(state);
        for arc in arcs {
            let row = state + arc.label.0;
            self.full_rows.set(row);
            (self.rows).resize(self.rows.len().max(row as usize + 1), [0; 3]);
            self.rows[row as usize] = arc.encode();
        }
        state
    }

    /// Whether a state has at least these arcs.
    pub fn has(&self, state: u32, arcs: &[Transition]) -> bool {
        let row = |arc: &Transition| self.rows.get((state + arc.label.0) as usize);
        arcs.iter().all(|arc| row(arc) == Some(&arc.encode()))
    }

    /// Tries 64 numbers at a time.
    fn first_fit(&self, arcs: &[Transition]) -> u32 {
        let mut first = self.last_state.saturating_sub(LOOK_BACK);
        loop {
            let fitting = (arcs.iter()).try_fold(!self.states.from(first), |fitting, arc| {
                Some(fitting & !self.full_rows.from(first + arc.label.0)).filter(|&it| it != 0)
            });
            match fitting {
                Some(fitting) => return first + fitting.trailing_zeros(),
                None => first += u64::BITS,
            }
        }
    }
}

/// A set of numbers.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, number: u32) {
        let place = (number / u64::BITS) as usize;
        self.0.resize(self.0.len().max(place + 1), 0);
        self.0[place] |= 1 << (number % u64::BITS);
    }

    /// A bit for each of the 64 numbers from `first` on.
    fn from(&self, first: u32) -> u64 {
        let at = |place: u32| u128::from(self.0.get(place as usize).copied().unwrap_or(0));
        let place = first / u64::BITS;
        ((at(place + 1) << u64::BITS | at(place)) >> (first % u64::BITS)) as u64
    }
}
