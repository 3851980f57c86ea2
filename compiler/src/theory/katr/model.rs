//! What a KATR theory has beyond the terms of DATR.

use datr_machine::format::katr::{PutBack, Quantity, SandhiRule};
use hashbrown::HashMap;

use crate::source::Span;
use crate::theory::{NameId, Term};

/// What a left side has beside the elements that take atoms. A plain path has none of it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Details {
    pub is_set: bool,
    pub keeps: bool,
    pub raise: u32,
    /// For each of those elements, or empty if all are plain.
    pub elements: Vec<(Quantity, PutBack<NameId>)>,
    pub absent: Vec<NameId>,
}

#[derive(Default)]
pub struct Katr {
    details: Vec<Details>,
    numbers: HashMap<Details, u32>,
    plain: Details,
    /// Those of `#sandhi`, then those of `#alternative`.
    pub rules: Vec<(SandhiRule<NameId>, Span)>,
    /// The variables that anything mentions.
    pub used_variables: Vec<NameId>,
}

impl Katr {
    /// The term that ends a left side with these details. Equal details give equal terms.
    pub(super) fn term_for(&mut self, mut details: Details) -> Option<Term> {
        if details.elements.iter().all(|it| *it == Default::default()) {
            details.elements.clear();
        }
        let details = Some(details).filter(|details| *details != self.plain)?;
        let number = self.numbers.entry(details).or_insert_with_key(|details| {
            self.details.push(details.clone());
            self.details.len() as u32 - 1
        });
        Some(Term::Details(*number))
    }

    /// The elements of a left side that take atoms, and the rest.
    pub fn split<'t>(&self, left: &'t [Term]) -> (&'t [Term], &Details) {
        match left {
            [elements @ .., Term::Details(number)] => (elements, &self.details[*number as usize]),
            elements => (elements, &self.plain),
        }
    }
}
