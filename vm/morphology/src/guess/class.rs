//! The words that inflect alike, and the entry that a new one of them would have.

use std::cmp::Ordering;

use super::entry::Entry;
use super::letters::{Digraphs, has_several_letters, morphs};
use super::pattern::{Parts, Rewrite};
use super::recipe::{Fill, PieceRoles, Recipe, piece_texts};
use super::survey::Survey;
use super::trial::Trial;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::notation::normalize;

/// Words whose entries have one outline and one recipe.
pub struct Class {
    pub recipe: Recipe,
    /// The entry of its first word.
    pub entry: Entry,
    pub lemma_cell: usize,
    pub size: u32,
    /// The cells in which its first word has a form.
    pub cells: Vec<usize>,
    /// Whether it inherits from a word with a gloss or the like, which a new word would get too.
    pub inherits_facts: bool,
    /// For each piece, how many more of its words spell it in letters than do not.
    spelt: Vec<i32>,
}

/// How the lexicon as a whole writes its stems.
#[derive(Default)]
pub struct Habits {
    pub digraphs: Digraphs,
    spelt: i64,
}

impl Class {
    /// With no words yet, but with the entry on trial.
    pub fn new(recipe: Recipe, lemma_cell: usize, trial: &Trial) -> Self {
        Self {
            spelt: vec![0; recipe.fills.len()],
            recipe,
            entry: trial.entry.clone(),
            lemma_cell,
            size: 0,
            cells: Vec::new(),
            inherits_facts: false,
        }
    }

    /// The class that one word would be alone.
    pub fn of_word(
        image: &Image,
        survey: &Survey,
        node: NodeId,
        trial: &mut Trial,
    ) -> Option<Self> {
        trial.effort = 0;
        let roles = PieceRoles::find(image, survey, [node].into_iter(), trial)?;
        trial.load(image, node)?;
        let lemma = trial.lemma(image, &survey.cells[roles.lemma_cell])?;
        let recipe = roles.recipe(&lemma, &piece_texts(image, trial)?)?;
        let mut class = Self::new(recipe, roles.lemma_cell, trial);
        class.add(image, trial, &mut Habits::default());
        class.find_cells(image, survey, trial, |_, _| {});
        Some(class)
    }

    /// Counts the word on trial as a member.
    pub fn add(&mut self, image: &Image, trial: &Trial, habits: &mut Habits) {
        self.size += 1;
        for (piece, fill) in self.recipe.fills.iter().enumerate() {
            let atoms = trial.piece(image, piece);
            let longer = atoms
                .atoms()
                .filter(|atom| has_several_letters(atom))
                .count();
            let vote = match fill {
                Fill::Constant(_) | Fill::Copied => 0,
                _ if 2 * longer >= atoms.len() => -1,
                // One letter could be either.
                _ if atoms.len() == 1 => 0,
                _ => {
                    atoms.atoms().for_each(|atom| habits.digraphs.learn(atom));
                    1
                }
            };
            self.spelt[piece] += vote;
            habits.spelt += i64::from(vote);
        }
    }

    /// Finds its cells, and passes `each` every form of its first word.
    pub fn find_cells(
        &mut self,
        image: &Image,
        survey: &Survey,
        trial: &mut Trial,
        mut each: impl FnMut(usize, &str),
    ) {
        if trial.is_spent() || trial.load(image, self.entry.node).is_none() {
            return;
        }
        for &cell in &survey.form_cells {
            let forms = trial.forms(image, &survey.cells[cell]);
            self.cells.extend((!forms.is_empty()).then_some(cell));
            forms.iter().for_each(|form| each(cell, form));
        }
    }

    /// Puts on trial the entry for `lemma` after `model`, which is one of its words.
    /// It fails unless the machine then gives that lemma.
    pub fn draft(
        &self,
        image: &Image,
        (survey, habits): (&Survey, &Habits),
        model: &Entry,
        (lemma, slack): (&str, usize),
        trial: &mut Trial,
    ) -> Option<()> {
        let parts = match &self.recipe.lemma {
            Some(pattern) => pattern.cut(lemma, slack)?,
            None => Default::default(),
        };
        let derive = |rewrite: &Rewrite, out: &mut String| {
            rewrite.cut(lemma, slack).map(|it| rewrite.write(&it, out))
        };
        self.fill(image, habits, model, (&parts, derive), trial)?;
        let cell = &survey.cells[self.lemma_cell];
        (trial.variant(image, cell, lemma)? == 0).then_some(())
    }

    /// Puts on trial the entry after `model` in which every stem is `stem`, whatever lemma that
    /// gives. It fails if the class has a stem in several parts.
    pub fn draft_on_stem(
        &self,
        image: &Image,
        habits: &Habits,
        (model, stem): (&Entry, &str),
        trial: &mut Trial,
    ) -> Option<()> {
        let mut parts = Parts::default();
        parts[0] = stem;
        let derive = |_: &Rewrite, out: &mut String| {
            stem.clone_into(out);
            Some(())
        };
        self.fill(image, habits, model, (&parts, derive), trial)
    }

    #[inline]
    fn fill(
        &self,
        image: &Image,
        habits: &Habits,
        model: &Entry,
        (parts, derive): (&Parts, impl Fn(&Rewrite, &mut String) -> Option<()>),
        trial: &mut Trial,
    ) -> Option<()> {
        let [mut derived, mut normalized] = [const { String::new() }; 2];
        trial.start(model);
        for (fill, spelt) in self.recipe.fills.iter().zip(&self.spelt) {
            let text = match fill {
                Fill::Constant(_) | Fill::Copied => {
                    trial.copy_piece(model);
                    continue;
                }
                Fill::Part(part) => parts[*part],
                Fill::Derived(rewrite) => {
                    derive(rewrite, &mut derived)?;
                    normalize(&derived, &mut normalized)
                }
            };
            if text.is_empty() {
                return None;
            }
            let own = model.atoms(trial.entry.pieces.len());
            if spelt.cmp(&0).then(habits.spelt.cmp(&0)) == Ordering::Greater {
                trial.replace_piece(image, model, habits.digraphs.atoms(text));
            } else if own.len() == 1 {
                trial.replace_piece(image, model, [text].into_iter());
            } else {
                let own = Vec::from_iter(own.iter().map(|&atom| trial.texts(image).of(atom)));
                trial.replace_piece(image, model, morphs(text, &own).into_iter());
            }
        }
        Some(())
    }
}
