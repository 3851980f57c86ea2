//! From a form to the shown queries that spell it.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::engine::{Answer, Engine};
use crate::format::form_index::{self, FormIndex, Spelling};
use crate::notation::normalize;
use crate::shown::Shown;
use crate::{EvalError, EvalErrorKind, Lexicon, Limits, Value};

/// How many shown queries an index of forms may cover.
pub const MAX_INDEXED_QUERIES: u64 = 50_000_000;
const MAX_THREADS: usize = 64;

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
pub fn ensure_form_index(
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

/// Buffers that are kept from one form to the next.
#[derive(Default)]
pub struct Analyzer {
    /// The engine's lexicon, held apart so that it can be borrowed while the engine runs.
    lexicon: Option<Lexicon>,
    wanted: String,
    found: [String; 2],
}

impl Analyzer {
    /// Brings into the processor's cache what up to `LOOK_AHEAD` forms will need.
    pub fn prefetch(engine: &Engine, forms: &[&str]) -> Result<(), EvalError> {
        let lexicon = engine.lexicon();
        let (shown, index) = (
            lexicon.shown()?,
            ensure_form_index(lexicon, engine.limits(), 1)?,
        );
        let node = |number: u32| {
            shown
                .nodes
                .get((number as usize).checked_div(shown.paths.len())?)
        };
        let records = index
            .first_candidates(forms)
            .map(|number| node(number).map_or(0, |node| node.record));
        lexicon.image().nodes.prefetch_records(&records);
        Ok(())
    }

    /// Calls `each` for every analysis, in order. An analyzer serves one engine only.
    pub fn analyze(
        &mut self,
        engine: &mut Engine,
        form: &str,
        mut each: impl FnMut(&Answer, Value) -> Result<(), EvalError>,
    ) -> Result<(), EvalError> {
        let lexicon = &*self.lexicon.get_or_insert_with(|| engine.lexicon().clone());
        let limits = engine.limits();
        let (shown, index) = (lexicon.shown()?, ensure_form_index(lexicon, limits, 1)?);
        let form = normalize(form, &mut self.wanted);
        let (mut wasted, mut lowest) = (0, 0);
        for number in index.candidates(form) {
            shown.select(engine, number.into())?;
            let answer = engine.answer();
            match answer.value()? {
                Some(value) if number >= lowest && form_of(value, &mut self.found) == form => {
                    lowest = number + 1;
                    each(&answer, value)?;
                }
                // Rare in an honest index, but an altered one could list slow queries without end.
                _ => wasted += 1 + engine.effort() + self.found[0].len() as u64 / 10,
            }
            if wasted > limits.max_steps.max(Limits::default().max_steps) {
                let reason =
                    "the index of forms is damaged: its wrong entries used up the limit on steps";
                return Err(EvalError::new(EvalErrorKind::StepLimit, reason.to_owned()));
            }
        }
        Ok(())
    }
}
