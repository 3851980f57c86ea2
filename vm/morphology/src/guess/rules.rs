//! Learning how the forms of a lexicon's words lead back to their lemmas.
//!
//! `tries` is a form of `try`, which gives the rule "take off `ies`, and add `y`". The rule notes the
//! class of `try` and the cells of `tries`. An unknown `defies` then suggests the lemma `defy`, in that class.

use std::collections::HashMap;

use super::letters::{Alphabet, is_capitalised, usually_capitalised};
use super::models::{KnownWord, Models};
use super::pattern::Rewrite;
use super::trial::Trial;
use super::trie::{Trie, Voters, key};
use datr_machine::Limits;
use datr_machine::format::Image;

/// Of more forms than this, those of an even sample of words are taken, and of one in each class.
const MAX_FORMS: usize = 300_000;
const MAX_USES: usize = 48;
const DOUBT: f32 = 1.5;
/// About how many forms do not fit a selective rule for each that does.
const SELECTIVE_WEIGHT: f32 = 20.0;

/// A way from a form to its lemma.
pub struct Rule {
    pub rewrite: Rewrite,
    /// The commonest first.
    pub uses: Vec<Use>,
    /// What it is worth that a form fits it, beyond what the end of the form has told.
    pub weight: f32,
    /// The share of its forms that start with a capital.
    pub capitalised: f32,
}

/// Where a rule holds in one class.
pub struct Use {
    pub class: u32,
    pub cells: Vec<usize>,
    /// The share of the class's words for which it holds.
    pub share: f32,
}

pub struct Rules {
    pub list: Vec<Rule>,
    /// From the end of a form to its rule.
    pub endings: Trie,
    pub alphabet: Alphabet,
}

impl Rules {
    pub fn new(image: &Image, models: &Models) -> Self {
        let (classes, stride) = (&models.classes, stride(models));
        let trial = &mut Trial::new(Limits::default());
        let (mut list, mut numbers, mut places) =
            (Vec::<Rule>::new(), HashMap::new(), HashMap::new());
        let (mut endings, mut alphabet) = (Vec::new(), Alphabet::default());
        let mut seen = vec![0u32; classes.len()];
        for word in &models.words {
            let seen = &mut seen[word.class as usize];
            let is_taken = seen.is_multiple_of(stride) && endings.len() < 2 * MAX_FORMS;
            *seen += 1;
            let paradigm = is_taken.then(|| paradigm(image, models, word, trial));
            let Some((lemma, forms)) = paradigm.flatten() else {
                continue;
            };
            for alike in forms.chunk_by(|one, next| one.0 == next.0) {
                let form = &alike[0].0;
                trial.effort += (form.len() * lemma.len() / 16) as u64;
                let number = *numbers
                    .entry(Rewrite::between(form, &lemma))
                    .or_insert_with_key(|rewrite| {
                        list.push(Rule::new(rewrite.clone()));
                        list.len() - 1
                    });
                let rule = &mut list[number];
                let place = *places
                    .entry((number, word.class))
                    .or_insert(rule.uses.len());
                rule.add(place, word.class, form, alike.iter().map(|it| it.1));
                endings.push((key(form.chars().rev()), number as u32));
                alphabet.learn(form);
            }
        }
        let capitalised: f32 = list.iter().map(|rule| rule.capitalised).sum();
        let usual = usually_capitalised(capitalised, endings.len() as f32);
        for rule in &mut list {
            rule.finish(usual, |class| classes[class as usize].size.div_ceil(stride));
        }
        Self {
            list,
            endings: Trie::new(endings, Voters::Branches, DOUBT),
            alphabet,
        }
    }
}

/// Of each class, one word in so many is taken.
fn stride(models: &Models) -> u32 {
    let classes = models.classes.iter();
    let forms = classes.map(|class| class.cells.len().saturating_mul(class.size as usize));
    let forms = forms.fold(0, usize::saturating_add);
    forms.div_ceil(MAX_FORMS).max(1) as u32
}

/// The lemma of a word, and its shown forms with their cells, sorted.
fn paradigm(
    image: &Image,
    models: &Models,
    word: &KnownWord,
    trial: &mut Trial,
) -> Option<(String, Vec<(String, usize)>)> {
    let (class, survey) = (&models.classes[word.class as usize], &models.survey);
    trial.load(image, word.node)?;
    let lemma = trial.lemma(image, &survey.cells[class.lemma_cell])?;
    let mut forms = Vec::new();
    for &cell in class.cells.iter().filter(|&&cell| cell < survey.shown) {
        let variants = trial.forms(image, &survey.cells[cell]).into_iter();
        forms.extend(variants.map(|form| (form, cell)));
    }
    forms.sort_unstable();
    Some((lemma, forms))
}

impl Rule {
    fn new(rewrite: Rewrite) -> Self {
        Self {
            weight: if rewrite.is_selective() {
                SELECTIVE_WEIGHT
            } else {
                1.0
            },
            rewrite,
            uses: Vec::new(),
            capitalised: 0.0,
        }
    }

    #[inline]
    pub fn fits(&self, form: &str) -> bool {
        (self.rewrite.cut(form, 0)).is_some_and(|parts| !parts[0].is_empty())
    }

    /// Until it is finished, its shares are counts.
    fn add(&mut self, place: usize, class: u32, form: &str, cells: impl Iterator<Item = usize>) {
        if place == self.uses.len() {
            let (cells, share) = (Vec::new(), 0.0);
            self.uses.push(Use {
                class,
                cells,
                share,
            });
        }
        let used = &mut self.uses[place];
        for cell in cells {
            if let Err(at) = used.cells.binary_search(&cell) {
                used.cells.insert(at, cell);
            }
        }
        used.share += 1.0;
        self.capitalised += f32::from(is_capitalised(form));
    }

    fn finish(&mut self, usually_capitalised: f32, words_in: impl Fn(u32) -> u32) {
        let forms: f32 = self.uses.iter().map(|used| used.share).sum();
        self.capitalised = (self.capitalised + 0.1 * usually_capitalised) / (forms + 0.1);
        self.uses
            .sort_by(|one, other| other.share.total_cmp(&one.share));
        self.uses.truncate(MAX_USES);
        for used in &mut self.uses {
            used.share /= words_in(used.class) as f32;
        }
    }
}
