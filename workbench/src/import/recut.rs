//! Stage 4: moves the edge of a stem to where other words have it.
//!
//! All the forms of `arbeiten` begin with `arbeite`, and those of a word with few forms may share
//! half an ending. The best cut is the one that leaves the most familiar endings.

use hashbrown::HashMap;

use super::align::Given;
use super::paradigms::{Grouping, Paradigm, Word, rewrite};
use super::pattern::{FormPiece, PatternId, Patterns, Slot, Table};

/// The words of a larger paradigm stay together.
const MAX_WORDS_CUT_SINGLY: usize = 8;
const MAX_LETTERS_MOVED: usize = 4;

/// Keeps this many parts, and gives this many letters of the last to the endings.
#[derive(Clone, Copy)]
struct Cut {
    parts: usize,
    letters: usize,
}

/// How many words have each value in each slot.
type Uses = HashMap<(Slot, PatternId), usize>;

pub fn recut<'a>(mut paradigms: Vec<Paradigm<'a>>, patterns: &mut Patterns) -> Vec<Paradigm<'a>> {
    let is_alone = paradigms.len() == 1;
    for Paradigm { values, words } in &mut paradigms {
        if (is_alone || words.len() > 1) && last_part_is_in_endings(values, words, patterns) {
            let parts = parts(&words[0].given).len() - 1;
            Cut { parts, letters: 0 }.apply(values, words, patterns);
        }
    }
    let mut uses = Uses::new();
    for paradigm in &paradigms {
        for &entry in &paradigm.values {
            *uses.entry(entry).or_default() += paradigm.words.len();
        }
    }
    let all_words = paradigms.iter().map(|it| it.words.len()).sum();
    let mut grouping = Grouping::default();
    for Paradigm { values, mut words } in paradigms {
        let as_it_is = familiarity(&values, all_words, |entry| Some(uses[&entry] - words.len()));
        while !words.is_empty() {
            let together = match words.len() {
                ..=MAX_WORDS_CUT_SINGLY => 1,
                all => all,
            };
            let mut group = words.split_off(words.len() - together);
            let score = |cut: Cut| {
                let others = |(slot, value): (Slot, PatternId)| {
                    let changed = patterns.find(&cut.change(&patterns[value], &group[0].given))?;
                    Some(if changed == value {
                        0
                    } else {
                        *uses.get(&(slot, changed))?
                    })
                };
                // `men` ends as `oxen` does, but no lemma ends in `an`.
                others(*values.last()?)?;
                Some((cut, familiarity(&values, all_words, others)))
            };
            let scored = cuts(&group).into_iter().filter_map(score);
            let best = scored.rev().max_by_key(|&(_, score)| score);
            let mut values = values.clone();
            if let Some((cut, _)) = best.filter(|&(_, score)| score > as_it_is) {
                cut.apply(&mut values, &mut group, patterns);
            }
            grouping.add(values, group);
        }
    }
    grouping.finish()
}

/// `hestur` and `hestar` are not `hest`, a vowel and `r`. That `r` is the same in every such word,
/// and what stands before the vowel is a whole syllable, as it is not in `man` and `men`.
fn last_part_is_in_endings(values: &Table, words: &[Word], patterns: &Patterns) -> bool {
    let Some((FormPiece::END, end)) = parts(&words[0].given).last() else {
        return false;
    };
    let fits = |word: &Word| match parts(&word.given) {
        [.., before, last] => last.1 == *end && before.1.iter().any(|letter| letter.is_vowel()),
        _ => false,
    };
    // Where the vowel may drop, as in `hamar` and `hamri`, the last part belongs to the stem.
    let keeps_vowel = |pair: &[FormPiece]| pair[1] != FormPiece::END || pair[0].is_vowel();
    end.len() <= MAX_LETTERS_MOVED / 2
        && words.iter().all(fits)
        && (values.iter()).all(|&(_, value)| patterns[value].windows(2).all(keeps_vowel))
}

/// Grows with the number of other words that have each value.
fn familiarity(
    values: &Table,
    words: usize,
    others: impl Fn((Slot, PatternId)) -> Option<usize>,
) -> usize {
    let score = |&entry: &(Slot, PatternId)| {
        let others = others(entry)?;
        // A grammar cuts the stem from the lemma, so the usual way to do that settles the matter.
        let weight = match entry.0 {
            FormPiece::LEMMA if others * 2 > words => values.len() * 4,
            FormPiece::LEMMA => values.len() / 2,
            _ => 1,
        };
        Some(weight * (others + 1).ilog2() as usize)
    };
    values.iter().filter_map(score).sum()
}

fn parts(given: &Given) -> &[(Slot, Vec<FormPiece>)] {
    let is_part = |slot: Slot| slot.is_part() || slot == FormPiece::STEM;
    &given[..given.iter().take_while(|given| is_part(given.0)).count()]
}

/// The cuts that give the same letters to the endings of all these words, the smallest first.
fn cuts(words: &[Word]) -> Vec<Cut> {
    let model = parts(&words[0].given);
    let mut cuts = Vec::new();
    for (last, (_, text)) in model.iter().enumerate().rev().take(2) {
        for letters in 0..text.len().min(MAX_LETTERS_MOVED + 1) {
            let agrees = |word: &Word| {
                let own = &word.given[last].1;
                own.len() > letters
                    && own.ends_with(&text[text.len() - letters..])
                    && parts(&word.given)[last + 1..] == model[last + 1..]
            };
            let parts = last + 1;
            if (parts, letters) != (model.len(), 0) && words.iter().all(agrees) {
                cuts.push(Cut { parts, letters });
            }
        }
    }
    cuts
}

impl Cut {
    fn change(self, value: &[FormPiece], given: &Given) -> Vec<FormPiece> {
        let old = parts(given);
        rewrite(value, |form| {
            let mut changed = Vec::with_capacity(form.len() + MAX_LETTERS_MOVED);
            for &piece in form {
                match old.iter().position(|part| part.0 == piece) {
                    None => changed.push(piece),
                    Some(number) if number >= self.parts => changed.extend(&old[number].1),
                    Some(number) => {
                        changed.push(FormPiece::part(number, self.parts));
                        if number + 1 == self.parts {
                            let text = &old[number].1;
                            changed.extend(&text[text.len() - self.letters..]);
                        }
                    }
                }
            }
            changed
        })
    }

    fn apply(self, values: &mut Table, words: &mut [Word], patterns: &mut Patterns) {
        for (_, value) in values {
            *value = patterns.add(&self.change(&patterns[*value], &words[0].given));
        }
        for Word { given, .. } in words {
            given.drain(self.parts..parts(given).len());
            let (slot, text) = &mut given[self.parts - 1];
            *slot = FormPiece::part(self.parts - 1, self.parts);
            text.truncate(text.len() - self.letters);
        }
    }
}
