//! Learning the classes of a lexicon from its words.

use std::collections::{HashMap, HashSet};

use super::class::{Class, Habits};
use super::entry::lineage;
use super::gaps::mixins;
use super::naming::Reserved;
use super::recipe::{Fill, PieceRoles, piece_texts};
use super::survey::Survey;
use super::trial::Trial;
use super::trie::{Key, key, shared_letters};
use crate::Lexicon;
use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::ShapeId;
use datr_machine::{EvalError, Limits};

/// Of more nodes than this, an even sample is taken.
const MAX_WORDS: usize = 200_000;
const MAX_CLASSES: usize = 20_000;
/// How many words of each family are experimented on, and how many in all show what paths are for.
const TRIED_IN_FAMILY: usize = 4;
const MAX_SURVEYED: usize = 400;
/// Of the words whose lemmas end as a new one does, how many are looked at for the same lemma.
const MAX_NAMESAKES: usize = 64;

pub struct KnownWord {
    /// The letters of its lemma, last first.
    pub ending: Key,
    pub node: NodeId,
    pub class: u32,
}

pub struct Models {
    pub survey: Survey,
    pub habits: Habits,
    pub classes: Vec<Class>,
    /// In the order of their endings.
    pub words: Vec<KnownWord>,
    pub reserved: Reserved,
    /// The nodes that stand beside a class, as `No_plural` does in `<> == Noun No_plural`.
    pub mixins: Vec<NodeId>,
}

impl Models {
    /// Passes `each` the lemma and the class of every word.
    pub fn new(lexicon: &Lexicon, mut each: impl FnMut(&str, u32)) -> Result<Self, EvalError> {
        let (image, shown) = (lexicon.image(), lexicon.shown()?);
        let trial = &mut Trial::new(Limits::default());
        let families = families(image, &shown.nodes, trial);
        let mut models = Self {
            survey: Survey::new(image, shown, &leaves_of(image, &families), trial)?,
            habits: Habits::default(),
            classes: Vec::new(),
            words: Vec::new(),
            reserved: Reserved::default(),
            mixins: mixins(image),
        };
        trial.effort = 0;
        for family in &families {
            let tried = sample(family, TRIED_IN_FAMILY).copied();
            if let Some(roles) = PieceRoles::find(image, &models.survey, tried, trial) {
                models.add_family(image, family, &roles, trial, &mut each);
            }
        }
        models
            .words
            .sort_by_key(|word| u128::from_be_bytes(word.ending));
        models.find_heirs_of_facts(image);
        Ok(models)
    }

    fn find_heirs_of_facts(&mut self, image: &Image) {
        let has_facts = |word: &&KnownWord| {
            let fills = &self.classes[word.class as usize].recipe.fills;
            fills.contains(&Fill::Copied)
        };
        let words = self.words.iter().filter(has_facts);
        let words = HashSet::<_>::from_iter(words.map(|word| word.node));
        for class in self.classes.iter_mut().filter(|_| !words.is_empty()) {
            let mut ancestors = lineage(image, class.entry.node).skip(1);
            class.inherits_facts = ancestors.any(|node| words.contains(&node));
        }
    }

    fn add_family(
        &mut self,
        image: &Image,
        family: &[NodeId],
        roles: &PieceRoles,
        trial: &mut Trial,
        each: &mut impl FnMut(&str, u32),
    ) {
        let mut numbers = HashMap::new();
        let mut add = |node| {
            trial.load(image, node)?;
            let lemma = trial.lemma(image, &self.survey.cells[roles.lemma_cell])?;
            let recipe = roles.recipe(&lemma, &piece_texts(image, trial)?)?;
            let class = match numbers.get(&recipe) {
                Some(&class) => class,
                None if self.classes.len() == MAX_CLASSES => return None,
                None => {
                    let number = self.classes.len() as u32;
                    (self.classes).push(Class::new(recipe.clone(), roles.lemma_cell, trial));
                    *numbers.entry(recipe).or_insert(number)
                }
            };
            self.classes[class as usize].add(image, trial, &mut self.habits);
            let atoms = (0..trial.entry.pieces.len()).flat_map(|it| trial.piece(image, it).atoms());
            atoms.for_each(|atom| self.reserved.learn(atom));
            let ending = key(lemma.chars().rev());
            self.words.push(KnownWord {
                ending,
                node,
                class,
            });
            each(&lemma, class);
            Some(())
        };
        family.iter().for_each(|&node| _ = add(node));
    }

