//! The index from forms to the shown queries that may spell them.
//!
//! It holds no text: a candidate is confirmed by evaluating it, which is as
//! quick as fetching a stored form would be and takes a fraction of the space.

use xxhash_rust::xxh3::xxh3_64;

use super::name_index::{bucket_of, mask_for};
use super::nodes::LOOK_AHEAD;
use super::words::{Words, to_bytes};
use super::{Fault, ensure};

const FORMS_PER_BUCKET: usize = 4;

fn hash(form: &str) -> u32 {
    (xxh3_64(form.as_bytes()) >> 32) as u32
}

/// A form's hash above the number of a query that spells it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling(u64);

impl Spelling {
    pub fn new(form: &str, query: u32) -> Self {
        Self(u64::from(hash(form)) << 32 | u64::from(query))
    }
}

/// An entry's low bits are a query number, and the rest are those of the hash, shifted up.
#[derive(Clone, Copy)]
pub struct FormIndex<'a> {
    /// The number of shown queries that the index was made from.
    pub queries: u32,
    bounds: Words<'a>,
    entries: Words<'a>,
}

fn hash_bits(hash: u32, number_mask: u32) -> u32 {
    hash.unbounded_shl(number_mask.count_ones())
}

impl<'a> FormIndex<'a> {
    /// Checks only the outline. Buckets are checked as they are used, so that
    /// an index adds little to the time of loading.
    pub fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (head, rest) = Words::read(bytes)?.split(2)?;
        let [queries, buckets] = head.array(0);
        ensure(buckets > 0, "the index of forms has no buckets")?;
        let (bounds, entries) = rest.split((buckets as usize).saturating_add(1))?;
        Ok(Self {
            queries,
            bounds,
            entries,
        })
    }

    #[inline]
    fn bucket(self, hash: u32) -> Words<'a> {
        let [start, end] = (self.bounds).array(bucket_of(hash, self.bounds.len() as u32 - 1));
        let end = (end as usize).min(self.entries.len());
        self.entries.slice((start as usize).min(end)..end)
    }

    #[inline]
    fn matching(self, bucket: Words<'a>, hash: u32) -> impl Iterator<Item = u32> + use<'a> {
        let mask = mask_for(self.queries as usize);
        (bucket.iter())
            .filter(move |entry| entry & !mask == hash_bits(hash, mask))
            .map(move |entry| entry & mask)
            .filter(move |&query| query < self.queries)
    }

    /// The numbers of the queries that may spell `form`.
    #[inline]
    pub fn candidates(self, form: &str) -> impl Iterator<Item = u32> + use<'a> {
        let hash = hash(form);
        self.matching(self.bucket(hash), hash)
    }

    /// The first candidate of each form, or 0. Each pass waits for memory once for all of them.
    pub fn first_candidates(self, forms: &[impl AsRef<str>]) -> [u32; LOOK_AHEAD] {
        let hashes: [u32; LOOK_AHEAD] =
            std::array::from_fn(|at| forms.get(at).map_or(0, |form| hash(form.as_ref())));
        let buckets = hashes.map(|hash| self.bucket(hash));
        std::hint::black_box(buckets.map(|bucket| bucket.get(0)));
        std::array::from_fn(|at| self.matching(buckets[at], hashes[at]).next().unwrap_or(0))
    }
}

pub fn write(mut spellings: Vec<Spelling>, queries: u32) -> Vec<u8> {
    spellings.sort_unstable();
    let buckets = (spellings.len() / FORMS_PER_BUCKET + 1) as u32;
    let mask = mask_for(queries as usize);
    let mut bounds = vec![0; buckets as usize + 1];
    for spelling in &spellings {
        bounds[bucket_of((spelling.0 >> 32) as u32, buckets) + 1] += 1;
    }
    for bucket in 1..bounds.len() {
        bounds[bucket] += bounds[bucket - 1];
    }
    let entry =
        |spelling: &Spelling| hash_bits((spelling.0 >> 32) as u32, mask) | spelling.0 as u32;
    let head = [queries, buckets].into_iter().chain(bounds);
    to_bytes(head.chain(spellings.iter().map(entry)))
}
