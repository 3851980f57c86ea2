//! A quick way to tell that no longer form opens with a word.
//!
//! The splitter asks of every word whether a form goes on from it, as `hot dog` does from `hot`.
//! Nearly always none does, and a walk through the index is a slow way to learn that. So each such
//! *opening* sets one bit in a table, chosen by its [`Fingerprint`], which `Hot` and `HOT` share.
//! If a word's bit is clear, it opens nothing. If it is set, the walk decides.

use super::characters::{Character, Fingerprint};
use crate::index::{Automaton, Index};

/// How many arcs may be tried in listing the openings, which a loop makes endless.
const MAX_TRIES: usize = 4_000_000;
/// So about one word in this many has its bit set by chance.
const BITS_FOR_EACH: usize = 32;

pub struct Openings {
    /// Their number is a power of two.
    bits: Vec<u32>,
}

impl Openings {
    pub fn of(index: &Index) -> &Self {
        (index.openings).get_or_init(|| Box::new(Self::new(index.automaton())))
    }

    fn new(index: &Automaton) -> Self {
        let Some(openings) = list(index) else {
            let bits = vec![u32::MAX];
            return Self { bits };
        };
        let len = (openings.len() * BITS_FOR_EACH / 32).next_power_of_two();
        let mut table = Self { bits: vec![0; len] };
        for opening in openings {
            let (place, bit) = table.bit(opening);
            table.bits[place] |= bit;
        }
        table
    }

    #[inline(always)]
    fn bit(&self, fingerprint: Fingerprint) -> (usize, u32) {
        let place = (fingerprint.0 / 32) as usize & (self.bits.len() - 1);
        (place, 1 << (fingerprint.0 % 32))
    }

    #[inline(always)]
    pub fn may_have(&self, fingerprint: Fingerprint) -> bool {
        let (place, bit) = self.bit(fingerprint);
        self.bits[place] & bit != 0
    }
}

/// `None` if that takes too long.
fn list(index: &Automaton) -> Option<Vec<Fingerprint>> {
    let with_fingerprint = |(letter, label)| (label, Character::of(letter).fingerprint);
    let alphabet = Vec::from_iter(index.alphabet().map(with_fingerprint));
    let (mut openings, mut tries_left) = (Vec::new(), MAX_TRIES);
    let mut ways = vec![(index.start, Fingerprint::default())];
    while let Some((from, so_far)) = ways.pop() {
        openings.extend(index.has_break(from).then_some(so_far));
        tries_left = tries_left.checked_sub(alphabet.len())?;
        for &(label, fingerprint) in &alphabet {
            if let Some(at) = index.follow(from, label).filter(|at| at.leads_to_break) {
                ways.push((at, so_far + fingerprint));
            }
        }
    }
    Some(openings)
}
