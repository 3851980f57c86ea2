//! From a form to the shown queries that spell it.

use std::fmt;

use crate::form_index::{Candidates, FormIndex, hash};
use crate::indexing::{Failures, ensure_form_index};
use crate::{Answer, EvalError, EvalErrorKind, Lexicon, MAX_QUERY_BYTES, Value};
use datr_machine::Loaded;
use datr_machine::engine::{Engine, LOOK_AHEAD, query_too_long};
use datr_machine::error::eval_error;
use datr_machine::format::nodes::Nodes;
use datr_machine::notation::{is_space, normalize};
use datr_machine::shown::Shown;

/// Passes `each` every word with its candidates in `index`. It takes the words in groups, and each
/// pass waits for memory once for a whole group. `prefetch` may add passes over the candidates.
#[inline(always)]
pub(crate) fn look_up_ahead<'index, Word, E>(
    index: FormIndex<'index>,
    mut words: impl Iterator<Item = Word>,
    hash_of: impl Fn(&Word) -> u32,
    mut prefetch: impl FnMut(&mut [Candidates<'index>]),
    mut each: impl FnMut(&Word, Candidates<'index>) -> Result<(), E>,
) -> Result<(), E> {
    let mut group = Vec::with_capacity(LOOK_AHEAD);
    let mut buckets = Vec::with_capacity(LOOK_AHEAD);
    loop {
        for word in words.by_ref().take(LOOK_AHEAD) {
            index.prefetch_bounds(hash_of(&word));
            group.push(word);
        }
        buckets.extend(group.iter().map(|word| index.candidates(hash_of(word))));
        prefetch(&mut buckets);
        for (word, candidates) in group.iter().zip(buckets.drain(..)) {
            each(word, candidates)?;
        }
        if group.len() < LOOK_AHEAD {
            return Ok(());
        }
        group.clear();
    }
}

/// Looks forms up in one lexicon, with its index found once.
pub(crate) struct Analyzer<'a> {
    shown: &'a Shown,
    nodes: &'a Nodes<'a>,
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
            nodes: &lexicon.image().nodes,
            index: ensure_form_index(lexicon, engine.limits(), 1, Failures::Refused)?.0,
            engine,
            wanted: String::new(),
            found: Default::default(),
        })
    }

    /// Passes each form to `each`, having fetched ahead of time what it will need.
    #[inline]
    pub fn batch<E>(
        &mut self,
        forms: impl Iterator<Item: AsRef<str>>,
        mut each: impl FnMut(&str, Analyses) -> Result<(), E>,
    ) -> Result<(), E> {
        let (shown, nodes) = (self.shown, self.nodes);
        let node_of = |query: u32| {
            let place = query.checked_div(shown.paths.len() as u32)?;
            shown.nodes.get(place as usize)
        };
        look_up_ahead(
            self.index,
            forms.map(|form| (hash(form.as_ref()), form)),
            |&(hash, _)| hash,
            |buckets| {
                let firsts = buckets.iter_mut().filter_map(Candidates::peek);
                (firsts.filter_map(node_of)).for_each(|node| nodes.prefetch(node.record));
            },
            |(_, form), candidates| {
                let form = form.as_ref();
                let analyses = Analyses {
                    analyzer: self,
                    form,
                    candidates,
                };
                each(form, analyses)
            },
        )
    }

    /// Calls `each` for every analysis, in order. `fetched` are the candidates for the form as it stands.
    #[inline]
    pub fn analyze(
        &mut self,
        form: &str,
        fetched: Option<Candidates>,
        mut each: impl FnMut(u32, &Answer, Value) -> Result<(), EvalError>,
    ) -> Result<(), EvalError> {
        let engine = &mut *self.engine;
        let allowance = engine
            .limits()
            .max_steps()
            .max(crate::Limits::default().max_steps());
        let (written, form) = (form, normalize(form, &mut self.wanted));
        let fetched = fetched.filter(|_| std::ptr::eq(written, form));
        let (mut wasted, mut lowest) = (0, 0);
        for number in fetched.unwrap_or_else(|| self.index.candidates(hash(form))) {
            self.shown.select(engine, number.into())?;
            let answer = engine.answer();
            match answer.value()? {
                Some(value) if number >= lowest && spells(value, form, &mut self.found) => {
                    lowest = number + 1;
                    each(number, &answer, value)?;
                }
                // Rare in an honest index, but an altered one could list slow queries without end.
                _ => wasted += 1 + engine.effort() + self.found[0].len() as u64 / 10,
            }
            if wasted > allowance {
                let reason =
                    "the index of forms is damaged: its wrong entries used up the limit on steps";
                return Err(eval_error(EvalErrorKind::StepLimit, reason.to_owned()));
            }
        }
        Ok(())
    }
}

/// Whether a variant of `value` is `form`, which is in NFC.
#[inline]
fn spells(value: Value, form: &str, [joined, normalized]: &mut [String; 2]) -> bool {
    joined.clear();
    value.variants().any(|variant| {
        let start = joined.len();
        variant.join_into("", joined);
        joined.as_bytes()[start..] == *form.as_bytes()
            || normalize(&joined[start..], normalized) == form
    })
}

/// The analyses of one form of [`Evaluator::analyze_each`](crate::Evaluator::analyze_each),
/// which are found when they are asked for.
pub struct Analyses<'a, 'lexicon> {
    analyzer: &'a mut Analyzer<'lexicon>,
    form: &'a str,
    candidates: Candidates<'lexicon>,
}

impl Analyses<'_, '_> {
    /// Passes `each` every shown query that spells the form, in the order of a dump.
    /// If none does, the form is tried without the white space around it.
    /// A form longer than [`MAX_QUERY_BYTES`] is an error.
    #[inline]
    pub fn for_each(self, mut each: impl FnMut(&Answer)) -> Result<(), EvalError> {
        self.for_each_numbered(|_, answer| each(answer))
    }

    /// With the number of each query.
    #[inline]
    pub(crate) fn for_each_numbered(
        self,
        mut each: impl FnMut(u32, &Answer),
    ) -> Result<(), EvalError> {
        if self.form.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let (mut form, mut fetched, mut is_known) = (self.form, Some(self.candidates), false);
        loop {
            self.analyzer
                .analyze(form, fetched.take(), |number, answer, _| {
                    each(number, answer);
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
