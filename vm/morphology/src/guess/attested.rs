//! Measuring how far the entry on trial is from a word's attested forms.

use super::class::Class;
use super::error::GuessError;
use super::evidence::Evidence;
use super::survey::Survey;
use super::trial::{Probe, Trial};
use datr_machine::format::Image;

/// How badly an entry fits. The lesser is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Misfit {
    /// The sum of [`Wanted::distance`], in which all the gaps count as one.
    pub distance: usize,
    /// Whether it has a gap where a form is expected.
    pub lacks_cells: bool,
}

impl Misfit {
    /// Only a perfect fit is below this.
    pub const LEAST_FLAW: Self = Self {
        distance: 0,
        lacks_cells: true,
    };

    pub fn at(distance: usize) -> Self {
        let lacks_cells = false;
        Self {
            distance,
            lacks_cells,
        }
    }
}

/// The evidence in the lexicon's terms.
pub struct Attested {
    pub wanted: Vec<Wanted>,
    expected: Vec<Probe>,
    /// The survey's numbers for the cells that have forms, if it has them all as cells of forms.
    numbers: Option<Vec<usize>>,
}

impl Attested {
    pub fn new(image: &Image, survey: &Survey, evidence: &Evidence) -> Result<Self, GuessError> {
        let wanted = evidence.wanted(image)?;
        let number = |wanted: &Wanted| {
            let mut cells = survey.form_cells.iter().copied();
            cells.find(|&it| {
                survey.cells[it].path == wanted.cell.path && survey.cells[it].conditions.is_empty()
            })
        };
        let numbers = wanted.iter().filter(|it| !it.forms.is_empty()).map(number);
        Ok(Self {
            numbers: numbers
                .collect::<Option<Vec<_>>>()
                .filter(|it| !it.is_empty()),
            expected: evidence.expected(image),
            wanted,
        })
    }

    /// Rules out most classes of other parts of speech without running them.
    pub fn may_be_of(&self, class: &Class) -> bool {
        let has_cell = |number| class.cells.binary_search(number).is_ok();
        (self.numbers.as_ref()).is_none_or(|it| class.cells.is_empty() || it.iter().any(has_cell))
    }

    /// None if it is not below `limit`, or the entry is of another part of speech.
    pub fn misfit(
        &self,
        image: &Image,
        lemma: &Probe,
        limit: Misfit,
        trial: &mut Trial,
    ) -> Option<Misfit> {
        let (mut misfit, mut has_gap_to_add) = (Misfit::at(0), false);
        // The gaps come last here, since most classes have failed by then.
        for wanted in self.wanted.iter().rev() {
            let is_gap = wanted.forms.is_empty();
            if is_gap && has_gap_to_add {
                break;
            }
            let distance = wanted.distance(image, trial);
            // One sentence often states all the gaps.
            has_gap_to_add = is_gap && distance > 0;
            misfit.distance += if has_gap_to_add { 1 } else { distance };
            if misfit >= limit {
                return None;
            }
        }
        let mut has_value = |cell: &Probe| trial.each_form(image, cell, |_| {});
        let cells = self.wanted.iter().filter(|it| it.cell.path != lemma.path);
        let with_forms = cells.clone().filter(|it| !it.forms.is_empty());
        let mut own = Vec::from_iter(with_forms.map(|it| &it.cell));
        if own.is_empty() {
            own.extend(cells.map(|it| &it.cell).chain(&self.expected));
        }
        if !own.is_empty() && !own.into_iter().any(&mut has_value) {
            return None;
        }
        misfit.lacks_cells = !self.expected.iter().all(has_value);
        (misfit < limit).then_some(misfit)
    }

    /// What all the forms start with.
    pub fn shared_stem(&self) -> Option<&str> {
        let forms = self
            .wanted
            .iter()
            .flat_map(|it| &it.forms)
            .map(String::as_str);
        let shared = forms.reduce(|one, other| {
            let len = one
                .bytes()
                .zip(other.bytes())
                .take_while(|(a, b)| a == b)
                .count();
            &one[..one.floor_char_boundary(len)]
        });
        shared.filter(|it| !it.is_empty())
    }
}

/// A cell, and what it must hold.
#[derive(Clone)]
pub struct Wanted {
    pub cell: Probe,
    /// None for a gap.
    pub forms: Vec<String>,
    /// Whether it may have further variants, as the lemma may.
    pub is_open: bool,
}

impl Wanted {
    pub fn new(cell: Probe, forms: Vec<String>) -> Self {
        let is_open = false;
        Self {
            cell,
            forms,
            is_open,
        }
    }

    /// How far the entry on trial is from it: 0 if it is right, 1 if it ends in the right letter,
    /// and so may only need another stem, and otherwise 2.
    pub fn distance(&self, image: &Image, trial: &mut Trial) -> usize {
        let (mut found, mut has_other, mut ends_alike) = (Vec::new(), false, false);
        let mut is_first = true;
        let has_value = trial.each_form(image, &self.cell, |form| {
            match self.forms.iter().position(|it| it == form) {
                Some(0) if self.forms.len() == 1 => {}
                Some(place) => found.extend((!found.contains(&place)).then_some(place)),
                None => has_other |= is_first || !self.is_open,
            }
            let last = form.chars().next_back();
            ends_alike |= self.forms.iter().any(|it| it.chars().next_back() == last);
            is_first = false;
        });
        let is_right = match self.forms.len() {
            0 => !has_value && !trial.has_failed,
            1 => has_value && !has_other,
            count => found.len() == count && !has_other,
        };
        usize::from(!is_right) + usize::from(!is_right && !ends_alike)
    }
}
