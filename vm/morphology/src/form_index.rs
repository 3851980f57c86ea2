//! The index from forms to the shown queries that may spell them.
//!
//! It holds no text: a candidate is confirmed by evaluating it, which is as
//! quick as fetching a stored form would be and takes a fraction of the space.

use xxhash_rust::xxh3::xxh3_64;

use datr_machine::format::name_index::{bucket_of, mask_for};
use datr_machine::format::words::{Words, to_bytes};
use datr_machine::format::{Fault, ensure};

const FORMS_PER_BUCKET: usize = 4;

#[inline]
pub fn hash(form: &str) -> u32 {
    (xxh3_64(form.as_bytes()) >> 32) as u32
}

/// A form's hash above the number of a query that spells it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling(u64);

impl Spelling {
    pub fn new(form: &str, query: u32) -> Self {
        Self::hashed(hash(form), query)
    }

    #[inline]
    pub fn hashed(hash: u32, query: u32) -> Self {
        Self(u64::from(hash) << 32 | u64::from(query))
    }

    /// With its number raised by `count`.
    #[cfg(feature = "text")]
    pub fn after(self, count: u32) -> Self {
        Self(self.0 + u64::from(count))
    }
}

/// An entry's low bits are a query number, and the rest are those of the hash, shifted up.
#[derive(Clone, Copy)]
pub struct FormIndex<'a> {
    /// The number of shown queries that the index was made from.
    pub queries: u32,
    number_bits: u32,
    bounds: Words<'a>,
    entries: Words<'a>,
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
            number_bits: mask_for(queries as usize).count_ones(),
            bounds,
            entries,
        })
    }

    #[inline]
    fn bucket_number(self, hash: u32) -> usize {
        bucket_of(hash, self.bounds.len() as u32 - 1)
    }

    /// Starts to bring the bounds of a bucket into the processor's cache.
    #[inline]
    pub fn prefetch_bounds(self, hash: u32) {
        self.bounds.prefetch(self.bucket_number(hash));
    }

    /// The numbers of the queries that may spell a form with this hash. Their entries start to
    /// be fetched at once, and are waited for only when they are read.
    #[inline]
    pub fn candidates(self, hash: u32) -> Candidates<'a> {
        let [start, end] = self.bounds.array(self.bucket_number(hash));
        let end = (end as usize).min(self.entries.len());
        let entries = self.entries.slice((start as usize).min(end)..end);
        entries.prefetch(0);
        Candidates {
            entries,
            hash_bits: hash.unbounded_shl(self.number_bits),
            queries: self.queries,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Candidates<'a> {
    entries: Words<'a>,
    hash_bits: u32,
    queries: u32,
}

impl Candidates<'_> {
    /// Moves on to the next, and stays there.
    #[inline]
    pub fn peek(&mut self) -> Option<u32> {
        loop {
            let number = self.entries.get(0)? ^ self.hash_bits;
            // Other bits of the hash would make it far too large.
            if number < self.queries {
                return Some(number);
            }
            self.entries = self.entries.skip(1);
        }
    }
}

impl Iterator for Candidates<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let number = self.peek()?;
        self.entries = self.entries.skip(1);
        Some(number)
    }
}

pub fn write(mut spellings: Vec<Spelling>, queries: u32) -> Vec<u8> {
    spellings.sort_unstable();
    write_unsorted(&spellings, queries)
}

/// The entries of a bucket keep the order that they have here.
pub fn write_unsorted(spellings: &[Spelling], queries: u32) -> Vec<u8> {
    let buckets = spellings.len() / FORMS_PER_BUCKET + 1;
    let number_bits = mask_for(queries as usize).count_ones();
    let hash = |spelling: &Spelling| (spelling.0 >> 32) as u32;
    let mut bounds = vec![0; buckets + 1];
    for spelling in spellings {
        bounds[bucket_of(hash(spelling), buckets as u32) + 1] += 1;
    }
    for bucket in 1..bounds.len() {
        bounds[bucket] += bounds[bucket - 1];
    }
    let mut bytes = to_bytes(
        [queries, buckets as u32]
            .into_iter()
            .chain(bounds.iter().copied()),
    );
    let start = bytes.len();
    bytes.resize(start + spellings.len() * size_of::<u32>(), 0);
    let (entries, _) = bytes[start..].as_chunks_mut();
    for spelling in spellings {
        let next = &mut bounds[bucket_of(hash(spelling), buckets as u32)];
        let entry = hash(spelling).unbounded_shl(number_bits) | spelling.0 as u32;
        entries[*next as usize] = entry.to_le_bytes();
        *next += 1;
    }
    bytes
}
