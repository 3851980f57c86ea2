//! Remembers paths by their text, since few paths are asked of many nodes.

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64;

use crate::Value;
use crate::atoms::{AtomId, Texts};
use crate::padding::Padded;

const CAPACITY: usize = 8192;
const MAX_KEY_BYTES: usize = 256;

/// A remembered path's place in the cache, by which its templates are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PathNumber(pub u32);

/// A key's length, and four words that cover it if it is no longer than they are.
#[derive(Clone, Copy)]
struct KeyDigest {
    words: [u64; 4],
    len: usize,
}

impl KeyDigest {
    const COVERED_BYTES: usize = 32;

    #[inline(always)]
    fn of(key: &[u8]) -> Self {
        let word = |at: usize| key[at..at + 8].try_into().map_or(0, u64::from_le_bytes);
        let len = key.len();
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let words = match len {
            ..8 => [key.iter().fold(0, append), 0, 0, 0],
            8..=Self::COVERED_BYTES => {
                let inset = 8.min(len - 8);
                [word(0), word(inset), word(len - 8 - inset), word(len - 8)]
            }
            _ => [xxh3_64(key), 0, 0, 0],
        };
        Self { words, len }
    }

    #[inline(always)]
    fn hash(self) -> u64 {
        let [a, b, c, d] = self.words;
        let mix = |one: u64, other: u64| {
            let product =
                u128::from(one ^ 0x9e37_79b9_7f4a_7c15) * u128::from(other ^ 0xc2b2_ae3d_27d4_eb4f);
            product as u64 ^ (product >> 64) as u64
        };
        mix(mix(a, b) ^ c, d)
    }
}

/// A path of symbols, with all that an answer needs of it.
#[derive(Default)]
pub struct KnownPath {
    key: Vec<u8>,
    pub atoms: Vec<AtomId>,
    /// The atoms with spaces between, as they are and as DATR.
    pub spaced: Padded,
    pub quoted: Padded,
}

/// A bounded number of paths.
#[derive(Default)]
pub struct PathCache {
    numbers: HashTable<(KeyDigest, PathNumber)>,
    /// Those that were forgotten stay, so that their memory serves again.
    paths: Vec<KnownPath>,
}

impl PathCache {
    #[inline]
    pub fn at(&self, number: PathNumber) -> &KnownPath {
        &self.paths[number.0 as usize]
    }

    #[inline(always)]
    pub fn recall(&self, key: &[u8]) -> Option<PathNumber> {
        let wanted = KeyDigest::of(key);
        let is_alike = |(known, _): &(KeyDigest, _)| {
            let differences = (0..4).map(|at| known.words[at] ^ wanted.words[at]);
            differences.fold((known.len ^ wanted.len) as u64, |all, next| all | next) == 0
        };
        let &(_, number) = self.numbers.find(wanted.hash(), is_alike)?;
        (key.len() <= KeyDigest::COVERED_BYTES || *self.at(number).key == *key).then_some(number)
    }

    pub fn is_full(&self) -> bool {
        self.numbers.len() >= CAPACITY
    }

    pub fn clear(&mut self) {
        self.numbers.clear();
    }

    /// Remembers that `key` spells `atoms`, if those outlast the query.
    pub fn remember(&mut self, texts: Texts, key: &[u8], atoms: &[AtomId]) -> Option<PathNumber> {
        if key.len() > MAX_KEY_BYTES || atoms.iter().any(|atom| atom.is_scratch()) {
            return None;
        }
        let place = self.numbers.len();
        if place == self.paths.len() {
            self.paths.push(KnownPath::default());
        }
        let (path, number) = (&mut self.paths[place], PathNumber(place as u32));
        key.clone_into(&mut path.key);
        atoms.clone_into(&mut path.atoms);
        let value = Value::new(atoms, texts);
        path.spaced.replace(|text| value.join_into(" ", text));
        path.quoted.replace(|text| value.write_quoted(text));
        let digest = KeyDigest::of(key);
        (self.numbers).insert_unique(digest.hash(), (digest, number), |entry| entry.0.hash());
        Some(number)
    }
}
