//! Matching a rule's pattern at one place, by backtracking with a stack of its own.

use std::ops::Range;

use crate::format::katr::{ReadyPiece, Sandhi};
use crate::interpreter::{Machine, Stop};

/// A part of the pattern at a place in the text, and the first of its options still to be tried.
#[derive(Clone, Copy)]
struct Choice {
    part: usize,
    at: usize,
    option: usize,
}

#[derive(Default)]
pub(super) struct PatternSearch {
    choices: Vec<Choice>,
    /// What each part of the pattern matched.
    pub spans: Vec<Range<usize>>,
}

impl PatternSearch {
    pub fn make_room(&mut self, pattern: &[ReadyPiece]) {
        self.spans
            .resize(self.spans.len().max(pattern.len() + 1), 0..0);
    }
}

/// Where `wanted` ends, if the text has it at `at`. Texts are too short for `memcmp` to pay.
#[inline(always)]
fn after(text: &[u8], at: usize, wanted: &[u8], work: &mut u64) -> Option<usize> {
    *work += 1 + wanted.len() as u64 / 8;
    let found = text.get(at..at + wanted.len())?;
    (found.iter().zip(wanted).all(|(one, other)| one == other)).then_some(at + wanted.len())
}

/// The first of `atoms` from `option` on that the text has at `at`: the next option, and its end.
#[inline(always)]
fn next_atom(
    (text, at): (&[u8], usize),
    atoms: &[&[u8]],
    mut option: usize,
    work: &mut u64,
) -> Option<(usize, usize)> {
    loop {
        let atom = atoms.get(option)?;
        option += 1;
        if let Some(end) = after(text, at, atom, work) {
            return Some((option, end));
        }
    }
}

impl Machine {
    /// Where the match that starts at `start` ends. `held` is the memory of the texts.
    #[inline]
    pub(super) fn match_at(
        &mut self,
        (sandhi, pattern): (&Sandhi, &[ReadyPiece]),
        (text, start): (&[u8], usize),
        PatternSearch { choices, spans }: &mut PatternSearch,
        held: usize,
    ) -> Result<Option<usize>, Stop> {
        choices.clear();
        spans[0].start = start;
        let (mut part, mut at, mut option) = (0, start, 0);
        while let Some(wanted) = pattern.get(part) {
            let (mut work, mut is_again) = (0, false);
            let mut keep = |option| choices.push(Choice { part, at, option });
            let end = match *wanted {
                ReadyPiece::Text(ref wanted) => after(text, at, wanted.as_bytes(), &mut work),
                ReadyPiece::Again(earlier) => {
                    after(text, at, &text[spans[earlier].clone()], &mut work)
                }
                ReadyPiece::End => (at == text.len()).then_some(at),
                ReadyPiece::One(id) => {
                    let atoms = sandhi.ranges[id.0 as usize].starting_like(text, at);
                    next_atom((text, at), atoms, option, &mut work).map(|(next, end)| {
                        if next < atoms.len() {
                            keep(next);
                        }
                        end
                    })
                }
                // One more atom, or else an end that takes the space, or else one that leaves it.
                ReadyPiece::Many(id) => {
                    let spaced = at + usize::from(text.get(at) == Some(&b' '));
                    let atoms = sandhi.ranges[id.0 as usize].starting_like(text, spaced);
                    if let Some((next, end)) = next_atom((text, spaced), atoms, option, &mut work) {
                        keep(next);
                        is_again = true;
                        Some(end)
                    } else if spaced > at && option <= atoms.len() {
                        keep(atoms.len() + 1);
                        Some(spaced)
                    } else {
                        Some(at)
                    }
                }
            };
            self.spend_and_hold(1 + work, held + size_of_val(choices.as_slice()))?;
            match end {
                Some(end) if is_again => (at, option) = (end, 0),
                Some(end) => {
                    // The space after `$x*` is outside its group.
                    spans[part].end = if let ReadyPiece::Many(_) = wanted {
                        at
                    } else {
                        end
                    };
                    spans[part + 1].start = end;
                    (part, at, option) = (part + 1, end, 0);
                }
                None => match choices.pop() {
                    Some(earlier) => Choice { part, at, option } = earlier,
                    None => return Ok(None),
                },
            }
        }
        Ok(Some(at))
    }
}
