//! Choosing the model for a new lemma.

use std::fmt;

use super::class::Class;
use super::entry::lineage;
use super::error::{GuessError, GuessErrorKind};
use super::evidence::Evidence;
use super::fitting::{Candidate, Fitting};
use super::letters::{require_lemma, require_quotable};
use super::naming::TakenNames;
use super::ranking::{Ranking, Votes};
use super::trial::Trial;
use super::writer::Writer;
use super::{Guess, Learnt};
use crate::Lexicon;
use datr_machine::Limits;
use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::NodeKind;
use datr_machine::notation::{normalize, shortened};

/// By how many letters a part of a stem may differ from the model's, if no model fits better.
pub const SLACK: usize = 4;

/// What a guess is held to.
enum Like {
    Any,
    Word(Box<Class>),
    /// For each class, how many steps below the node it stands, if it inherits from it.
    Heirs(NodeId, Vec<Option<usize>>),
}

impl Like {
    /// As [`Ranking::classes`], but heirs come in the order of their nearness to the class.
    fn classes(&self, ranking: &Ranking, lemma: &str, all: bool, votes: &mut Votes) -> Vec<u32> {
        let Self::Heirs(_, steps) = self else {
            return ranking.classes(lemma, all, votes);
        };
        let mut ranked = ranking.classes(lemma, true, votes);
        ranked.retain(|&class| steps[class as usize].is_some());
        ranked.sort_by_key(|&class| steps[class as usize]);
        ranked
    }
}

/// Writes entries for new words, on one thread. It gives no name twice, so all its entries can be
/// added to the theory together.
pub struct Guesser {
    lexicon: Lexicon,
    like: Like,
    trial: Trial,
    votes: Votes,
    names: TakenNames,
}

impl Guesser {
    /// The first for a lexicon learns from its words, and later ones share what that has learnt.
    /// It fails if the lexicon gives nothing to go by.
    pub fn new(lexicon: &Lexicon, limits: Limits) -> Result<Self, GuessError> {
        if Learnt::ranking(lexicon)?.models.classes.is_empty() {
            let reason = "the theory gives nothing to go by: \
                no shown node has a lemma and forms that are made from its own atoms";
            return Err(GuessError::new(GuessErrorKind::NoModel, reason.to_owned()));
        }
        Ok(Self {
            lexicon: lexicon.clone(),
            like: Like::Any,
            trial: Trial::new(limits),
            votes: Votes::default(),
            names: TakenNames::new(),
        })
    }

    /// Takes this word as the model from now on. If the node is a class, it takes the likeliest of
    /// the words that inherit from it most directly; and with no node, of all words.
    pub fn set_model(&mut self, node: Option<&str>) -> Result<(), GuessError> {
        let Some(node) = node else {
            self.like = Like::Any;
            return Ok(());
        };
        let (image, models) = (
            self.lexicon.image(),
            &Learnt::ranking(&self.lexicon)?.models,
        );
        let (found, name) = (
            image.nodes.find(normalize(node, &mut String::new())),
            shortened(node),
        );
        let node =
            (found.filter(|&node| image.kind(node) == NodeKind::Theory)).ok_or_else(|| {
                GuessError::new(
                    GuessErrorKind::UnknownNode,
                    format!("there is no node `{name}`"),
                )
            })?;
        let steps_below = |class: &Class| {
            let mut line = lineage(image, class.entry.node);
            line.position(|heir| image.parents(heir.shape).any(|parent| parent == node))
        };
        let steps = Vec::from_iter(models.classes.iter().map(steps_below));
        let has_heirs = steps.iter().any(Option::is_some);
        let is_class = has_heirs && image.nodes.is_hidden(node);
        let word =
            (!is_class).then(|| Class::of_word(image, &models.survey, node, &mut self.trial));
        self.like = match word.flatten() {
            Some(class) => Like::Word(Box::new(class)),
            None if has_heirs => Like::Heirs(node, steps),
            None => {
                let reason = format!(
                    "`{name}` gives nothing to go by: neither it nor a word that inherits from it \
                     has a lemma and forms that are made from its own atoms"
                );
                return Err(GuessError::new(GuessErrorKind::NoModel, reason));
            }
        };
        Ok(())
    }

    /// The likeliest entry for a lemma, which is taken in NFC and without the white space around it.
    pub fn guess(&mut self, lemma: &str) -> Result<Guess, GuessError> {
        let (lemma, buffer) = (require_lemma(lemma)?, &mut String::new());
        let (lexicon, lemma) = (self.lexicon.clone(), normalize(lemma, buffer));
        let (image, ranking) = (lexicon.image(), Learnt::ranking(&lexicon)?);
        require_quotable(image.notation, lemma)?;
        self.trial.effort = 0;
        let known = ranking.models.known(image, lemma, &mut self.trial);
        let mut attempts = [(false, 0), (true, 0), (true, SLACK)].into_iter();
        let found =
            attempts.find_map(|(all, slack)| self.attempt(image, ranking, lemma, all, slack));
        let mut guess = found.ok_or_else(|| self.no_fit(lemma))?;
        guess.known = known.map(|node| image.nodes.name(node).to_owned());
        Ok(guess)
    }

