//! Adding exceptions to the entry on trial until it gives the attested forms.
//!
//! Say it gives `ziehtest` where `zogst` is attested. That cell could be stated. But on its way the
//! machine asked the entry for `<pst_stem>`, and got `ziehte`, which leaves `st`. So
//! `<pst_stem> == zog` is tried too, and kept since it mends at least as many cells.

use super::attested::Wanted;
use super::class::Class;
use super::gaps;
use super::letters::has_several_letters;
use super::models::Models;
use super::recipe::Fill;
use super::stand_in::{Asked, Exception, Origin};
use super::trial::{Probe, Trial};
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::format::patterns::Item;

/// Of more exceptions than this, none is tested for whether later ones have made it idle.
const MAX_PRUNED: usize = 32;

pub struct Repair<'a> {
    pub image: &'a Image<'a>,
    pub models: &'a Models,
    pub class: &'a Class,
    pub wanted: Vec<Wanted>,
    pub trial: &'a mut Trial,
}

impl Repair<'_> {
    /// How many sentences the entry then has, unless it cannot be mended within `limit`.
    pub fn run(mut self, limit: usize) -> Option<usize> {
        let mut wrong = self.wrong_cells();
        while let Some(&cell) = wrong.first() {
            if self.trial.is_spent() || self.sentences() > limit {
                return None;
            }
            let path = self.wanted[cell].cell.path.clone();
            if self.is_stated(&path) {
                return None;
            }
            let mut best: Option<(Vec<usize>, Vec<Exception>)> = None;
            for exceptions in self.shortcuts(cell) {
                let left = self.wrong_with(&exceptions);
                let fewest = best.as_ref().map_or(wrong.len(), |it| it.0.len());
                // Gaps must be stated in any case, even if cells that refer to them then break.
                let is_gap = self.wanted[cell].forms.is_empty() && best.is_none();
                if !left.contains(&cell) && (left.len() < fewest || is_gap) {
                    best = Some((left, exceptions));
                }
            }
            let plain = vec![self.statement(cell)];
            let left = self.wrong_with(&plain);
            let (left, exceptions) = match best {
                Some(best) if best.0.len() <= left.len() => best,
                _ => (left, plain),
            };
            let cells = self.wanted.len();
            exceptions.iter().for_each(|it| self.keep_longer_cells(it));
            self.trial.exceptions.extend(exceptions);
            wrong = match self.wanted.len() == cells {
                true => left,
                false => self.wrong_cells(),
            };
        }
        self.prune();
        Some(self.sentences())
    }

    fn wrong_cells(&mut self) -> Vec<usize> {
        let is_wrong = |&cell: &usize| self.wanted[cell].distance(self.image, self.trial) > 0;
        (0..self.wanted.len()).filter(is_wrong).collect()
    }

    fn wrong_with(&mut self, exceptions: &[Exception]) -> Vec<usize> {
        let before = self.trial.exceptions.len();
        self.trial.exceptions.extend_from_slice(exceptions);
        let wrong = self.wrong_cells();
        self.trial.exceptions.truncate(before);
        wrong
    }

    fn is_stated(&self, path: &[AtomId]) -> bool {
        self.trial.exceptions.iter().any(|it| it.is_for(path))
    }

    /// Those that bear on forms. An exception that replaces a sentence of the model adds none.
    fn sentences(&self) -> usize {
        let (image, fills) = (self.image, &self.class.recipe.fills);
        let shape = image.shapes.at(self.trial.entry.node.shape);
        let replaces = |exception: &Exception| {
            (0..shape.table.sentences).any(|rank| {
                let atoms = image.left_side(shape, rank).map(|item| match item {
                    Item::Atom(id) => Some(AtomId::symbol(id)),
                    _ => None,
                });
                (atoms.collect::<Option<Vec<_>>>()).is_some_and(|path| exception.is_for(&path))
            })
        };
        let exceptions = self.trial.exceptions.iter();
        let added = exceptions.filter(|it| it.origin == Origin::Form && !replaces(it));
        let copied = fills.iter().filter(|it| **it == Fill::Copied).count();
        (shape.table.sentences as usize + added.count()).saturating_sub(copied)
    }

    /// The sentence for one cell.
    fn statement(&mut self, cell: usize) -> Exception {
        let (image, wanted) = (self.image, &self.wanted[cell]);
        let separator = image.conventions.variant_separator.map(AtomId::symbol);
        let mut value = Vec::new();
        for form in &wanted.forms {
            value.extend(separator.filter(|_| !value.is_empty()));
            value.push(self.trial.atom(image, form));
        }
        let value = (!value.is_empty()).then_some(value);
        Exception::new(&wanted.cell.path, value, Origin::Form)
    }

    /// Other ways to mend a cell, which may mend more. The deepest stem comes first.
    fn shortcuts(&mut self, cell: usize) -> Vec<Vec<Exception>> {
        let (image, wanted) = (self.image, self.wanted[cell].clone());
        if wanted.forms.is_empty() {
            return gaps::ways_to_state(self, &wanted.cell.path);
        }
        self.trial.asked = Some(Vec::new());
        let given = self.trial.forms(image, &wanted.cell);
        let (asked, mut tried) = (self.trial.asked.take(), vec![wanted.cell.path]);
        let mut shortcuts = Vec::new();
        for Asked { path, matched, .. } in asked.iter().flatten().rev() {
            let attested = self.wanted.iter().position(|it| it.cell.path == *path);
            let path = &path[..attested.map_or(*matched, |_| path.len())];
            if path.is_empty() || tried.iter().any(|it| it == path) || self.is_stated(path) {
                continue;
            }
            tried.push(path.to_vec());
            let exceptions = match (attested, given.first()) {
                (Some(other), _) => vec![self.statement(other)],
                (_, Some(given)) => self.stems(path, given, &wanted.forms[0]),
                _ => Vec::new(),
            };
            shortcuts.extend(exceptions.into_iter().map(|it| vec![it]));
        }
        shortcuts
    }

    /// The values of `path` that would turn the form `given` into the one that is `wanted`.
    fn stems(&mut self, path: &[AtomId], given: &str, wanted: &str) -> Vec<Exception> {
        let image = self.image;
        // The start of a cell's path would give its one form to cells that nobody has attested.
        if self
            .unattested_under(path)
            .any(|it| it.path.len() > path.len())
        {
            return Vec::new();
        }
        let Some(old) = self.trial.lemma(image, &Probe::new(path.to_vec())) else {
            return Vec::new();
        };
        let value = self.trial.value(image);
        let is_spelt = value.len() > 1 && !value.atoms().any(has_several_letters);
        let stems = given.match_indices(&old).filter_map(|(at, _)| {
            let stem = wanted.strip_prefix(&given[..at])?;
            (stem.strip_suffix(&given[at + old.len()..])).filter(|it| !it.is_empty())
        });
        let exception = |stem| {
            let atoms = match is_spelt {
                true => Vec::from_iter(self.models.habits.digraphs.atoms(stem)),
                false => vec![stem],
            };
            let value = atoms.iter().map(|atom| self.trial.atom(image, atom));
            Exception::new(path, Some(value.collect()), Origin::Form)
        };
        stems.map(exception).collect()
    }

    /// The shown cells that start with `path`, and of which nothing is known.
    fn unattested_under(&self, path: &[AtomId]) -> impl Iterator<Item = &Probe> {
        let survey = &self.models.survey;
        let under = (survey.cells[..survey.shown].iter()).filter(|it| it.path.starts_with(path));
        under.filter(|cell| self.wanted.iter().all(|it| it.cell.path != cell.path))
    }

    /// A form for the cell `<pl>` would also answer `<pl def>`, which must keep what it has now.
    fn keep_longer_cells(&mut self, exception: &Exception) {
        let survey = &self.models.survey;
        let mut shown = survey.cells[..survey.shown].iter();
        let Some(cell) = shown.find(|it| exception.is_for(&it.path)) else {
            return;
        };
        let longer = (self.unattested_under(&cell.path)).filter(|it| it.path != cell.path);
        for cell in Vec::from_iter(longer.map(|it| Probe::new(it.path.clone()))) {
            let mut forms = self.trial.forms(self.image, &cell);
            forms.dedup();
            self.wanted.push(Wanted::new(cell, forms));
        }
    }

    /// Drops the exceptions that later ones have made needless.
    fn prune(&mut self) {
        let count = self.trial.exceptions.len();
        for place in (0..count).rev().skip(1).filter(|_| count <= MAX_PRUNED) {
            if self.trial.exceptions[place].origin == Origin::Form {
                let exception = self.trial.exceptions.remove(place);
                if !self.wrong_cells().is_empty() {
                    self.trial.exceptions.insert(place, exception);
                }
            }
        }
    }
}
