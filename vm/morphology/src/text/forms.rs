//! Every shown form under its [`Key`], so that one look-up finds all that a word may match.
//!
//! Unlike the stored index it keeps the forms, because most words of a text have several
//! candidates to compare, and come again and again.

use std::sync::atomic::{AtomicUsize, Ordering};

use hashbrown::HashTable;
use prefetch_index::prefetch_index;

use super::characters::{Character, Class, Key};
use crate::form_index::{self, Candidates, FormIndex, Spelling};
use crate::indexing::{Failures, gather};
use crate::{EvalError, EvalErrorKind, Lexicon, Limits};
use datr_machine::error::eval_error;

/// For the forms, and for the lemmas.
pub const MAX_TEXT_BYTES: usize = 1 << 30;
/// Threads tell each other of their memory in units of this.
const UNIT: usize = 1 << 16;

#[derive(Default)]
pub struct Forms {
    /// From the hash of a key to the offsets of records.
    index: Vec<u8>,
    /// Each has the length of a form and the number of its query in eight bytes, and then the form.
    records: Vec<u8>,
    /// The hashes of the beginnings of forms, up to each place where a word could end.
    beginnings: HashTable<u32>,
    /// The errors of the first shown queries that it lacks because they failed.
    pub failures: Vec<EvalError>,
}

/// What one thread gathers.
#[derive(Default)]
struct Share {
    forms: Forms,
    spellings: Vec<Spelling>,
}

impl Share {
    #[inline]
    fn add(&mut self, form: &str, query: u32) {
        let (mut key, mut rest, mut is_after_sign) = (Key::default(), form, false);
        loop {
            if !is_after_sign {
                (key, rest, _) = key.then_letters(rest);
            }
            let mut characters = rest.chars();
            let Some(next) = characters.next().map(Character::of) else {
                break;
            };
            if next.class != Class::Attached {
                self.forms.add_beginning(key.hash());
                is_after_sign = next.class != Class::Letter;
            }
            (key, rest) = (key.then(next), characters.as_str());
        }
        let records = &mut self.forms.records;
        (self.spellings).push(Spelling::hashed(key.hash(), records.len() as u32));
        records.extend_from_slice(&(u64::from(query) << 32 | form.len() as u64).to_le_bytes());
        records.extend_from_slice(form.as_bytes());
    }

    fn append(&mut self, other: Self) {
        let start = self.forms.records.len() as u32;
        (self.spellings).extend(other.spellings.iter().map(|spelling| spelling.after(start)));
        self.forms.records.extend(other.forms.records);
        for hash in other.forms.beginnings {
            self.forms.add_beginning(hash);
        }
    }
}

pub fn too_much_text(what: &str) -> EvalError {
    let limit = MAX_TEXT_BYTES >> 30;
    let reason = format!("the {what} come to more than the limit of {limit} GiB of text");
    eval_error(EvalErrorKind::SizeLimit, reason)
}

fn spread(&hash: &u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash >> 7)
}

impl Forms {
    /// Those of the lexicon, which are gathered on first use and then kept.
    pub fn of(lexicon: &Lexicon, limits: Limits, threads: usize) -> Result<&Self, EvalError> {
        (lexicon.forms()).get_or_try(|| Self::new(lexicon, limits, threads))
    }

    fn new(lexicon: &Lexicon, limits: Limits, threads: usize) -> Result<Self, EvalError> {
        let units = AtomicUsize::new(0);
        let add = |share: &mut Share, form: &str, query| {
            if units.load(Ordering::Relaxed) <= MAX_TEXT_BYTES / UNIT {
                let before = share.forms.records.len() / UNIT;
                share.add(form, query);
                if let more @ 1.. = share.forms.records.len() / UNIT - before {
                    units.fetch_add(more, Ordering::Relaxed);
                }
            }
        };
        let (shares, failures) = gather(lexicon, limits, threads, Failures::LeftOut, add)?;
        let bytes: usize = shares.iter().map(|share| share.forms.records.len()).sum();
        if bytes > MAX_TEXT_BYTES {
            return Err(too_much_text("shown forms"));
        }
        let mut shares = shares.into_iter();
        let mut all = shares.next().unwrap_or_default();
        shares.for_each(|share| all.append(share));
        Ok(Self {
            index: form_index::write_unsorted(&all.spellings, bytes as u32),
            failures,
            ..all.forms
        })
    }

    #[inline(never)]
    fn add_beginning(&mut self, hash: u32) {
        let entry = (self.beginnings).entry(spread(&hash), |&known| known == hash, spread);
        entry.or_insert(hash);
    }

    /// Whether text with this key may be the first words of a longer form.
    #[inline]
    pub fn may_continue(&self, key: Key) -> bool {
        let hash = key.hash();
        (self.beginnings.find(spread(&hash), |&known| known == hash)).is_some()
    }

    pub fn index(&self) -> FormIndex<'_> {
        FormIndex::read(&self.index).expect("it was written here")
    }

    /// Starts to bring the first candidate into the processor's cache.
    #[inline]
    pub fn prefetch(&self, candidates: &mut Candidates) {
        if let Some(offset) = candidates.peek() {
            // A record may cross into the next line of the cache.
            prefetch_index(&self.records, offset as usize);
            prefetch_index(&self.records, offset as usize + 32);
        }
    }

    /// The query and the form of a candidate.
    #[inline]
    pub fn record(&self, offset: u32) -> (u32, &[u8]) {
        let record = self.records[offset as usize..].split_first_chunk();
        let (head, rest) = record.expect("a record starts here");
        let head = u64::from_le_bytes(*head);
        ((head >> 32) as u32, &rest[..head as u32 as usize])
    }
}
