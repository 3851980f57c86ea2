//! Choosing the class that fits a word's attested forms.
//!
//! With `sank` as the past of `sink`, the likeliest class gives `sinked`, and is put aside. That of
//! `sing` gives `sank`, and is taken at once. Had no class given it, those that came nearest would
//! each be [repaired](super::repair), and the shortest of their entries taken.

use std::cmp::Reverse;

use super::attested::{Attested, Misfit, Wanted};
use super::class::Class;
use super::entry::Entry;
use super::error::GuessError;
use super::evidence::{Evidence, probe};
use super::guesser::SLACK;
use super::models::Models;
use super::repair::Repair;
use super::source::Copies;
use super::stand_in::{Exception, Origin};
use super::trial::{Probe, Trial};
use super::writer::Writer;
use super::{Form, Guess};
use datr_machine::format::Image;

/// How many classes are repaired, and how many have a say in how certain a form is.
const SHORTLIST: usize = 8;
const MAX_VOTERS: usize = 16;
/// How much worse than the best a class may not fit, if it is to have a say.
const VOTING_MARGIN: usize = 2;
/// What is left of a class's vote for each step by which it fits worse than another.
const MISFIT_WEIGHT: f32 = 0.1;
/// An entry with more exceptions than this may have taken the wrong stem from its lemma.
const FEW_EXCEPTIONS: usize = 2;

/// A class, with its number unless the user has named its one word.
pub type Candidate<'a> = (&'a Class, Option<u32>);

/// Where the stems of an entry come from.
#[derive(Clone, Copy)]
enum Stems<'a> {
    Lemma,
    /// What all the forms start with, for a word whose lemma lacks the ending of its class.
    Shared(&'a str),
}

type Tried<'a> = (Misfit, Candidate<'a>);

/// What a class comes to with exceptions.
struct Repaired<'a> {
    candidate: Candidate<'a>,
    stems: Stems<'a>,
    sentences: usize,
    exceptions: usize,
    lacks_cells: bool,
}

pub struct Fitting<'a> {
    image: &'a Image<'a>,
    models: &'a Models,
    lemma: &'a str,
    evidence: &'a Evidence,
    attested: Attested,
}

impl<'a> Fitting<'a> {
    pub fn new(
        image: &'a Image,
        models: &'a Models,
        lemma: &'a str,
        evidence: &'a Evidence,
    ) -> Result<Self, GuessError> {
        Ok(Self {
            image,
            models,
            lemma,
            evidence,
            attested: Attested::new(image, &models.survey, evidence)?,
        })
    }

    pub fn best(&self, candidates: &[Candidate], writer: &mut Writer) -> Option<Guess> {
        for &candidate @ (class, _) in candidates {
            if self
                .misfit(class, Stems::Lemma, Misfit::LEAST_FLAW, writer.trial)
                .is_some()
                && let Some(guess) = self.write(candidate, Stems::Lemma, writer)
            {
                return Some(guess);
            }
        }
        let mut repaired = Vec::new();
        for stems in [
            Stems::Lemma,
            Stems::Shared(self.attested.shared_stem().unwrap_or(self.lemma)),
        ] {
            let nearest = self.nearest(candidates, stems, (SHORTLIST, usize::MAX), writer.trial);
            self.repair_each(&nearest, stems, &mut repaired, writer.trial);
            if repaired.iter().any(|it| it.exceptions <= FEW_EXCEPTIONS) {
                break;
            }
        }
        repaired.sort_by_key(|it| {
            let size = Reverse(it.candidate.0.size);
            (it.exceptions > 0, it.lacks_cells, it.sentences, size)
        });
        (repaired.into_iter()).find_map(|it| self.write(it.candidate, it.stems, writer))
    }

    /// For each form, the weighted share of the best fitting classes that give it.
    pub fn agreement(
        &self,
        candidates: &[Candidate],
        forms: &[Form],
        trial: &mut Trial,
    ) -> Vec<f32> {
        let voters = self.nearest(candidates, Stems::Lemma, (MAX_VOTERS, VOTING_MARGIN), trial);
        let least = voters.first().map_or(0, |it| it.0.distance);
        let cells = Vec::from_iter(forms.iter().map(|it| probe(self.image, &it.path)));
        // A class that nobody has seen yet has a vote too, so one lone model makes nothing certain.
        let (mut votes, mut total) = (vec![0.0; forms.len()], 1.0);
        for (&(misfit, (class, _)), place) in voters.iter().zip(1u8..) {
            let left = MISFIT_WEIGHT.powi((misfit.distance - least + least.min(1)) as i32);
            let weight = class.size as f32 / f32::from(place) * left;
            total += weight;
            self.draft(class, &class.entry, Stems::Lemma, trial);
            for ((form, cell), votes) in forms.iter().zip(&cells).zip(&mut votes) {
                let variant =
                    (cell.as_ref()).and_then(|it| trial.variant(self.image, it, &form.text));
                *votes += variant.map_or(0.0, |_| weight);
            }
        }
        votes.into_iter().map(|votes| votes / total).collect()
    }

