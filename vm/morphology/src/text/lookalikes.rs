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
use crate::index::{ArcLabel, Automaton, Index, WalkPoint};

/// How many letters the ways of one word may have in all, beside some for each of its own.
/// An altered index can have ways without end.
const MAX_LETTERS: usize = 250_000;
const LETTERS_FOR_EACH_BYTE: usize = 8;

/// A character of the index's alphabet.
#[derive(Clone, Copy)]
struct Letter {
    character: char,
    label: ArcLabel,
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

/// The start of a form that looks like the start of the word.
#[derive(Clone, Copy)]
struct Way {
    at: WalkPoint,
    /// Its last character, and how many come before that.
    character: char,
    depth: u32,
    /// How many letters of the word's skeleton it covers.
    covered: u32,
}

/// Keeps its memory from one word to the next.
#[derive(Default)]
pub struct Walk {
    skeleton: Vec<char>,
    /// Those still to be followed, the last first.
    ways: Vec<Way>,
    /// The characters of the way at hand.
    spelt: Vec<char>,
}

impl Walk {
    /// Passes `each` the text and the list of readings of every form with the skeleton of `word`.
    pub fn each_form(
        &mut self,
        index: &Index,
        word: &str,
        mut each: impl FnMut(&[char], WalkPoint),
    ) -> Result<(), EvalError> {
        let arrive = |spelt: &[char], at| {
            if let Some(list) = index.automaton().end(at) {
                each(spelt, list);
            }
        };
        (self.walk(index, word, |_| true, arrive)).ok_or_else(too_many)
    }

    /// Whether `text` looks like the first words of a longer form.
    #[inline(never)]
    pub fn may_continue(&mut self, index: &Index, text: &str) -> bool {
        let mut has_break = false;
        let arrive = |_: &[char], at| has_break |= index.automaton().has_break(at);
        let ended = self.walk(index, text, |at| at.leads_to_break, arrive);
        ended.is_some() && has_break
    }

    /// Goes only where `is_promising` allows, and passes `arrive` each way that covers the whole
    /// word. `None` if there are too many ways.
    #[inline]
    fn walk(
        &mut self,
        index: &Index,
        word: &str,
        is_promising: impl Fn(WalkPoint) -> bool,
        mut arrive: impl FnMut(&[char], WalkPoint),
    ) -> Option<()> {
        let (lookalikes, automaton) = (Lookalikes::of(index), index.automaton());
        let (skeleton, ways, spelt) = (&mut self.skeleton, &mut self.ways, &mut self.spelt);
        let mut letters_left = MAX_LETTERS + LETTERS_FOR_EACH_BYTE * word.len();
        skeleton.clear();
        for character in word.chars() {
            (Character::of(character).skeleton().iter()).for_each(|&it| skeleton.push(it));
        }
        ways.clear();
        spelt.clear();
        let (mut from, mut covered) = (automaton.start, 0);
        loop {
            let mut try_letter = |letter: &Letter, covered: usize| {
                if let Some(at) = automaton.follow(from, letter.label)
                    && is_promising(at)
                {
                    ways.push(Way {
                        at,
                        character: letter.character,
                        depth: spelt.len() as u32,
                        covered: covered as u32,
                    });
                }
            };
            for letter in lookalikes.without_skeleton() {
                try_letter(letter, covered);
            }
            if let [next, later @ ..] = &skeleton[covered..] {
                for letter in lookalikes.starting_with(*next) {
                    if letter.rest.is_empty() || later.starts_with(letter.rest) {
                        try_letter(letter, covered + 1 + letter.rest.len());
                    }
                }
            } else {
                letters_left = letters_left.checked_sub(spelt.len())?;
                arrive(spelt, from);
            }
            let Some(way) = ways.pop() else {
                return Some(());
            };
            letters_left = (letters_left.checked_sub(1)).filter(|&left| left >= ways.len())?;
            spelt.truncate(way.depth as usize);
            spelt.push(way.character);
            (from, covered) = (way.at, way.covered as usize);
        }
    }
}

#[cold]
fn too_many() -> EvalError {
    let reason =
        format!("the forms that look like it come to more than the limit of {MAX_LETTERS} letters");
    eval_error(EvalErrorKind::SizeLimit, reason)
}
