//! From a form to the answers of the shown queries that spell it.
//!
//! This is what an [`Evaluator`](crate::Evaluator) offers: the index gives the readings, and each
//! is evaluated, since an answer has its value.

use std::fmt;

use datr_machine::engine::query_too_long;
use datr_machine::notation::{is_space, normalize};
use datr_machine::{Answer, Engine, EvalError, MAX_QUERY_BYTES, Shown, Value};

use crate::index::{Automaton, WalkPoint};

/// The readings of a form, whichever way its letters are composed, and failing that without the
/// white space around it.
#[inline]
pub(crate) fn find_exact(index: &Automaton, form: &str, buffer: &mut String) -> Option<WalkPoint> {
    index
        .find(form)
        .or_else(|| Some(find_respelt(index, form, buffer)?.0))
}

/// The rest of [`find_exact`], for a form that the index lacks as it stands.
/// Also returns the form as the index has it.
pub(crate) fn find_respelt<'a>(
    index: &Automaton,
    form: &'a str,
    buffer: &'a mut String,
) -> Option<(WalkPoint, &'a str)> {
    let composed = normalize(form, buffer);
    let spellings = [composed, composed.trim_matches(is_space)].into_iter();
    (spellings.filter(|&it| !std::ptr::eq(it, form))).find_map(|it| Some((index.find(it)?, it)))
}

/// The analyses of one form of [`Evaluator::analyze_each`](crate::Evaluator::analyze_each),
/// which are found when they are asked for.
pub struct Analyses<'a, 'lexicon> {
    pub(crate) engine: &'a mut Engine,
    pub(crate) shown: &'lexicon Shown,
    pub(crate) index: &'lexicon Automaton<'lexicon>,
    pub(crate) form: &'a str,
    pub(crate) buffer: &'a mut String,
}

impl Analyses<'_, '_> {
    /// Passes `each` every shown query that spells the form, in the order of a dump.
    /// If none does, the form is tried without the white space around it.
    /// A form longer than [`MAX_QUERY_BYTES`] is an error.
    #[inline]
    pub fn for_each(self, mut each: impl FnMut(&Answer)) -> Result<(), EvalError> {
        if self.form.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let list = find_exact(self.index, self.form, self.buffer);
        self.evaluate(list, |answer, _| {
            each(answer);
            Ok(())
        })
    }

    /// Passes `each` the answer and the value of every query in a list of readings.
    #[inline]
    pub(crate) fn evaluate(
        self,
        list: Option<WalkPoint>,
        mut each: impl FnMut(&Answer, Value) -> Result<(), EvalError>,
    ) -> Result<(), EvalError> {
        for square in list.into_iter().flat_map(|list| self.index.squares(list)) {
            (self.shown).select(self.engine, self.index.grid.query(square))?;
            let answer = self.engine.answer();
            // Only an altered index lists a query that has none.
            if let Some(value) = answer.value()? {
                each(&answer, value)?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Analyses<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Analyses");
        fields.field("form", &self.form).finish_non_exhaustive()
    }
}