    /// The `count` classes that fit best, and of equals the likelier. It need not find those that
    /// are a `margin` further off than the best.
    fn nearest<'c>(
        &self,
        candidates: &[Candidate<'c>],
        stems: Stems,
        (count, margin): (usize, usize),
        trial: &mut Trial,
    ) -> Vec<Tried<'c>> {
        let mut nearest = Vec::<Tried>::new();
        for &candidate @ (class, _) in candidates {
            let furthest = nearest
                .first()
                .map_or(usize::MAX, |it| it.0.distance.saturating_add(margin));
            let last = nearest.get(count - 1).map(|it| it.0);
            let limit = last
                .unwrap_or(Misfit::at(usize::MAX))
                .min(Misfit::at(furthest));
            if limit == Misfit::at(0) {
                break;
            }
            if let Some(misfit) = self.misfit(class, stems, limit, trial) {
                nearest.insert(
                    nearest.partition_point(|it| it.0 <= misfit),
                    (misfit, candidate),
                );
                nearest.truncate(count);
            }
        }
        nearest
    }

    /// Puts the entry of a class on trial, and measures it if it is below `limit`.
    fn misfit(
        &self,
        class: &Class,
        stems: Stems,
        limit: Misfit,
        trial: &mut Trial,
    ) -> Option<Misfit> {
        if !self.attested.may_be_of(class) {
            return None;
        }
        self.draft(class, &class.entry, stems, trial)?;
        let lemma_cell = &self.models.survey.cells[class.lemma_cell];
        self.attested.misfit(self.image, lemma_cell, limit, trial)
    }

    /// Adds each class that can be repaired into an entry as short as any so far.
    fn repair_each<'c>(
        &self,
        nearest: &[Tried<'c>],
        stems: Stems<'c>,
        repaired: &mut Vec<Repaired<'c>>,
        trial: &mut Trial,
    ) {
        for &(misfit, candidate @ (class, _)) in nearest {
            let limit = repaired.iter().map(|it| it.sentences).min();
            let drafted = self.draft(class, &class.entry, stems, trial);
            let run = |()| self.repair(class, trial).run(limit.unwrap_or(usize::MAX));
            if let Some(sentences) = drafted.and_then(run) {
                repaired.push(Repaired {
                    candidate,
                    stems,
                    sentences,
                    exceptions: trial.exceptions_of_form(),
                    lacks_cells: misfit.lacks_cells,
                });
            }
        }
    }

    fn write(
        &self,
        (class, number): Candidate,
        stems: Stems,
        writer: &mut Writer,
    ) -> Option<Guess> {
        let (mut model, trial) = (Entry::default(), &mut *writer.trial);
        let nearest = number.and_then(|it| self.models.nearest(self.lemma, it));
        model.read(self.image, nearest.unwrap_or(class.entry.node))?;
        self.draft(class, &model, stems, trial)?;
        self.repair(class, trial).run(usize::MAX)?;
        let mut needed = Vec::new();
        for wanted in &self.attested.wanted {
            wanted.distance(self.image, trial);
            needed.extend(&trial.read);
        }
        let copies = match self.evidence.has_all_facts {
            true => Copies::LeftOut,
            false => Copies::Marked,
        };
        writer.finish(class, copies, &needed)
    }

    /// Puts on trial the entry after `model`, with the word's facts.
    fn draft(&self, class: &Class, model: &Entry, stems: Stems, trial: &mut Trial) -> Option<()> {
        let (image, models, lemma) = (self.image, self.models, self.lemma);
        if self.evidence.has_all_facts && class.inherits_facts {
            return None;
        }
        match stems {
            Stems::Lemma => {
                let slack = [0, SLACK]
                    .into_iter()
                    .find(|&it| class.recipe.fits(lemma, it))?;
                let theory = (&models.survey, &models.habits);
                class.draft(image, theory, model, (lemma, slack), trial)?;
            }
            Stems::Shared(stem) => {
                class.draft_on_stem(image, &models.habits, (model, stem), trial)?
            }
        }
        for (path, text) in &self.evidence.facts {
            let path = Vec::from_iter(path.iter().map(|atom| trial.atom(image, atom)));
            let value = Some(vec![trial.atom(image, text)]);
            trial
                .exceptions
                .push(Exception::new(&path, value, Origin::Fact));
        }
        Some(())
    }

    fn repair<'r>(&'r self, class: &'r Class, trial: &'r mut Trial) -> Repair<'r> {
        let mut wanted = self.attested.wanted.clone();
        let cell = Probe::new(self.models.survey.cells[class.lemma_cell].path.clone());
        wanted.retain(|it| it.cell.path != cell.path || !it.forms.is_empty());
        if wanted.iter().all(|it| it.cell.path != cell.path) {
            let (forms, is_open) = (vec![self.lemma.to_owned()], true);
            wanted.push(Wanted {
                cell,
                forms,
                is_open,
            });
        }
        Repair {
            image: self.image,
            models: self.models,
            class,
            wanted,
            trial,
        }
    }
}
