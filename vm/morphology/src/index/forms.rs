//! Gathering every shown form, by evaluating every shown query.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use datr_machine::error::eval_error;
use datr_machine::notation::normalize;
use datr_machine::sweep::{self, FailureBudget, MAX_FAILED_QUERIES, in_shares};
use datr_machine::{
    Bytecode, Engine, EvalError, EvalErrorKind, Limits, Loaded, MAX_QUERY_BYTES, Shown,
};

use super::grid::{Grid, Square};

/// For the forms, and for the lemmas.
pub const MAX_TEXT_BYTES: usize = 1 << 30;
/// Threads tell each other of their text in units of this.
const UNIT_BYTES: usize = 1 << 16;

pub fn too_much_text(what: &str) -> EvalError {
    let limit = MAX_TEXT_BYTES >> 30;
    let reason = format!("the {what} come to more than the limit of {limit} GiB of text");
    eval_error(EvalErrorKind::SizeLimit, reason)
}

/// What becomes of shown queries that fail.
#[derive(Clone, Copy)]
pub enum Failures {
    /// The first is an error, and there is no index.
    Refused,
    LeftOut,
}

/// The queries that had to be left out.
pub struct LeftOut {
    budget: FailureBudget,
    /// The errors of the first.
    pub errors: Vec<EvalError>,
}

impl LeftOut {
    pub fn new(limits: Limits) -> Self {
        Self {
            budget: FailureBudget::new(limits),
            errors: Vec::new(),
        }
    }

    /// Fails with the very first error if they have taken too long.
    pub fn add(&mut self, error: EvalError, engine: &mut Engine) -> Result<(), EvalError> {
        self.budget.charge(&error);
        sweep::hurry(&self.budget, engine);
        self.keep([error])
    }

    fn append(&mut self, other: Self) -> Result<(), EvalError> {
        sweep::merge(&mut self.budget, &other.budget);
        self.keep(other.errors)
    }

    fn keep(&mut self, errors: impl IntoIterator<Item = EvalError>) -> Result<(), EvalError> {
        self.errors.extend(errors);
        self.errors.truncate(MAX_FAILED_QUERIES);
        match sweep::is_spent_in_a_hurry(&self.budget) {
            true => Err(self.errors[0].clone()),
            false => Ok(()),
        }
    }
}

/// One form of one query.
#[derive(Clone, Copy)]
struct Spelt {
    /// Its first bytes, which settle most comparisons without a fetch of the text.
    head: [u8; 8],
    start: u32,
    len: u32,
    query: u32,
}

/// The shown forms in NFC, sorted.
pub struct Forms {
    pub grid: Grid,
    text: String,
    list: Vec<Spelt>,
}

impl Forms {
    #[inline]
    fn text_of(&self, form: &Spelt) -> &str {
        &self.text[form.start as usize..][..form.len as usize]
    }

    /// Each distinct form, with its queries in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, impl Iterator<Item = Square>)> {
        let forms = (self.list).chunk_by(|one, next| self.text_of(one) == self.text_of(next));
        forms.map(|same| {
            // Two variants of one cell may be spelt alike.
            let queries = same.chunk_by(|one, next| one.query == next.query);
            let squares = queries.map(|it| self.grid.square(it[0].query));
            (self.text_of(&same[0]), squares)
        })
    }

    /// The characters that they have, sorted.
    pub fn alphabet(&self) -> Vec<char> {
        let (mut alphabet, mut seen) = (Vec::new(), vec![0u8; char::MAX as usize / 8 + 1]);
        for letter in self.text.chars() {
            let (bits, bit) = (&mut seen[letter as usize / 8], 1 << (letter as usize % 8));
            if *bits & bit == 0 {
                *bits |= bit;
                alphabet.push(letter);
            }
        }
        alphabet.sort_unstable();
        alphabet
    }

    #[inline]
    fn push(&mut self, form: &str, query: u32) {
        self.list.push(Spelt {
            head: std::array::from_fn(|at| form.as_bytes().get(at).copied().unwrap_or(0)),
            start: self.text.len() as u32,
            len: form.len() as u32,
            query,
        });
        self.text.push_str(form);
    }

    fn bytes(&self) -> usize {
        self.text.len() + size_of::<u64>() * self.list.len()
    }

    fn append(&mut self, other: Self) {
        let shift = self.text.len() as u32;
        self.text.push_str(&other.text);
        self.list.extend(other.list.into_iter().map(|form| Spelt {
            start: form.start + shift,
            ..form
        }));
    }

    fn sort(&mut self) {
        let mut list = std::mem::take(&mut self.list);
        let head = |form: &Spelt| u64::from_be_bytes(form.head);
        let rest = |form: &Spelt| (self.text_of(form), form.query);
        list.sort_unstable_by(|one, other| {
            (head(one).cmp(&head(other))).then_with(|| rest(one).cmp(&rest(other)))
        });
        self.list = list;
    }
}

/// What the threads that gather forms have in common.
struct Gathering<'a> {
    file: &'a Bytecode,
    shown: &'a Shown,
    grid: Grid,
    limits: Limits,
    failures: Failures,
    units_of_text: AtomicUsize,
}

/// The forms, and the errors of the first queries that were left out.
pub fn gather(
    file: &Bytecode,
    limits: Limits,
    threads: usize,
    failures: Failures,
) -> Result<(Forms, Vec<EvalError>), EvalError> {
    let shown = file.shown()?;
    let gathering = Gathering {
        file,
        shown,
        grid: Grid::of(shown)?,
        limits,
        failures,
        units_of_text: AtomicUsize::new(0),
    };
    let mut shares = in_shares(shown.count(), threads, |it| gathering.share(it)).into_iter();
    let (mut forms, mut left_out) = shares.next().expect("there is always one")?;
    for share in shares {
        let (more, failed) =
            share.map_err(|error| left_out.errors.first().cloned().unwrap_or(error))?;
        forms.append(more);
        left_out.append(failed)?;
    }
    forms.sort();
    Ok((forms, left_out.errors))
}

impl Gathering<'_> {
    fn share(&self, queries: Range<u64>) -> Result<(Forms, LeftOut), EvalError> {
        let (mut engine, mut left_out) = (
            Engine::new(self.file, self.limits),
            LeftOut::new(self.limits),
        );
        let mut forms = Forms {
            grid: self.grid,
            text: String::new(),
            list: Vec::new(),
        };
        let [mut joined, mut normalized] = [String::new(), String::new()];
        for query in queries {
            let selected = self.shown.select(&mut engine, query);
            let value = match (
                selected.and_then(|()| engine.answer().value()),
                self.failures,
            ) {
                (Ok(value), _) => value,
                (Err(error), Failures::Refused) => return Err(error),
                (Err(error), Failures::LeftOut) => {
                    left_out.add(error, &mut engine)?;
                    continue;
                }
            };
            let units_before = forms.bytes() / UNIT_BYTES;
            for variant in value.iter().flat_map(|value| value.variants()) {
                joined.clear();
                variant.join_into("", &mut joined);
                // An accent that is an atom of its own composes with the letter before it.
                let form = normalize(&joined, &mut normalized);
                // Nobody could look a longer one up.
                if form.len() <= MAX_QUERY_BYTES {
                    forms.push(form, query as u32);
                }
            }
            if let more @ 1.. = forms.bytes() / UNIT_BYTES - units_before
                && self.units_of_text.fetch_add(more, Ordering::Relaxed) + more
                    > MAX_TEXT_BYTES / UNIT_BYTES
            {
                return Err(too_much_text("shown forms"));
            }
        }
        Ok((forms, left_out))
    }
}
