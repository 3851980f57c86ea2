//! Finding the forms that look like a word, by walking the index along all of them at once.
//!
//! The *skeleton* of a text is what is left without case, marks and spaces: `cafe` for `CAFÉ`, and
//! `strasse` for `Straße`. Two texts that match at any stage of loose matching have one skeleton.
//!
//! For the word `CAFE`, the walk starts down the arcs for `c` and `C`. Wherever it has got to, it
//! then tries `a`, `A` and `á`, and so on, and between letters any arc for a space or a mark. Most
//! ways end at once. Those that are left at the end spell `cafe` and `café`, if the lexicon has them.

use datr_machine::error::eval_error;
use datr_machine::{EvalError, EvalErrorKind};

use super::characters::Character;
use crate::index::{Automaton, Index, Label, Position};

/// How many letters the ways of one word may have in all, beside some for each of its own.
/// An altered index can have ways without end.
const MAX_LETTERS: usize = 250_000;
const LETTERS_FOR_EACH_BYTE: usize = 8;

/// A character of the index's alphabet.
#[derive(Clone, Copy)]
struct Letter {
    character: char,
    label: Label,
    /// Its skeleton after the first letter, such as the second `s` of `ß`.
    rest: &'static [char],
}

/// The alphabet of an index, grouped by how the skeleton of each character starts.
pub struct Lookalikes {
    /// Those with an empty skeleton come first.
    letters: Vec<Letter>,
    /// Those that start with `c` are from `starts[c]` up to `starts[c + 1]`.
    starts: Vec<u32>,
}

impl Lookalikes {
    fn of(index: &Index) -> &Self {
        (index.lookalikes).get_or_init(|| Box::new(Self::new(index.automaton())))
    }

    fn new(index: &Automaton) -> Self {
        let mut letters = Vec::from_iter(index.alphabet().map(|(character, label)| {
            let skeleton = Character::of(character).skeleton();
            let rest = skeleton.get(1..).unwrap_or_default();
            (
                skeleton.first().copied(),
                Letter {
                    character,
                    label,
                    rest,
                },
            )
        }));
        letters.sort_unstable_by_key(|letter| letter.0);
        let mut starts = Vec::new();
        for (place, &(first, _)) in letters.iter().enumerate() {
            starts.resize(first.map_or(0, |first| first as usize + 1), place as u32);
        }
        starts.push(letters.len() as u32);
        let letters = letters.into_iter().map(|letter| letter.1).collect();
        Self { letters, starts }
    }

    #[inline]
    fn without_skeleton(&self) -> &[Letter] {
        &self.letters[..self.starts[0] as usize]
    }

    #[inline]
    fn starting_with(&self, first: char) -> &[Letter] {
        match self.starts.get(first as usize..first as usize + 2) {
            Some(&[start, end]) => &self.letters[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// The start of a form that looks like the word so far.
#[derive(Clone, Copy)]
struct Way {
    at: Position,
    character: char,
    /// The way that this one continues.
    before: u32,
    /// What the word must have next, to make up the skeleton of `character`.
    owed: &'static [char],
}

/// Keeps its memory from one word to the next.
#[derive(Default)]
pub struct Walk {
    /// Every way that was taken. The first is the empty one.
    ways: Vec<Way>,
    /// Those from here on have got to the end of the word.
    live: usize,
    letters_left: usize,
}

impl Walk {
    /// Passes `each` the text and the list of readings of every form with the skeleton of `word`.
    pub fn each_form(
        &mut self,
        index: &Index,
        word: &str,
        mut each: impl FnMut(&mut dyn Iterator<Item = char>, Position),
    ) -> Result<(), EvalError> {
        self.walk(index, word, |_| true).ok_or_else(too_many)?;
        let mut backwards = Vec::new();
        for mut place in self.live..self.ways.len() {
            let way = self.ways[place];
            if let Some(list) = index
                .automaton()
                .end(way.at)
                .filter(|_| way.owed.is_empty())
            {
                while place != 0 {
                    backwards.push(self.ways[place].character);
                    place = self.ways[place].before as usize;
                }
                self.letters_left =
                    (self.letters_left.checked_sub(backwards.len())).ok_or_else(too_many)?;
                each(&mut backwards.drain(..).rev(), list);
            }
        }
        Ok(())
    }

    /// Whether `text` looks like the first words of a longer form.
    #[inline]
    pub fn may_continue(&mut self, index: &Index, text: &str) -> bool {
        let automaton = index.automaton();
        let has_break = |way: &Way| way.owed.is_empty() && automaton.has_break(way.at);
        automaton.start.leads_to_break
            && self.walk(index, text, |at| at.leads_to_break).is_some()
            && self.ways[self.live..].iter().any(has_break)
    }

    /// Goes only where `is_promising` allows. `None` if there are too many ways.
    #[inline]
    fn walk(
        &mut self,
        index: &Index,
        word: &str,
        is_promising: impl Fn(Position) -> bool,
    ) -> Option<()> {
        let (lookalikes, automaton) = (Lookalikes::of(index), index.automaton());
        let allowed = MAX_LETTERS + LETTERS_FOR_EACH_BYTE * word.len();
        let ways = &mut self.ways;
        let try_each = |ways: &mut Vec<Way>, before: usize, letters: &[Letter]| {
            let from = ways[before].at;
            for letter in letters {
                if let Some(at) = automaton
                    .follow(from, letter.label)
                    .filter(|&at| is_promising(at))
                {
                    ways.push(Way {
                        at,
                        character: letter.character,
                        before: before as u32,
                        owed: letter.rest,
                    });
                }
            }
        };
        ways.clear();
        ways.push(Way {
            at: automaton.start,
            character: ' ',
            before: 0,
            owed: &[],
        });
        let mut skeleton = word.chars().flat_map(|it| Character::of(it).skeleton());
        let mut live = 0;
        while live < ways.len() {
            let mut place = live;
            while let Some(way) = ways.get(place) {
                if way.owed.is_empty() {
                    try_each(ways, place, lookalikes.without_skeleton());
                }
                place += 1;
                allowed.checked_sub(ways.len())?;
            }
            let Some(&next) = skeleton.next() else { break };
            for place in std::mem::replace(&mut live, ways.len())..live {
                match ways[place] {
                    Way { owed: [], .. } => try_each(ways, place, lookalikes.starting_with(next)),
                    way @ Way {
                        owed: [first, owed @ ..],
                        ..
                    } if *first == next => ways.push(Way { owed, ..way }),
                    _ => {}
                }
                allowed.checked_sub(ways.len())?;
            }
        }
        (self.live, self.letters_left) = (live, allowed - ways.len());
        Some(())
    }
}

#[cold]
fn too_many() -> EvalError {
    let reason =
        format!("the forms that look like it come to more than the limit of {MAX_LETTERS} letters");
    eval_error(EvalErrorKind::SizeLimit, reason)
}
