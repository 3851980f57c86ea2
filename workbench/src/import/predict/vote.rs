//! Fills the empty cells of one word, by the votes of the words that are most like it.

use hashbrown::HashMap;

use super::change::{Change, rhyme};
use super::known::{Filled, Known, Rhymes, around};
use super::relations::{Clue, Relations};
use crate::import::cells::CellId;
use crate::import::pattern::FormPiece;

/// How many words vote on a cell, and from how many clues each.
const VOTERS: usize = 8;
const MIN_VOTERS: usize = 3;
const CLUES: usize = 3;
/// Any lower, and a vote would round to nothing.
const MIN_LIKENESS: f32 = -60.0;

type Forms = Vec<Vec<FormPiece>>;

/// A word that has a vote.
#[derive(Clone, Copy)]
struct Voter {
    place: usize,
    likeness: f32,
}

pub struct Election<'e> {
    rhymes: &'e Rhymes,
    relations: &'e HashMap<CellId, Relations>,
    place: usize,
    /// With the cells that have been predicted so far.
    word: Known,
    /// The most alike first.
    voters: Vec<Voter>,
}

impl<'e> Election<'e> {
    pub fn new(
        place: usize,
        rhymes: &'e Rhymes,
        relations: &'e HashMap<CellId, Relations>,
    ) -> Self {
        let mut election = Self {
            rhymes,
            relations,
            place,
            word: rhymes.words[place].clone(),
            voters: Vec::new(),
        };
        election.voters = election.ranked(rhymes.candidates(place));
        election
    }

    fn ranked(&self, places: impl IntoIterator<Item = usize>) -> Vec<Voter> {
        let voter = |place| Voter {
            place,
            likeness: self.word.likeness(&self.rhymes.words[place]),
        };
        let mut voters = Vec::from_iter(places.into_iter().map(voter));
        voters.sort_by(|one, other| other.likeness.total_cmp(&one.likeness));
        voters
    }

    /// The word with those of the `empty` cells that it can have.
    pub fn fill(mut self, empty: &[CellId]) -> Known {
        let mut cells = self.without_rivals(empty.to_vec());
        // A predicted cell is a clue to the next, so the surest come first.
        let doubt = |cell| {
            self.clues(cell)
                .next()
                .map_or(1.0, |it| 1.0 - it.0.regularity)
        };
        cells.sort_by_cached_key(|&cell| doubt(cell).to_bits());
        for cell in cells {
            if let Some((forms, certainty)) = self.predict(cell) {
                self.word.insert(cell, forms, certainty);
            }
        }
        self.word
    }

    /// Of two cells that rule each other out, keeps the one that a more similar word has.
    fn without_rivals(&self, mut empty: Vec<CellId>) -> Vec<CellId> {
        let has = |voter: &Voter, cell| self.rhymes.words[voter.place].get(cell).is_some();
        let first_voter = |cell| self.voters.iter().take_while(|it| !has(it, cell)).count();
        empty.sort_by_cached_key(|&cell| first_voter(cell));
        let mut chosen = Vec::new();
        for cell in empty {
            let is_there = |rival| self.word.get(rival).is_some() || chosen.contains(&rival);
            if !self.relations[&cell].rivals.iter().copied().any(is_there) {
                chosen.push(cell);
            }
        }
        chosen
    }

    /// The word's own cells that tell most about `cell`.
    fn clues(&self, cell: CellId) -> impl Iterator<Item = (&Clue, &Filled)> {
        let clues = self.relations[&cell].clues.iter();
        clues.filter_map(|clue| Some((clue, self.word.get(clue.cell)?)))
    }

    /// Asks more words and more clues only where the best have nothing to say.
    fn predict(&self, cell: CellId) -> Option<(Forms, f32)> {
        let has_it = |voter: &&Voter| self.rhymes.words[voter.place].get(cell).is_some();
        let nearest = self.voters.iter().filter(has_it).take(VOTERS);
        let nearest = Vec::from_iter(nearest.copied());
        let is_enough = nearest.len() >= MIN_VOTERS;
        (is_enough
            .then(|| self.count(cell, &nearest, CLUES))
            .flatten())
        .or_else(|| {
            let mut others = around(self.rhymes.having(cell), self.place).to_vec();
            others.extend(self.voters.iter().filter(has_it).map(|voter| voter.place));
            others.sort_unstable();
            others.dedup();
            self.count(cell, &self.ranked(others), 2 * CLUES)
        })
    }

    /// Each voter makes in the word's clues the change that leads from its own to its `cell`.
    fn count(&self, cell: CellId, voters: &[Voter], clues: usize) -> Option<(Forms, f32)> {
        let clues = Vec::from_iter(self.clues(cell).take(clues));
        let (mut proposals, mut total) = (Vec::<Proposal>::new(), 0.0);
        for voter in voters {
            let model = &self.rhymes.words[voter.place];
            for &(clue, own) in &clues {
                let (Some(from), Some(to)) = (model.get(clue.cell), model.get(cell)) else {
                    continue;
                };
                let say = say(voter.likeness - voters[0].likeness, clue, own, from);
                let Some(forms) = by_analogy(from, to, own) else {
                    // It casts doubt on the others, but less than a rival proposal would.
                    total += say / 2.0;
                    continue;
                };
                total += say;
                let sure = say * own.certainty;
                match proposals.iter_mut().find(|it| it.forms == forms) {
                    Some(same) => (same.say, same.sure) = (same.say + say, same.sure + sure),
                    None => proposals.push(Proposal { forms, say, sure }),
                }
            }
        }
        let best = (proposals.into_iter()).min_by(|one, other| other.say.total_cmp(&one.say))?;
        // One word that agrees with itself proves little.
        let caution = 1.0 - 0.5f32.powi(voters.len().min(VOTERS) as i32);
        Some((best.forms, caution * best.sure / total))
    }
}

struct Proposal {
    forms: Forms,
    say: f32,
    /// The same, with less for clues that were predicted themselves.
    sure: f32,
}

/// A vote counts for more the more regular its clue is, and the more the voter's form there (`from`)
/// is like the word's `own`.
fn say(likeness: f32, clue: &Clue, own: &Filled, from: &Filled) -> f32 {
    let rhyme = rhyme(&own.forms[0], &from.forms[0]);
    let likeness = likeness + rhyme / 2.0 + f32::from(own.fingerprint == from.fingerprint);
    let odds = clue.regularity / (1.02 - clue.regularity);
    likeness.max(MIN_LIKENESS).exp2() * odds
}

/// What is to `own` as `to` is to `from`. Where both cells have variants, they go in pairs.
fn by_analogy(from: &Filled, to: &Filled, own: &Filled) -> Option<Forms> {
    let in_pairs = from.forms.len() == to.forms.len() && from.forms.len() == own.forms.len();
    let variant = |(number, form): (usize, &Vec<FormPiece>)| {
        let source = if in_pairs { number } else { 0 };
        Change::between(&from.forms[source], form).apply(&own.forms[source])
    };
    let mut forms: Forms = (to.forms.iter().enumerate().map(variant)).collect::<Option<_>>()?;
    forms.sort_unstable();
    forms.dedup();
    Some(forms)
}
