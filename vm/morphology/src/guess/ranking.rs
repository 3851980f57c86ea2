//! Which classes a new lemma is likely to belong to.
//!
//! The known lemmas vote for their own classes, and those that end like the new one count most: for
//! `stalk`, `walk` says more than `kick`, and `kick` more than `jump`. The beginning, the length and
//! the capital of the lemma then tip the scale. The weights were chosen by cross-validation on tables
//! of five languages.

use super::class::Class;
use super::models::Models;
use super::traits::{self, Traits};
use super::trie::{Scores, Trie, Voters, key};
use crate::Lexicon;
use datr_machine::EvalError;
use datr_machine::Loaded;

/// See [`Trie::new`].
const ENDING_DOUBT: f32 = 2.5;
const BEGINNING_DOUBT: f32 = 1.0;
/// A lexicon of about this many words is a list of examples, where the irregular ones crowd out
/// the others. There an ending counts for less, and the size of a class for more.
const FEW_WORDS: f32 = 50.0;
/// The beginning of a word says less than its end, and never that a class is impossible.
const BEGINNING_POWER: f32 = 0.7;
const LEAST_LIFT: f32 = 0.01;
/// How much of their votes the classes that differ only at the front lend each other.
const KIN_SHARE: f32 = 0.3;
const MAX_RIVALS: usize = 8;
/// What is left of the votes for a lone exception, unless the new word is a compound of it.
const LONE_WEIGHT: f32 = 0.1;
/// What it is worth to have a letter that a class needs inside its words, such as a vowel.
const INNER_WEIGHT: f32 = 2.0;
/// The share of the votes that all words cast, whatever their ending.
const EVERY_WORD: f32 = 0.001;

pub struct Ranking {
    pub models: Models,
    traits: Vec<Traits>,
    /// For each class, what its votes are multiplied by, and whether it is a lone exception.
    weights: Vec<(f32, bool)>,
    /// From the end of a lemma to its class, and from its beginning to the front of that.
    endings: Trie,
    beginnings: Trie,
    front_shares: Vec<f32>,
    /// The share of all forms that have something at the front.
    fronted: f32,
    classes_by_back: Vec<Vec<u32>>,
}

/// What the known words say about one lemma.
#[derive(Default)]
pub struct Votes {
    classes: Scores,
    fronts: Scores,
}

impl Ranking {
    pub fn new(lexicon: &Lexicon) -> Result<Self, EvalError> {
        let (mut beginnings, mut traits) = (Vec::new(), Vec::new());
        let mut models = Models::new(lexicon, |lemma, class| {
            traits.resize_with(traits.len().max(class as usize + 1), Traits::default);
            traits[class as usize].add(lemma);
            beginnings.push((key(lemma.chars()), class));
        })?;
        traits::finish(lexicon.image(), &mut models, &mut traits);

        let mut front_shares = vec![0.0; traits.len()];
        let mut classes_by_back = vec![Vec::new(); traits.len()];
        for (class, number) in traits.iter().zip(0..) {
            front_shares[class.front as usize] += class.share;
            classes_by_back[class.back as usize].push(number);
        }
        for (_, label) in &mut beginnings {
            *label = traits[*label as usize].front;
        }
        let smallness = (FEW_WORDS / models.words.len() as f32).min(1.0);
        let weigh = |Class { recipe, size, .. }: &Class| {
            let by_size = (*size as f32).powf(0.7 * smallness);
            let weight = by_size * INNER_WEIGHT.powi(recipe.inner_constants() as i32);
            (weight, *size == 1 && recipe.has_exceptions())
        };
        let endings = models.words.iter().map(|word| (word.ending, word.class));
        let doubt = ENDING_DOUBT + smallness;
        Ok(Self {
            weights: models.classes.iter().map(weigh).collect(),
            endings: Trie::new(endings.collect(), Voters::Branches, doubt),
            beginnings: Trie::new(beginnings, Voters::Words, BEGINNING_DOUBT),
            fronted: traits.iter().map(|it| it.share * it.fronted).sum(),
            models,
            traits,
            front_shares,
            classes_by_back,
        })
    }

    /// Asks the end of a lemma alone, which is enough for [`by_ending`](Self::by_ending).
    pub fn vote(&self, lemma: &str, votes: &mut Votes) {
        (self.endings).vote(&key(lemma.chars().rev()), &mut votes.classes);
    }

    #[inline]
    pub fn by_ending(&self, lemma: &str, class: u32, votes: &Votes) -> f32 {
        let (traits, (weight, is_lone)) =
            (&self.traits[class as usize], self.weights[class as usize]);
        let score = (votes.classes.of(class) + EVERY_WORD * traits.share) * weight;
        match is_lone && !traits.is_compound(lemma) {
            true => score * LONE_WEIGHT,
            false => score,
        }
    }

    /// The classes that have votes and fit, or else all, with the likeliest first.
    ///
    /// It chooses what is done to the back of the word, and then what is put at its front. A wrong
    /// prefix spoils one form of a German verb, but the wrong stem spoils half of them.
    pub fn classes(&self, lemma: &str, all: bool, votes: &mut Votes) -> Vec<u32> {
        self.vote(lemma, votes);
        (self.beginnings).vote(&key(lemma.chars()), &mut votes.fronts);
        let traits = |class: u32| &self.traits[class as usize];
        let own = |class| self.by_ending(lemma, class, votes) * traits(class).suit(lemma);
        let lift = |class| {
            let front = traits(class).front;
            votes.fronts.of(front) / self.front_shares[front as usize] + LEAST_LIFT
        };
        let fits = |class: &u32| self.models.classes[*class as usize].recipe.fits(lemma, 0);
        let classes = match all {
            true => Vec::from_iter(0..self.traits.len() as u32),
            false => Vec::from_iter(votes.classes.labels.iter().copied().filter(fits)),
        };
        let mut backs = Scores::default();
        for class in classes {
            let by_beginning = lift(class).powf(BEGINNING_POWER * self.fronted.sqrt());
            backs.add(traits(class).back, own(class) * by_beginning);
        }
        let kin_in_order = |back: u32| {
            let mut kin = self.classes_by_back[back as usize].clone();
            let votes: f32 = kin.iter().map(|&class| own(class)).sum();
            let words: f32 = kin.iter().map(|&class| traits(class).share).sum();
            sort_by_score(&mut kin, |class| {
                let lent = KIN_SHARE * votes * (traits(class).share / words).sqrt();
                (own(class) + lent) * lift(class).powf(BEGINNING_POWER)
            });
            kin
        };
        self.in_order(&backs)
            .into_iter()
            .flat_map(kin_in_order)
            .collect()
    }

    /// Of the likeliest, that comes first which can be expected to get most forms right.
    fn in_order(&self, backs: &Scores) -> Vec<u32> {
        let mut order = backs.labels.clone();
        sort_by_score(&mut order, |back| backs.of(back));
        let rivals = order[..order.len().min(MAX_RIVALS)].to_vec();
        let traits = |back: u32| &self.traits[self.classes_by_back[back as usize][0] as usize];
        sort_by_score(&mut order[..rivals.len()], |back| {
            let if_right = |&rival: &u32| backs.of(rival) * traits(rival).shared_with(traits(back));
            rivals.iter().map(if_right).sum()
        });
        order
    }
}

/// Highest first. No score is negative, so its bits are in the order of its value.
fn sort_by_score(items: &mut [u32], score: impl Fn(u32) -> f32) {
    items.sort_by_cached_key(|&item| std::cmp::Reverse(score(item).to_bits()));
}
