//! Matching a rule's pattern at one place, by backtracking with a stack of its own.

use std::ops::Range;

use crate::format::katr::{Katr, Matcher, Part};
use crate::machine::{Machine, Stop};

/// A part of the pattern at a place in the text, and the first of its options still to be tried.
#[derive(Clone, Copy)]
struct Choice {
    part: usize,
    at: usize,
    option: usize,
}

#[derive(Default)]
pub(super) struct Search {
    choices: Vec<Choice>,
    /// What each part of the pattern matched.
    pub spans: Vec<Range<usize>>,
}

/// What one option of a part comes to.
enum Outcome {
    /// The part is done, and the next starts here.
    Next(usize),
    /// `$x*` goes round again from here.
    Again(usize),
    Fails,
    NoOptionsLeft,
}

impl Machine {
    /// Where the match that starts at `start` ends. `held` is the memory of the texts.
    pub(super) fn match_at(
        &mut self,
        (katr, matcher): (&Katr, &Matcher),
        (text, start): (&[u8], usize),
        Search { choices, spans }: &mut Search,
        held: usize,
    ) -> Result<Option<usize>, Stop> {
        let fresh = |part, at| Choice {
            part,
            at,
            option: 0,
        };
        choices.clear();
        spans.clear();
        spans.push(start..start);
        let mut now = fresh(0, start);
        while let Some(part) = matcher.parts.get(now.part) {
            spans.truncate(now.part + 1);
            let mut compared = 0;
            let outcome = try_option(katr, part, text, now, spans, &mut compared);
            let bytes = held + size_of_val(choices.as_slice());
            self.spend_and_hold(1 + compared as u64 / 8, bytes)?;
            let other = Choice {
                option: now.option + 1,
                ..now
            };
            let has_options = matches!(part, Part::One(_) | Part::Many(_));
            now = match outcome {
                Outcome::Fails if has_options => other,
                Outcome::Fails | Outcome::NoOptionsLeft => match choices.pop() {
                    Some(earlier) => earlier,
                    None => return Ok(None),
                },
                Outcome::Again(at) => {
                    choices.push(other);
                    fresh(now.part, at)
                }
                Outcome::Next(at) => {
                    choices.extend(has_options.then_some(other));
                    // The space after `$x*` is outside its group.
                    spans[now.part].end = if let Part::Many(_) = part { now.at } else { at };
                    spans.push(at..at);
                    fresh(now.part + 1, at)
                }
            };
        }
        Ok(Some(now.at))
    }
}

#[inline(always)]
fn try_option(
    katr: &Katr,
    part: &Part,
    text: &[u8],
    Choice { at, option, .. }: Choice,
    spans: &[Range<usize>],
    compared: &mut usize,
) -> Outcome {
    let mut after = |from: usize, wanted: &[u8]| {
        *compared = wanted.len();
        let found = text.get(from..from + wanted.len())?;
        found.iter().eq(wanted).then_some(from + wanted.len())
    };
    let next = |end: Option<usize>| end.map_or(Outcome::Fails, Outcome::Next);
    match *part {
        Part::Text(ref wanted) => next(after(at, wanted.as_bytes())),
        Part::Again(earlier) => next(after(at, &text[spans[earlier].clone()])),
        Part::End => next((at == text.len()).then_some(at)),
        Part::One(id) => match katr.ranges[id.0 as usize]
            .starting_like(&text[at..])
            .get(option)
        {
            Some(atom) => next(after(at, atom)),
            None => Outcome::NoOptionsLeft,
        },
        // One more atom, or else an end that takes the space, or else one that leaves it.
        Part::Many(id) => {
            let spaced = at + usize::from(text.get(at) == Some(&b' '));
            let atoms = katr.ranges[id.0 as usize].starting_like(&text[spaced..]);
            match option.checked_sub(atoms.len()) {
                None => after(spaced, atoms[option]).map_or(Outcome::Fails, Outcome::Again),
                Some(0) => Outcome::Next(spaced),
                Some(1) if spaced > at => Outcome::Next(at),
                Some(_) => Outcome::NoOptionsLeft,
            }
        }
    }
}
