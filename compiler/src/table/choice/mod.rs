//! Choosing how a sheet is laid out, by weighing every way to read it.
//!
//! ```text
//! walk     walk   VB
//! walks    walk   VBZ
//! walked   walk   VBD
//! ```
//!
//! The first row may be a header or not, so there are two [`Frame`]s. In each, `readings` gives the
//! columns every set of roles that the options and the headings leave open. `doubt` then adds up
//! what speaks against each reading:
//!
//! | Reading | Doubt | Because |
//! |---|---|---|
//! | form, lemma, features | 2.6 | this order is not UniMorph's |
//! | lemma, form, features | 6.2 | three lemmas would share one form, and be longer than it |
//! | a row for each word | 10.6 | there is no header, and `VBZ` is no form of `walks` |
//!
//! The reading with the least doubt is taken if the next is [`MARGIN`] behind. If not, or if it
//! rests on a guess that only the user can confirm, the sheet is refused with the options to give.

mod advice;
mod cautions;
mod doubt;
mod evidence;
mod first_row;
mod frame;
mod headers;
mod readings;
mod stated;
mod variation;

use std::rc::Rc;

pub use evidence::are_akin;
pub use frame::{Frame, Headed};

use super::layout::Role;
use super::options::ReadOptions;
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::sheet::Sheet;

const MARGIN: f32 = 1.5;

/// One way to read a sheet.
#[derive(Clone)]
pub struct Reading<'s, 'a> {
    pub frame: Rc<Frame<'s, 'a>>,
    /// One for each column of the frame.
    pub roles: Vec<Role>,
    pub is_wide: bool,
    /// Whether options and headings say where the lemma, the form and the features are.
    is_named: bool,
}

impl Reading<'_, '_> {
    /// From left to right.
    pub fn columns(&self, role: Role) -> impl Iterator<Item = &Headed> {
        let columns = self.frame.columns.iter().zip(&self.roles);
        columns.filter(move |it| *it.1 == role).map(|it| it.0)
    }

    /// The number of the first column with this role.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next().map(|column| column.number)
    }

    fn numbers(&self, roles: &[Role]) -> Vec<usize> {
        let columns = roles.iter().flat_map(|&role| self.columns(role));
        columns.map(|column| column.number).collect()
    }

    /// Whether it has the columns of `datrc dump --format tsv`.
    pub fn is_like_tsv_dump(&self) -> bool {
        self.roles == [Role::Lemma, Role::Features, Role::Form]
            && self.frame.header.is_none()
            && self.frame.sheet.as_unimorph().is_some()
    }
}

/// The likeliest reading, and why it cannot be taken if it cannot.
pub struct Choice<'s, 'a> {
    pub reading: Reading<'s, 'a>,
    pub refusal: Option<Problem>,
    /// Those of the row that may be the header.
    pub headings: Vec<String>,
}

/// `sample` is the first rows of the sheet, and is not empty.
pub fn choose<'s, 'a>(
    sheet: &'a Sheet,
    sample: &'s [Record<'a>],
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Choice<'s, 'a> {
    let frames = stated::frames(sheet, sample, options);
    let columns = frames.iter().flat_map(|frame| &frame.columns);
    let headings = columns.flat_map(Headed::names).collect();
    let readings = frames.into_iter().flat_map(readings::all);
    let mut weighed = Vec::from_iter(readings.map(|reading| (doubt::of(&reading), reading)));
    weighed.sort_by(|one, other| one.0.total_cmp(&other.0));
    let least = weighed[0].0;
    let plausible = weighed
        .into_iter()
        .take_while(|it| it.0 == least || it.0 < least + MARGIN - 0.01);
    let mut plausible = Vec::from_iter(plausible.map(|it| it.1));
    let mut refusal = advice::refusal(&plausible);
    let mut reading = plausible.swap_remove(0);
    if refusal.is_none() {
        refusal = variation::settle(&mut reading, warnings).err();
        cautions::warn(&reading, warnings);
    }
    Choice {
        reading,
        refusal,
        headings,
    }
}
