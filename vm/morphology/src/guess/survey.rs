//! Finding out from a sample of words which paths give lemmas, and which give forms.
//!
//! If `Dog` has `dog` for `<sg>`, `dogs` for `<pl>` and `n` for `<cat>`, then `<sg>` spells its name and
//! is taken for the lemma. `<pl>` resembles that, so it is a form. `<cat>` is neither.

use std::collections::HashSet;

use super::entry::lineage;
use super::pattern::resembles;
use super::trial::{Probe, Trial};
use crate::conventions::lemma_symbols;
use datr_machine::EvalError;
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::patterns::Item;
use datr_machine::shown::Shown;

/// Of the left sides that words inherit, how many are tried as paths.
const MAX_LEFT_SIDES: usize = 256;
/// Of a word's values, how many are tried as its lemma.
const MAX_TRIED: usize = 16;

/// The paths of a theory, by what they are for.
pub struct Survey {
    /// The shown paths in order, and then some that are not shown.
    pub cells: Vec<Probe>,
    pub shown: usize,
    /// The first of these that a word has is its lemma.
    pub lemma_cells: Vec<usize>,
    /// Those whose values are forms of a word, unlike its gender or its gloss.
    pub form_cells: Vec<usize>,
}

impl Survey {
    pub fn new(
        image: &Image,
        shown: &Shown,
        sample: &[NodeId],
        trial: &mut Trial,
    ) -> Result<Self, EvalError> {
        let mut survey = Self {
            cells: shown_cells(image, shown)?,
            shown: shown.paths.len(),
            lemma_cells: Vec::new(),
            form_cells: Vec::new(),
        };
        survey.add_left_sides(image, sample);
        let cells = match survey.shown {
            0 => survey.cells.len(),
            shown => shown,
        };
        survey.lemma_cells = match lemma_symbols(image) {
            Some(path) => {
                let path = path.iter().copied().map(AtomId::symbol).collect();
                survey.cells.push(Probe::new(path));
                vec![survey.cells.len() - 1]
            }
            None => survey.find_lemma_cells(image, sample, trial),
        };
        survey.form_cells = survey.find_form_cells(image, sample, cells, trial);
        Ok(survey)
    }

    fn add_left_sides(&mut self, image: &Image, sample: &[NodeId]) {
        let mut paths: HashSet<_> = self.cells.iter().map(|cell| cell.path.clone()).collect();
        let mut shapes = HashSet::new();
        let nodes = sample.iter().flat_map(|&node| lineage(image, node));
        for node in nodes.filter(|node| shapes.insert(node.shape)) {
            let shape = image.shapes.at(node.shape);
            for rank in (0..shape.table.sentences).take(MAX_LEFT_SIDES) {
                let atoms = image.left_side(shape, rank).map(|item| match item {
                    Item::Atom(id) => Some(AtomId::symbol(id)),
                    _ => None,
                });
                if self.cells.len() == self.shown + MAX_LEFT_SIDES {
                    return;
                }
                let path = atoms.collect::<Option<Vec<_>>>();
                if let Some(path) = path.filter(|path| paths.insert(path.clone())) {
                    self.cells.push(Probe::new(path));
                }
            }
        }
    }

    /// Each word votes for the paths that have its likeliest lemma.
    fn find_lemma_cells(&self, image: &Image, sample: &[NodeId], trial: &mut Trial) -> Vec<usize> {
        let mut votes = vec![0; self.cells.len()];
        for &node in sample {
            if trial.is_spent() || trial.load(image, node).is_none() {
                continue;
            }
            let values = Vec::from_iter(self.cells.iter().enumerate().filter_map(|(at, cell)| {
                let value = trial.lemma(image, cell)?;
                (!trial.read.is_empty()).then_some((at, value))
            }));
            let lemma = self.likeliest_lemma(image.nodes.name(node), &values);
            for (cell, _) in values.iter().filter(|(_, value)| Some(&**value) == lemma) {
                votes[*cell] += 1;
            }
        }
        let mut cells = Vec::from_iter((0..votes.len()).filter(|&cell| votes[cell] > 0));
        cells.sort_by_key(|&cell| std::cmp::Reverse(votes[cell]));
        cells
    }

    /// The value that spells the node's name, or else the first shown one. One that a shown form
    /// resembles is preferred, since a node may be named after its gloss.
    fn likeliest_lemma<'v>(&self, name: &str, values: &'v [(usize, String)]) -> Option<&'v str> {
        let name = name.to_lowercase();
        let named = values.iter().find(|it| it.1.to_lowercase() == name);
        let shown = Vec::from_iter(
            values
                .iter()
                .filter(|it| it.0 < self.shown || self.shown == 0),
        );
        let is_central = |(cell, lemma): &&(usize, String)| {
            let mut others = shown
                .iter()
                .filter(|other| other.0 != *cell)
                .take(MAX_TRIED);
            others.any(|other| resembles(&other.1, lemma) && resembles(lemma, &other.1))
        };
        let mut tried = named
            .into_iter()
            .chain(shown.iter().copied())
            .take(MAX_TRIED);
        let only = shown.first().copied().filter(|_| self.shown == 1);
        Some(&tried.find(is_central).or(named).or(only)?.1)
    }

    /// The cells whose value resembles the lemma in a good share of the words that have one.
    fn find_form_cells(
        &self,
        image: &Image,
        sample: &[NodeId],
        count: usize,
        trial: &mut Trial,
    ) -> Vec<usize> {
        let mut tallies = vec![(0, 0); count];
        trial.effort = 0;
        for &node in sample {
            let Some((_, lemma)) = trial
                .load(image, node)
                .and_then(|()| self.lemma(image, trial))
            else {
                continue;
            };
            for (cell, (alike, all)) in self.cells.iter().zip(&mut tallies) {
                if let Some(form) = trial.lemma(image, cell) {
                    *alike += usize::from(!trial.read.is_empty() && resembles(&form, &lemma));
                    *all += 1;
                }
            }
        }
        let is_form = |&cell: &usize| matches!(tallies[cell], (alike, all) if 3 * alike > all);
        (0..count).filter(is_form).collect()
    }

    /// The lemma of the entry on trial, and its cell.
    pub fn lemma(&self, image: &Image, trial: &mut Trial) -> Option<(usize, String)> {
        let mut cells = self.lemma_cells.iter();
        cells.find_map(|&cell| Some((cell, trial.lemma(image, &self.cells[cell])?)))
    }
}

fn shown_cells(image: &Image, shown: &Shown) -> Result<Vec<Probe>, EvalError> {
    let atoms = |path: &str| -> Result<Vec<AtomId>, EvalError> {
        let texts = Shown::path_atoms(image.notation, path)?;
        let symbols = texts.iter().filter_map(|text| image.symbols.find(text));
        Ok(symbols.map(AtomId::symbol).collect())
    };
    let cell = |(place, path): (usize, &String)| {
        let tests = shown.paths.guard(place).into_iter().flatten();
        let conditions = tests.map(|test| Ok((atoms(&test.path)?, test.value.clone())));
        Ok(Probe {
            path: atoms(path)?,
            conditions: conditions.collect::<Result<_, EvalError>>()?,
        })
    };
    shown.paths.iter().enumerate().map(cell).collect()
}
