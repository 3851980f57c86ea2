//! From a form to the shown queries that spell it.

use std::fmt;
use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::engine::{Engine, query_too_long};
use crate::format::form_index::{self, FormIndex, Spelling};
use crate::notation::normalize;
use crate::shown::Shown;
use crate::{
    Answer, EvalError, EvalErrorKind, Lexicon, Limits, MAX_QUERY_BYTES, MAX_THREADS, Value,
};

/// How many shown queries an index of forms may cover.
pub const MAX_INDEXED_QUERIES: u64 = 50_000_000;

/// Evaluates every shown query, and returns the section that indexes their forms.
pub fn index_forms(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
) -> Result<Vec<u8>, EvalError> {
    let shown = lexicon.shown()?;
    let count = shown.count();
    if count > MAX_INDEXED_QUERIES {
        let reason = format!(
            "{count} shown queries are more than the limit of {MAX_INDEXED_QUERIES} for analysis"
        );
        return Err(EvalError::new(EvalErrorKind::SizeLimit, reason));
    }
    let share = count
        .div_ceil(threads.clamp(1, MAX_THREADS) as u64)
        .max(10_000);
    let spell_from = |start: u64| {
        spell(
            &mut Engine::new(lexicon, limits),
            shown,
            start..count.min(start + share),
        )
    };
    let spellings = std::thread::scope(|scope| {
        let spawn = |start| {
            (
                start,
                Builder::new().spawn_scoped(scope, move || spell_from(start)),
            )
        };
        let others: Vec<_> = (share..count).step_by(share as usize).map(spawn).collect();
        let mut spellings = spell_from(0)?;
        for (start, thread) in others {
            spellings.extend(match thread {
                Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic))?,
                Err(_) => spell_from(start)?,
            });
        }
        Ok(spellings)
    })?;
    Ok(form_index::write(spellings, count as u32))
}

fn spell(
    engine: &mut Engine,
    shown: &Shown,
    numbers: Range<u64>,
) -> Result<Vec<Spelling>, EvalError> {
    let mut spellings = Vec::new();
    let mut buffers = Default::default();
    for number in numbers {
        shown.select(engine, number)?;
        if let Some(value) = engine.answer().value()? {
            spellings.push(Spelling::new(form_of(value, &mut buffers), number as u32));
        }
    }
    Ok(spellings)
}

/// An accent that is an atom of its own composes with the letter before it.
fn form_of<'b>(value: Value, [joined, normalized]: &'b mut [String; 2]) -> &'b str {
    joined.clear();
    value.join_into("", joined);
    normalize(joined, normalized)
}

/// The lexicon's stored index, or else one that is built now and kept.
pub(crate) fn ensure_form_index(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
) -> Result<FormIndex<'_>, EvalError> {
    let count = lexicon.shown()?.count();
    let fits = |index: &FormIndex| u64::from(index.queries) == count;
    if let Some(stored) = lexicon.image().form_index.filter(fits) {
        return Ok(stored);
    }
    let built = lexicon.built_form_index(|| index_forms(lexicon, limits, threads))?;
    Ok(FormIndex::read(built).expect("an index that was just written is well formed"))
}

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
            index: ensure_form_index(lexicon, engine.limits(), 1)?,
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
        let allowance = engine.limits().max_steps.max(Limits::default().max_steps);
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
    /// A form longer than [`MAX_QUERY_BYTES`] is an error.
    #[inline]
    pub fn for_each(self, mut each: impl FnMut(&Answer)) -> Result<(), EvalError> {
        if self.form.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        self.analyzer.analyze(self.form, |answer, _| {
            each(answer);
            Ok(())
        })
    }
}

impl fmt::Debug for Analyses<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Analyses");
        fields.field("form", &self.form).finish_non_exhaustive()
    }
}
