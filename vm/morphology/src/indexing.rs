//! Building the index of forms, by evaluating every shown query.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::form_index::{self, FormIndex, Spelling};
use crate::lexicon::BuiltIndex;
use crate::{EvalError, EvalErrorKind, Lexicon, Limits, MAX_THREADS, Value};
use datr_machine::Loaded;
use datr_machine::engine::Engine;
use datr_machine::error::eval_error;
use datr_machine::notation::normalize;
use datr_machine::shown::Shown;

/// How many shown queries an index of forms may cover.
pub const MAX_INDEXED_QUERIES: u64 = 50_000_000;
const MIN_QUERIES_PER_THREAD: u64 = 10_000;
/// The queries that are left out may take as long as this many that run to the limit on steps.
const MAX_ENDLESS_QUERIES: u64 = 20;
const MAX_KEPT_FAILURES: usize = 100;

/// What becomes of shown queries that fail.
#[derive(Clone, Copy)]
pub(crate) enum Failures {
    /// The first is an error, and there is no index.
    Refused,
    LeftOut,
}

/// The queries that have failed, and the effort that went into them.
pub(crate) struct Setbacks {
    first: Vec<EvalError>,
    wasted: u64,
    allowance: u64,
}

impl Setbacks {
    pub fn new(failures: Failures, limits: Limits) -> Self {
        let allowance = match failures {
            Failures::Refused => 0,
            Failures::LeftOut => limits
                .max_steps()
                .max(Limits::default().max_steps())
                .saturating_mul(MAX_ENDLESS_QUERIES),
        };
        Self {
            first: Vec::new(),
            wasted: 0,
            allowance,
        }
    }

    pub fn add(&mut self, error: EvalError, effort: u64) {
        if self.first.len() < MAX_KEPT_FAILURES {
            self.first.push(error);
        }
        self.wasted += 1 + effort;
    }

    pub fn are_too_many(&self) -> bool {
        self.wasted > self.allowance
    }

    /// The first errors, or the very first as an error if there are too many.
    pub fn into_failures(mut self) -> Result<Vec<EvalError>, EvalError> {
        if self.are_too_many() {
            return Err(self.first.swap_remove(0));
        }
        self.first.truncate(MAX_KEPT_FAILURES);
        Ok(self.first)
    }
}

/// Evaluates every shown query, and returns the section that indexes their forms.
pub fn index_forms(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
) -> Result<Vec<u8>, EvalError> {
    Ok(build(lexicon, limits, threads, Failures::Refused)?.section)
}

/// The lexicon's stored index, or else one that is built now and kept, and the first failures
/// among the queries that it leaves out.
pub(crate) fn ensure_form_index(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
    failures: Failures,
) -> Result<(FormIndex<'_>, &[EvalError]), EvalError> {
    let count = lexicon.shown()?.count();
    let fits = |index: &FormIndex| u64::from(index.queries) == count;
    if let Some(stored) = (lexicon
        .image()
        .section(datr_machine::format::container::FORM_INDEX)
        .and_then(|bytes| FormIndex::read(bytes).ok()))
    .filter(fits)
    {
        return Ok((stored, &[]));
    }
    let built = lexicon.built_index(|| build(lexicon, limits, threads, failures))?;
    let index = FormIndex::read(&built.section).expect("it was written here");
    Ok((index, &built.failures))
}

fn build(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
    failures: Failures,
) -> Result<BuiltIndex, EvalError> {
    let add =
        |spellings: &mut Vec<_>, form: &str, query| spellings.push(Spelling::new(form, query));
    let (shares, failures) = gather(lexicon, limits, threads, failures, add)?;
    let mut shares = shares.into_iter();
    let mut spellings = shares.next().unwrap_or_default();
    shares.for_each(|share| spellings.extend(share));
    Ok(BuiltIndex {
        section: form_index::write(spellings, lexicon.shown()?.count() as u32),
        failures,
    })
}

pub(crate) fn require_indexable(shown: &Shown) -> Result<(), EvalError> {
    let count = shown.count();
    if count > MAX_INDEXED_QUERIES {
        let reason = format!(
            "{count} shown queries are more than the limit of {MAX_INDEXED_QUERIES} for analysis"
        );
        return Err(eval_error(EvalErrorKind::SizeLimit, reason));
    }
    Ok(())
}

/// Passes `add` every shown form, in NFC, with the number of its query. Each thread has a share
/// of its own to add to. Returns those in order, and the first failures.
pub(crate) fn gather<Share: Default + Send>(
    lexicon: &Lexicon,
    limits: Limits,
    threads: usize,
    failures: Failures,
    add: impl Fn(&mut Share, &str, u32) + Sync,
) -> Result<(Vec<Share>, Vec<EvalError>), EvalError> {
    let shown = lexicon.shown()?;
    require_indexable(shown)?;
    let results = in_shares(shown.count(), threads, |numbers| {
        let (mut share, mut setbacks) = (Share::default(), Setbacks::new(failures, limits));
        let engine = &mut Engine::new(lexicon, limits);
        spell(engine, shown, numbers, &mut setbacks, |form, query| {
            add(&mut share, form, query)
        });
        (share, setbacks)
    });
    let (mut shares, mut all) = (Vec::new(), Setbacks::new(failures, limits));
    for (share, setbacks) in results {
        shares.push(share);
        all.first.extend(setbacks.first);
        all.wasted = all.wasted.saturating_add(setbacks.wasted);
    }
    Ok((shares, all.into_failures()?))
}

/// Shares out the numbers below `count`, and returns the results in order.
fn in_shares<T: Send>(count: u64, threads: usize, work: impl Fn(Range<u64>) -> T + Sync) -> Vec<T> {
    let threads = threads.clamp(1, MAX_THREADS) as u64;
    let size = count.div_ceil(threads).max(MIN_QUERIES_PER_THREAD);
    let work_from = |start: u64| work(start..count.min(start + size));
    std::thread::scope(|scope| {
        let spawn = |start| Builder::new().spawn_scoped(scope, move || work_from(start));
        let starts = (size..count).step_by(size as usize);
        let others: Vec<_> = starts.map(|start| (start, spawn(start))).collect();
        let mut shares = vec![work_from(0)];
        shares.extend(others.into_iter().map(|(start, thread)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Err(_) => work_from(start),
        }));
        shares
    })
}

/// Stops early once there are too many setbacks.
#[inline]
fn spell(
    engine: &mut Engine,
    shown: &Shown,
    numbers: Range<u64>,
    setbacks: &mut Setbacks,
    mut add: impl FnMut(&str, u32),
) {
    let mut buffers = Default::default();
    for number in numbers {
        match (shown.select(engine, number)).and_then(|()| engine.answer().value()) {
            Ok(None) => {}
            Ok(Some(value)) => {
                for variant in value.variants() {
                    add(form_of(variant, &mut buffers), number as u32);
                }
            }
            Err(error) => {
                setbacks.add(error, engine.effort());
                if setbacks.are_too_many() {
                    break;
                }
            }
        }
    }
}

/// An accent that is an atom of its own composes with the letter before it.
#[inline]
fn form_of<'b>(value: Value, [joined, normalized]: &'b mut [String; 2]) -> &'b str {
    joined.clear();
    value.join_into("", joined);
    normalize(joined, normalized)
}
