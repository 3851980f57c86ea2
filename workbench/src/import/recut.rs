//! Stage 4: moves the edge of a stem to where other words have it.
//!
//! All the forms of `arbeiten` begin with `arbeite`, and those of a word with few forms may share
//! half an ending. The best cut is the one that leaves the most familiar endings.

use hashbrown::HashMap;

use super::align::Given;
use super::paradigms::{Grouping, Paradigm, Word, rewrite};
use super::pattern::{PatternId, Patterns, Piece, Slot, Table, stem_span};

/// The words of a larger paradigm stay together.
const MAX_WORDS_CUT_SINGLY: usize = 8;
const MAX_LETTERS_MOVED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Cut {
    /// Keeps this many parts, and gives this many letters of the last to the endings.
    Shorter { parts: usize, letters: usize },
    /// Takes the change in `Apfel` and `Äpfel` for one inside a stem with an empty first part.
    EmptyStart,
}

/// How many words have each value in each slot.
type Uses = HashMap<(Slot, PatternId), usize>;

pub fn recut<'a>(paradigms: Vec<Paradigm<'a>>, patterns: &mut Patterns) -> Vec<Paradigm<'a>> {
    let mut uses = Uses::new();
    for paradigm in &paradigms {
        for &entry in &paradigm.values {
            *uses.entry(entry).or_default() += paradigm.words.len();
        }
    }
    let mut grouping = Grouping::default();
    for Paradigm { values, mut words } in paradigms {
        let others = |entry| uses[entry] - words.len();
        let as_it_is = values.iter().map(|entry| familiarity(others(entry))).sum();
        while !words.is_empty() {
            let together = match words.len() {
                ..=MAX_WORDS_CUT_SINGLY => 1,
                all => all,
            };
            let mut group = words.split_off(words.len() - together);
            let mut values = values.clone();
            if let Some(cut) = best_cut(&values, &group, as_it_is, &uses, patterns) {
                apply(cut, &mut values, &mut group, patterns);
            }
            grouping.add(values, group);
        }
    }
    grouping.finish()
}

fn familiarity(words: usize) -> u64 {
    (words + 1).ilog2().into()
}

fn parts(given: &Given) -> &[(Slot, Vec<Piece>)] {
    let is_part = |slot: Slot| slot.is_part() || slot == Piece::STEM;
    &given[..given.iter().take_while(|given| is_part(given.0)).count()]
}

fn best_cut(
    values: &Table,
    words: &[Word],
    as_it_is: u64,
    uses: &Uses,
    patterns: &Patterns,
) -> Option<Cut> {
    let given = &words[0].given;
    let (mut best, mut best_score) = (None, as_it_is);
    for cut in cuts(values, words, patterns) {
        let score = |&(slot, value): &(Slot, PatternId)| {
            let changed = patterns.find(&cut.change(&patterns[value], given));
            let changed = changed.filter(|&changed| changed != value)?;
            Some(familiarity(*uses.get(&(slot, changed))?))
        };
        let score = values.iter().filter_map(score).sum();
        if score > best_score || score == 0 && best_score == 0 && cut == Cut::EmptyStart {
            (best, best_score) = (Some(cut), score);
        }
    }
    best
}

/// The cuts that give the same letters to the endings of all these words.
fn cuts(values: &Table, words: &[Word], patterns: &Patterns) -> Vec<Cut> {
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
                cuts.push(Cut::Shorter { parts, letters });
            }
        }
    }
    let has_onset = |&(_, value): &(Slot, PatternId)| {
        stem_span(&patterns[value])
            .is_none_or(|stem| stem.start > 0 && patterns[value][0].is_letter())
    };
    if model.len() == 1 && values.iter().all(has_onset) {
        cuts.push(Cut::EmptyStart);
    }
    cuts
}

impl Cut {
    fn change(self, value: &[Piece], given: &Given) -> Vec<Piece> {
        let old = parts(given);
        rewrite(value, |form| {
            let mut changed = Vec::with_capacity(form.len() + MAX_LETTERS_MOVED);
            for &piece in form {
                let Some(number) = old.iter().position(|part| part.0 == piece) else {
                    changed.push(piece);
                    continue;
                };
                let text = &old[number].1;
                match self {
                    Self::EmptyStart => {
                        changed.insert(0, Piece::START);
                        changed.push(Piece::END);
                    }
                    Self::Shorter { parts, .. } if number >= parts => changed.extend(text),
                    Self::Shorter { parts, letters } => {
                        changed.push(Piece::part(number, parts));
                        if number + 1 == parts {
                            changed.extend(&text[text.len() - letters..]);
                        }
                    }
                }
            }
            changed
        })
    }
}

fn apply(cut: Cut, values: &mut Table, words: &mut [Word], patterns: &mut Patterns) {
    for (_, value) in values {
        *value = patterns.add(&cut.change(&patterns[*value], &words[0].given));
    }
    for Word { given, .. } in words {
        match cut {
            Cut::EmptyStart => {
                given[0].0 = Piece::END;
                given.insert(0, (Piece::START, Vec::new()));
            }
            Cut::Shorter {
                parts: kept,
                letters,
            } => {
                given.drain(kept..parts(given).len());
                let (slot, text) = &mut given[kept - 1];
                *slot = Piece::part(kept - 1, kept);
                text.truncate(text.len() - letters);
            }
        }
    }
}
