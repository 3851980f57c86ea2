//! Little-endian 32-bit words read in place, and lists of them.

use std::ops::Range;

use super::{Fault, ensure};

/// Words at any alignment.
#[derive(Clone, Copy, Default)]
pub struct Words<'a>(&'a [[u8; 4]]);

impl<'a> Words<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (words, rest) = bytes.as_chunks();
        ensure(rest.is_empty(), "a section ends inside a word")?;
        Ok(Self(words))
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u32> {
        self.0.get(index).copied().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn at(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    /// Starts to bring a word into the processor's cache, if there is one.
    #[inline]
    pub fn prefetch(self, index: usize) {
        prefetch_index::prefetch_index(self.0, index);
    }

    #[inline]
    pub fn array<const N: usize>(self, start: usize) -> [u32; N] {
        let words = &self.0[start..start + N];
        std::array::from_fn(|index| u32::from_le_bytes(words[index]))
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Self {
        Self(&self.0[range])
    }

    #[inline]
    pub fn skip(self, count: usize) -> Self {
        Self(&self.0[count..])
    }

    /// The first `count` words and the rest.
    pub fn split(self, count: usize) -> Result<(Self, Self), Fault> {
        let parts = self.0.split_at_checked(count);
        let (first, rest) = parts.ok_or("a table is cut short")?;
        Ok((Self(first), Self(rest)))
    }

    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = u32> + Clone + 'a {
        self.0.iter().copied().map(u32::from_le_bytes)
    }

    /// Where `wanted` stands, given that the words are sorted.
    #[inline]
    pub fn search(self, wanted: u32) -> Option<usize> {
        let key = |word: &[u8; 4]| u32::from_le_bytes(*word);
        self.0.binary_search_by_key(&wanted, key).ok()
    }
}

pub fn to_bytes(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// Lists of words: their number, the offsets that bound them, their contents.
#[derive(Clone, Copy)]
pub struct Lists<'a> {
    bounds: Words<'a>,
    contents: Words<'a>,
}

impl<'a> Lists<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (count, rest) = Words::read(bytes)?.split(1)?;
        let (bounds, contents) = rest.split((count.at(0) as usize).saturating_add(1))?;
        let end = bounds.at(bounds.len() - 1) as usize;
        let in_order = bounds.iter().is_sorted() && end == contents.len();
        ensure(in_order, "a list lies outside its section")?;
        Ok(Self { bounds, contents })
    }

    pub(crate) fn len(self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn at(self, index: usize) -> Words<'a> {
        let [start, end] = self.bounds.array(index);
        self.contents.slice(start as usize..end as usize)
    }

    pub fn iter(self) -> impl Iterator<Item = Words<'a>> {
        (0..self.len()).map(move |index| self.at(index))
    }
}

/// Writes what [`Lists`] reads.
#[derive(Default)]
pub struct ListsWriter {
    ends: Vec<u32>,
    contents: Vec<u32>,
}

impl ListsWriter {
    /// Adds a list and returns its index.
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) -> u32 {
        self.contents.extend(list);
        self.ends.push(self.contents.len() as u32);
        self.count() - 1
    }

    pub fn count(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let head = [self.count(), 0];
        to_bytes(head.iter().chain(&self.ends).chain(&self.contents).copied())
    }
}
