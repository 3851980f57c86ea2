//! From a form to the shown queries that spell it.

use std::fmt;

use crate::engine::{Engine, query_too_long};
use crate::format::form_index::FormIndex;
use crate::indexing::{Failures, ensure_form_index, form_of};
use crate::notation::{is_space, normalize};
use crate::shown::Shown;
use crate::{Answer, EvalError, EvalErrorKind, Lexicon, MAX_QUERY_BYTES, Value};

/// Looks forms up in one lexicon, with its index found once.
pub(crate) struct Analyzer<'a> {
    shown: &'a Shown,
    index: FormIndex<'a>,
    engine: &'a mut Engine,
    wanted: String,
    found: [String; 2],
}

impl<'a> Analyzer<'a> {
    /// `engine` is one of `lexicon`, which is held apart so that it can be borrowed while that runs.
    pub fn new(lexicon: &'a Lexicon, engine: &'a mut Engine) -> Result<Self, EvalError> {
        Ok(Self {
            shown: lexicon.shown()?,
            index: ensure_form_index(lexicon, engine.limits(), 1, Failures::Refused)?.0,
            engine,
            wanted: String::new(),
            found: Default::default(),
        })
    }

    /// Brings into the processor's cache what up to `LOOK_AHEAD` forms will need.
    pub fn prefetch(&self, forms: &[impl AsRef<str>]) {
        let Shown { nodes, paths, .. } = self.shown;
        let node = |number: u32| nodes.get((number as usize).checked_div(paths.len())?);
        let candidates = self.index.first_candidates(forms);
        let records = candidates.map(|number| node(number).map_or(0, |node| node.record));
        let image = self.engine.lexicon().image();
        image.nodes.prefetch_records(&records);
    }

    /// Calls `each` for every analysis, in order.
    pub fn analyze(
        &mut self,
        form: &str,
        mut each: impl FnMut(&Answer, Value) -> Result<(), EvalError>,
    ) -> Result<(), EvalError> {
        let engine = &mut *self.engine;
        let allowance = engine.limits().generous_steps();
        let form = normalize(form, &mut self.wanted);
        let (mut wasted, mut lowest) = (0, 0);
        for number in self.index.candidates(form) {
            self.shown.select(engine, number.into())?;
            let answer = engine.answer();
            match answer.value()? {
                Some(value) if number >= lowest && form_of(value, &mut self.found) == form => {
                    lowest = number + 1;
                    each(&answer, value)?;
                }
                // Rare in an honest index, but an altered one could list slow queries without end.
                _ => wasted += 1 + engine.effort() + self.found[0].len() as u64 / 10,
            }
            if wasted > allowance {
                let reason =
                    "the index of forms is damaged: its wrong entries used up the limit on steps";
                return Err(EvalError::new(EvalErrorKind::StepLimit, reason.to_owned()));
            }
        }
        Ok(())
    }
}

/// The analyses of one form of [`Evaluator::analyze_each`](crate::Evaluator::analyze_each),
/// which are found when they are asked for.
pub struct Analyses<'a, 'lexicon> {
    pub(crate) analyzer: &'a mut Analyzer<'lexicon>,
    pub(crate) form: &'a str,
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
        let (mut form, mut is_known) = (self.form, false);
        loop {
            self.analyzer.analyze(form, |answer, _| {
                each(answer);
                is_known = true;
                Ok(())
            })?;
            if is_known || !(form.starts_with(is_space) || form.ends_with(is_space)) {
                return Ok(());
            }
            form = form.trim_matches(is_space);
        }
    }
}

impl fmt::Debug for Analyses<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Analyses");
        fields.field("form", &self.form).finish_non_exhaustive()
    }
}
