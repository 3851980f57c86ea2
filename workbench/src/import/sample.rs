//! Measures how regular a cell is, on the largest paradigms that have it.

use std::collections::BTreeMap;

use super::paradigms::Paradigm;
use super::pattern::{FormPiece, Patterns, Slot};

const MAX_PARADIGMS: usize = 64;
/// A cell is compared with all those before it while that makes no more pairs than this.
const MAX_PAIRS: usize = 20_000;
const MIN_COMPARED: usize = 8;

pub struct Sample<'s> {
    paradigms: &'s [Paradigm<'s>],
    patterns: &'s Patterns,
    /// For each cell and for the lemma, some paradigms that have it, and their values.
    having: BTreeMap<Slot, Vec<(usize, &'s [FormPiece])>>,
}

/// The commonest of some values.
pub struct Mode<T> {
    pub value: T,
    pub percent: usize,
}

impl<'s> Sample<'s> {
    pub fn new(paradigms: &'s [Paradigm], patterns: &'s Patterns) -> Self {
        let mut having: BTreeMap<Slot, Vec<_>> = BTreeMap::new();
        for (number, paradigm) in paradigms.iter().enumerate() {
            for &(slot, value) in paradigm.values.iter().filter(|it| !it.0.is_stem_or_part()) {
                let chosen = having.entry(slot).or_default();
                if chosen.len() < MAX_PARADIGMS {
                    chosen.push((number, &patterns[value]));
                }
            }
        }
        Self {
            paradigms,
            patterns,
            having,
        }
    }

    /// The cells and the lemma, in their order.
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.having.keys().copied()
    }

    /// With how many others a cell may be compared.
    pub fn reach(&self) -> usize {
        (MAX_PAIRS / self.having.len()).max(MIN_COMPARED)
    }

    /// The commonest result of `relate` for the values of two slots, where both have one.
    ///
    /// A large paradigm counts for more than a small one, but not so much as to hide it.
    pub fn mode<T: Ord>(
        &self,
        slot: Slot,
        other: Slot,
        relate: impl Fn(&'s [FormPiece], &'s [FormPiece]) -> Option<T>,
    ) -> Option<Mode<T>> {
        let (mut results, mut total) = (Vec::new(), 0);
        for &(number, value) in &self.having[&slot] {
            let paradigm = &self.paradigms[number];
            if let Some(other) = paradigm.value(other, self.patterns) {
                let weight = paradigm.words.len().isqrt();
                total += weight;
                results.extend(relate(value, other).map(|result| (result, weight)));
            }
        }
        let (value, weight) = commonest(results)?;
        let percent = weight * 100 / total;
        Some(Mode { value, percent })
    }

    /// In what percentage of cases the values of two slots pass a test.
    pub fn percent(
        &self,
        slot: Slot,
        other: Slot,
        test: impl Fn(&[FormPiece], &[FormPiece]) -> bool,
    ) -> usize {
        let mode = self.mode(slot, other, |one, other| test(one, other).then_some(()));
        mode.map_or(0, |mode| mode.percent)
    }

    /// Whether its forms are mostly phrases, such as `has sung`.
    pub fn is_periphrastic(&self, slot: Slot) -> bool {
        let spaces = |form: &[FormPiece]| form.contains(&FormPiece::SPACE);
        self.percent(slot, FormPiece::LEMMA, |form, lemma| {
            spaces(form) && !spaces(lemma)
        }) > 80
    }
}

/// The value with the greatest total weight, and that weight. Of equals, the least wins.
pub fn commonest<T: Ord>(mut votes: Vec<(T, usize)>) -> Option<(T, usize)> {
    votes.sort_unstable();
    votes.dedup_by(|next, kept| {
        let is_same = next.0 == kept.0;
        kept.1 += if is_same { next.1 } else { 0 };
        is_same
    });
    votes.into_iter().rev().max_by_key(|vote| vote.1)
}
