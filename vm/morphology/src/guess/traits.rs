//! What the lemmas and forms of a class are like, apart from their endings.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::letters::{is_capitalised, usually_capitalised};
use super::models::Models;
use super::pattern::Rewrite;
use super::trial::Trial;
use datr_machine::Limits;
use datr_machine::format::Image;

/// Lemmas are sorted into so many lengths.
const LENGTHS: usize = 5;
/// The lengths of a class count as if it had so many words more, of any length.
const LENGTH_DOUBT: f32 = 20.0;

#[derive(Default)]
pub struct Traits {
    /// The lemma of its first word.
    lemma: String,
    /// Classes share this if they put the same before a word, such as German `ge-` or nothing.
    pub front: u32,
    /// They share this if they do the same to the rest of it.
    pub back: u32,
    /// The hashes that make up `back`, one for each form, sorted.
    forms: Vec<u64>,
    /// The share of its forms that have something at the front.
    pub fronted: f32,
    /// Its share of all words.
    pub share: f32,
    /// The share of its words with a capital, and how typical each length is of it.
    /// Both are counts until they are [finished](finish).
    capitalised: f32,
    lengths: [f32; LENGTHS],
}

fn length_of(lemma: &str) -> usize {
    (lemma.chars().count().saturating_sub(3) / 2).min(LENGTHS - 1)
}

impl Traits {
    /// Counts a word of the class.
    pub fn add(&mut self, lemma: &str) {
        if self.lemma.is_empty() {
            lemma.clone_into(&mut self.lemma);
        }
        self.capitalised += f32::from(is_capitalised(lemma));
        self.lengths[length_of(lemma)] += 1.0;
    }

    /// How well the case and the length of a lemma suit the class.
    pub fn suit(&self, lemma: &str) -> f32 {
        self.lengths[length_of(lemma)]
            * match is_capitalised(lemma) {
                true => self.capitalised,
                false => 1.0 - self.capitalised,
            }
    }

    /// The share of its forms that `other` makes in the same way, but for their fronts.
    pub fn shared_with(&self, other: &Self) -> f32 {
        let is_shared = |form: &&u64| other.forms.binary_search(form).is_ok();
        self.forms.iter().filter(is_shared).count() as f32 / self.forms.len().max(1) as f32
    }

    /// Whether a lemma is that of the first word, or ends in it with enough letters on either
    /// side for that to be no accident.
    pub fn is_compound(&self, lemma: &str) -> bool {
        let (mut letters, mut own) = (lemma.chars().rev(), self.lemma.chars().rev());
        let is_same = |a: char, b: char| a == b || a.to_lowercase().eq(b.to_lowercase());
        own.all(|letter| letters.next().is_some_and(|other| is_same(letter, other)))
            && matches!(
                (letters.count(), self.lemma.chars().count()),
                (0, _) | (2.., 3..)
            )
    }
}

/// Completes the traits of all classes, and on the way finds the cells of each.
pub fn finish(image: &Image, models: &mut Models, all: &mut [Traits]) {
    let words = models.words.len() as f32;
    let usual = usually_capitalised(all.iter().map(|it| it.capitalised).sum(), words);
    let share_of = |length: usize| all.iter().map(|it| it.lengths[length]).sum::<f32>() / words;
    let usual_lengths: [f32; LENGTHS] = std::array::from_fn(|length| share_of(length).max(0.001));
    let trial = &mut Trial::new(Limits::default());
    let (mut fronts, mut backs) = (HashMap::new(), HashMap::new());
    for (class, traits) in models.classes.iter_mut().zip(all) {
        let mut front = Vec::new();
        class.find_cells(image, &models.survey, trial, |cell, form| {
            let rewrite = Rewrite::between(&traits.lemma, form);
            if !rewrite.added_front().is_empty() {
                front.push(hash((cell, rewrite.added_front())));
            }
            traits.forms.push(hash((cell, rewrite.back())));
        });
        traits.forms.sort_unstable();
        traits.fronted = front.len() as f32 / traits.forms.len().max(1) as f32;
        traits.front = number(&mut fronts, hash(front));
        traits.back = number(&mut backs, hash(&traits.forms));
        let size = class.size as f32;
        traits.share = size / words;
        traits.capitalised = (traits.capitalised + usual) / (size + 1.0);
        for (own, usual) in traits.lengths.iter_mut().zip(usual_lengths) {
            *own = ((*own / usual + LENGTH_DOUBT) / (size + LENGTH_DOUBT)).sqrt();
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

fn number(numbers: &mut HashMap<u64, u32>, hash: u64) -> u32 {
    let next = numbers.len() as u32;
    *numbers.entry(hash).or_insert(next)
}
