//! Looking up several forms at once, so that their waits for memory overlap.
//!
//! In a large index, most letters of a form need a row that is not in the processor's cache, and
//! which row is known only after the letter before. So for `cats` and `oxen` we take the `c`, ask
//! for the row of its `a`, and take the `o` while that is on its way: then `a`, `x`, `t`, `e`…

use std::str::Chars;

use super::automaton::{ArcLabel, Automaton, WalkPoint};

/// One form on its way through the automaton.
struct Lane<'a> {
    at: WalkPoint,
    next: ArcLabel,
    rest: Chars<'a>,
    /// Which of the forms it is.
    place: usize,
}

impl Automaton<'_> {
    /// What [`find`](Self::find) gives for each of up to `N` forms.
    #[inline]
    pub fn find_each<'a, const N: usize>(
        &self,
        forms: impl Iterator<Item = &'a str>,
    ) -> [Option<WalkPoint>; N] {
        let mut lists = [None; N];
        if self.fits_the_cache() {
            (lists.iter_mut().zip(forms)).for_each(|(list, form)| *list = self.find(form));
            return lists;
        }
        let mut lanes = Vec::from_iter(forms.enumerate().map(|(place, form)| {
            let mut rest = form.chars();
            Lane {
                at: self.start,
                next: self.label(rest.next()),
                rest,
                place,
            }
        }));
        while !lanes.is_empty() {
            let mut turn = 0;
            while let Some(lane) = lanes.get_mut(turn) {
                if lane.next == ArcLabel::END {
                    lists[lane.place] = self.end(lane.at);
                } else if let Some(at) = self.follow(lane.at, lane.next) {
                    (lane.at, lane.next) = (at, self.label(lane.rest.next()));
                    self.prefetch(at, lane.next);
                    turn += 1;
                    continue;
                }
                lanes.swap_remove(turn);
            }
        }
        lists
    }
}
