//! Building the index of forms, by evaluating every shown query.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::Builder;

use crate::engine::Engine;
use crate::format::form_index::{self, FormIndex, Spelling};
use crate::lexicon::BuiltIndex;
use crate::notation::normalize;
use crate::shown::Shown;
use crate::{EvalError, EvalErrorKind, Lexicon, Limits, MAX_THREADS, Value};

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

/// What some of the shown queries came to.
#[derive(Default)]
struct Share {
    spellings: Vec<Spelling>,
    failures: Vec<EvalError>,
    /// The effort that went into all the failures.
    wasted: u64,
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
    if let Some(stored) = lexicon.image().form_index.filter(fits) {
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
    let shown = lexicon.shown()?;
    let count = shown.count();
    if count > MAX_INDEXED_QUERIES {
        let reason = format!(
            "{count} shown queries are more than the limit of {MAX_INDEXED_QUERIES} for analysis"
        );
        return Err(EvalError::new(EvalErrorKind::SizeLimit, reason));
    }
    let allowance = match failures {
        Failures::Refused => 0,
        Failures::LeftOut => limits.generous_steps().saturating_mul(MAX_ENDLESS_QUERIES),
    };
    let mut shares = in_shares(count, threads, |numbers| {
        spell(&mut Engine::new(lexicon, limits), shown, numbers, allowance)
    })
    .into_iter();
    let mut all = shares.next().unwrap_or_default();
    for share in shares {
        all.spellings.extend(share.spellings);
        all.failures.extend(share.failures);
        all.wasted = all.wasted.saturating_add(share.wasted);
    }
    if all.wasted > allowance {
        return Err(all.failures.swap_remove(0));
    }
    all.failures.truncate(MAX_KEPT_FAILURES);
    Ok(BuiltIndex {
        section: form_index::write(all.spellings, count as u32),
        failures: all.failures,
    })
}

/// Shares out the numbers below `count`, and returns the results in order.
fn in_shares(count: u64, threads: usize, work: impl Fn(Range<u64>) -> Share + Sync) -> Vec<Share> {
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

/// Stops early once failures have wasted more than `allowance`.
fn spell(engine: &mut Engine, shown: &Shown, numbers: Range<u64>, allowance: u64) -> Share {
    let (mut share, mut buffers) = (Share::default(), Default::default());
    for number in numbers {
        match (shown.select(engine, number)).and_then(|()| engine.answer().value()) {
            Ok(None) => {}
            Ok(Some(value)) => {
                for variant in value.variants() {
                    let form = form_of(variant, &mut buffers);
                    share.spellings.push(Spelling::new(form, number as u32));
                }
            }
            Err(error) => {
                if share.failures.len() < MAX_KEPT_FAILURES {
                    share.failures.push(error);
                }
                share.wasted += 1 + engine.effort();
                if share.wasted > allowance {
                    break;
                }
            }
        }
    }
    share
}

/// An accent that is an atom of its own composes with the letter before it.
fn form_of<'b>(value: Value, [joined, normalized]: &'b mut [String; 2]) -> &'b str {
    joined.clear();
    value.join_into("", joined);
    normalize(joined, normalized)
}
