//! A hash table from names to numbers, used for nodes and for symbols.
//!
//! It stores no names. An entry is a number and, in its spare bits, part of the name's hash. So a
//! search for `Walk` gives *candidates*, nearly always one, and the caller compares the name.

use wide::u32x4;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::words::{Words, to_bytes};
use super::{Fault, ensure};

/// The longest run of full entries, which bounds the time of a lookup.
const MAX_RUN: usize = 256;

/// Open addressing with linear probing. An entry is 0 when empty. Otherwise
/// its low bits are the number plus one, and the bits that no number needs
/// hold part of the hash, so that a wrong name is rarely fetched.
#[derive(Clone, Copy)]
pub struct NameIndex<'a> {
    seed: u64,
    buckets: u32,
    number_mask: u32,
    entries: Words<'a>,
}

/// The fewest low bits that can hold every number up to `largest`.
fn mask_for(largest: usize) -> u32 {
    ((largest as u64 + 1).next_power_of_two() - 1) as u32
}

/// Maps a hash onto `0..buckets`, keeping order.
#[inline]
fn bucket_of(hash: u32, buckets: u32) -> usize {
    ((u64::from(hash) * u64::from(buckets)) >> 32) as usize
}

impl<'a> NameIndex<'a> {
    /// Reads an index whose numbers are below `bound` and must all be `valid`.
    pub fn read(bytes: &'a [u8], bound: usize, valid: impl Fn(u32) -> bool) -> Result<Self, Fault> {
        let (head, entries) = Words::read(bytes)?.split(2)?;
        let [seed, buckets] = head.array(0);
        let number_mask = mask_for(bound);
        let mut sound = buckets as usize <= entries.len();
        // No early exit: a branch on each entry would be mispredicted half the time.
        for entry in entries.iter() {
            sound &= (entry == 0) | valid((entry & number_mask).saturating_sub(1));
            sound &= (entry == 0) | (entry & number_mask != 0);
        }
        sound &= longest_run(entries.iter()) <= MAX_RUN;
        ensure(sound, "an index of names is inconsistent")?;
        Ok(Self {
            seed: seed.into(),
            buckets,
            number_mask,
            entries,
        })
    }

    #[inline]
    pub fn hash(&self, name: &[u8]) -> u64 {
        xxh3_64_with_seed(name, self.seed)
    }

    /// Starts to bring the entries for a hash into the processor's cache.
    #[inline]
    pub fn prefetch(&self, hash: u64) {
        (self.entries).prefetch(bucket_of((hash >> 32) as u32, self.buckets));
    }

    /// The number that most likely has this hash. Four entries are tried at once, since a branch
    /// on each would often be mispredicted.
    #[inline]
    pub fn guess(&self, hash: u64) -> Option<u32> {
        let at = bucket_of((hash >> 32) as u32, self.buckets);
        if at + 4 <= self.entries.len() {
            let entries = self.entries.slice(at..at + 4);
            let differences = u32x4::from_array(entries.array(0)) ^ u32x4::splat(hash as u32);
            let alike = (differences & u32x4::splat(!self.number_mask)).simd_eq(u32x4::ZERO);
            if let places @ 1.. = alike.to_bitmask() {
                let entry = entries.at(places.trailing_zeros() as usize % 4);
                return (entry & self.number_mask).checked_sub(1);
            }
        }
        self.candidates(hash).next()
    }

    /// The numbers whose names may have this hash. There is seldom more than one.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        let mut at = bucket_of((hash >> 32) as u32, self.buckets);
        let (entries, number_mask) = (self.entries, self.number_mask);
        std::iter::from_fn(move || {
            loop {
                let entry @ 1.. = entries.get(at)? else {
                    return None;
                };
                at += 1;
                if entry ^ hash as u32 <= number_mask {
                    return Some((entry & number_mask) - 1);
                }
            }
        })
    }
}

fn longest_run(entries: impl Iterator<Item = u32>) -> usize {
    let (mut run, mut longest) = (0, 0);
    for entry in entries {
        run = (run + 1) * usize::from(entry != 0);
        longest = longest.max(run);
    }
    longest
}

/// Writes an index of distinct names, whose numbers are below `bound`.
pub fn write<'a>(
    names: impl ExactSizeIterator<Item = (&'a str, u32)> + Clone,
    bound: usize,
) -> Vec<u8> {
    let buckets = 2 * names.len() as u32;
    let mask = mask_for(bound);
    let mut seed = 0;
    loop {
        let mut hashed = Vec::from_iter(names.clone().map(|(name, number)| {
            let hash = xxh3_64_with_seed(name.as_bytes(), u64::from(seed));
            ((hash >> 32) as u32, hash as u32 & !mask | (number + 1))
        }));
        // Placed in the order of their buckets, hardly any land beyond the four that `guess` tries.
        hashed.sort_unstable();
        let mut entries = Vec::with_capacity(buckets as usize + MAX_RUN);
        for (hash, entry) in hashed {
            entries.resize(entries.len().max(bucket_of(hash, buckets)), 0);
            entries.push(entry);
        }
        entries.resize(entries.len().max(buckets as usize), 0);
        if longest_run(entries.iter().copied()) <= MAX_RUN {
            return to_bytes([seed, buckets].into_iter().chain(entries));
        }
        seed += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_found_and_hardly_any_lies_past_the_first_four_entries() {
        let names = Vec::from_iter((0..5000).map(|number| format!("Word{number}")));
        let numbered = names.iter().enumerate();
        let bytes = write(numbered.map(|(at, name)| (&**name, at as u32)), names.len());
        let index = NameIndex::read(&bytes, names.len(), |_| true).unwrap();
        let mut far = 0;
        for (name, number) in names.iter().zip(0..) {
            let hash = index.hash(name.as_bytes());
            assert!(index.candidates(hash).any(|found| found == number));
            let near = index
                .entries
                .skip(bucket_of((hash >> 32) as u32, index.buckets));
            let is_own = |entry| entry & index.number_mask == number + 1;
            far += usize::from(!near.iter().take(4).any(is_own));
        }
        assert!(far < names.len() / 50, "{far}");
    }
}