    /// The words before and after the place of a lemma, each starting with the nearest.
    fn around(
        &self,
        ending: &Key,
    ) -> (
        impl Iterator<Item = &KnownWord>,
        impl Iterator<Item = &KnownWord>,
    ) {
        let place = self.words.partition_point(|word| word.ending < *ending);
        (self.words[..place].iter().rev(), self.words[place..].iter())
    }

    /// The word of a class that shares the longest ending with a lemma.
    pub fn nearest(&self, lemma: &str, class: u32) -> Option<NodeId> {
        let (ending, is_member) = (key(lemma.chars().rev()), |word: &&KnownWord| {
            word.class == class
        });
        let (mut before, mut after) = self.around(&ending);
        let both = before
            .find(is_member)
            .into_iter()
            .chain(after.find(is_member));
        Some(
            both.max_by_key(|word| shared_letters(&word.ending, &ending))?
                .node,
        )
    }

    /// A word that has this lemma already.
    pub fn known(&self, image: &Image, lemma: &str, trial: &mut Trial) -> Option<NodeId> {
        let ending = key(lemma.chars().rev());
        let alike = self
            .around(&ending)
            .1
            .take_while(|word| word.ending == ending);
        let has_lemma = |word: &&KnownWord| {
            let cell = &self.survey.cells[self.classes[word.class as usize].lemma_cell];
            trial.load(image, word.node).is_some() && trial.variant(image, cell, lemma) == Some(0)
        };
        Some(alike.take(MAX_NAMESAKES).find(has_lemma)?.node)
    }
}

/// At most `count` items, evenly spread.
fn sample<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    let count = count.min(items.len()) as u64;
    (0..count).map(move |nth| &items[(nth * items.len() as u64 / count) as usize])
}

/// The nodes by their outlines, the commonest first. The compiler's shapes are not enough: it
/// splits a family by its constants, and gives a lone node no slots.
fn families(image: &Image, nodes: &[NodeId], trial: &mut Trial) -> Vec<Vec<NodeId>> {
    let (mut families, mut numbers) = (Vec::<Vec<NodeId>>::new(), HashMap::new());
    let mut outline = Vec::new();
    for &node in sample(nodes, MAX_WORDS) {
        if trial.is_spent() || trial.load(image, node).is_none() {
            continue;
        }
        trial.entry.write_outline(image, &mut outline);
        match numbers.get(&outline).copied() {
            Some(family) => Vec::push(&mut families[family as usize], node),
            None => {
                numbers.insert(outline.clone(), families.len() as u32);
                families.push(vec![node]);
            }
        }
    }
    families.sort_by_key(|family| std::cmp::Reverse(family.len()));
    families
}

/// Some nodes of each family that nothing inherits from, and so are no classes even if shown.
fn leaves_of(image: &Image, families: &[Vec<NodeId>]) -> Vec<NodeId> {
    let shapes = (0..image.shapes.count() as u32).map(ShapeId);
    let named: HashSet<_> = shapes
        .flat_map(|shape| image.references(shape))
        .map(|it| it.node)
        .collect();
    let leaves = families.iter().flat_map(|family| {
        let leaves = Vec::from_iter(family.iter().filter(|node| !named.contains(node)));
        Vec::from_iter(sample(&leaves, TRIED_IN_FAMILY).map(|&&node| node))
    });
    leaves.take(MAX_SURVEYED).collect()
}