    /// The entry that gives what is known of a word: that of the likeliest class that fits, or else
    /// the shortest that exceptions make of one. A stem that mends several cells is preferred.
    ///
    /// ```
    /// use datr_vm::{Limits, guess::{Evidence, Guesser}};
    ///
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
    /// let mut evidence = Evidence::new();
    /// evidence.form(["mor", "past", "part"], "stalken");
    /// let guess = Guesser::new(&lexicon, Limits::default())?.guess_from("stalk", &evidence)?;
    /// assert_eq!(guess.entry, "Stalk: <> == EnVerb  <mor root> == stalk.\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn guess_from(&mut self, lemma: &str, evidence: &Evidence) -> Result<Guess, GuessError> {
        let guess = self.with_fitting(lemma, evidence, |fitting, writer, candidates| {
            let known = writer
                .models
                .known(writer.image, writer.lemma, writer.trial);
            let mut guess = fitting.best(candidates, writer)?;
            guess.known = known.map(|node| writer.image.nodes.name(node).to_owned());
            Some(guess)
        });
        guess?.ok_or_else(|| self.no_fit(lemma))
    }

    /// How sure each form of a guess is, from 0 to 1: the share of the classes that fit the
    /// evidence as well as any and give that form too, weighted by how likely they are.
    pub fn certainty(
        &mut self,
        guess: &Guess,
        evidence: &Evidence,
    ) -> Result<Vec<f32>, GuessError> {
        self.with_fitting(&guess.lemma, evidence, |fitting, writer, candidates| {
            fitting.agreement(candidates, &guess.forms, writer.trial)
        })
    }

    fn with_fitting<T>(
        &mut self,
        lemma: &str,
        evidence: &Evidence,
        work: impl FnOnce(&Fitting, &mut Writer, &[Candidate]) -> T,
    ) -> Result<T, GuessError> {
        let (lemma, buffer) = (require_lemma(lemma)?, &mut String::new());
        let (image, lemma) = (self.lexicon.image(), normalize(lemma, buffer));
        let ranking = Learnt::ranking(&self.lexicon)?;
        let models = &ranking.models;
        require_quotable(image.notation, lemma)?;
        let fitting = Fitting::new(image, models, lemma, evidence)?;
        let candidates = match &self.like {
            Like::Word(class) => vec![(&**class, None)],
            like => {
                let mut ranked = like.classes(ranking, lemma, false, &mut self.votes);
                ranked.extend(like.classes(ranking, lemma, true, &mut self.votes));
                let mut seen = vec![false; models.classes.len()];
                ranked.retain(|&class| !std::mem::replace(&mut seen[class as usize], true));
                Vec::from_iter(
                    ranked
                        .iter()
                        .map(|&it| (&models.classes[it as usize], Some(it))),
                )
            }
        };
        self.trial.effort = 0;
        let mut writer = Writer {
            image,
            models,
            lemma,
            slack: SLACK,
            taken: &mut self.names,
            trial: &mut self.trial,
        };
        Ok(work(&fitting, &mut writer, &candidates))
    }

    /// Tries the classes that have votes for the lemma, or else `all`.
    fn attempt(
        &mut self,
        image: &Image,
        ranking: &Ranking,
        lemma: &str,
        all: bool,
        slack: usize,
    ) -> Option<Guess> {
        let mut writer = Writer {
            image,
            models: &ranking.models,
            lemma,
            slack,
            taken: &mut self.names,
            trial: &mut self.trial,
        };
        if let Like::Word(class) = &self.like {
            return writer.after_word(class, &class.entry);
        }
        let ranked = self.like.classes(ranking, lemma, all, &mut self.votes);
        (ranked.into_iter()).find_map(|class| writer.after_class(class))
    }

    fn no_fit(&self, lemma: &str) -> GuessError {
        let name = |node| shortened(self.lexicon.image().nodes.name(node));
        let models = match &self.like {
            Like::Any => "no word's entry can".to_owned(),
            Like::Word(class) => format!("the entry of `{}` cannot", name(class.entry.node)),
            Like::Heirs(node, _) => format!("no entry that inherits from `{}` can", name(*node)),
        };
        let reason = format!(
            "{models} be made to give `{}` and its forms",
            shortened(lemma)
        );
        GuessError::new(GuessErrorKind::NoFit, reason)
    }
}

impl fmt::Debug for Guesser {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Guesser").finish_non_exhaustive()
    }
}
