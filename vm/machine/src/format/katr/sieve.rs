//! Ruling out, 64 at a time, the patterns that cannot match here.
//!
//! For each of the first few positions and each byte, a sieve has a mask with a bit for every
//! pattern that allows that byte there. For the patterns `ab`, `ac` and `bc`, on the text `ac`:
//!
//! ```text
//! a at position 0    1 1 0
//! c at position 1    0 1 1
//! both               0 1 0      only the second is worth trying
//! ```
//!
//! A sieve lets through every pattern that matches, and some that do not.

/// How many bytes of a sequence a sieve looks at.
pub const DEPTH: usize = 6;
/// How many patterns a sieve holds: one for each bit of a mask.
pub const WIDTH: usize = 64;

/// A set of bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    const ALL: Self = Self([u64::MAX; 4]);

    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::default();
        for byte in bytes {
            set.0[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        set
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    fn add(&mut self, other: &Self) {
        (0..4).for_each(|word| self.0[word] |= other.0[word]);
    }

    fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[word].trailing_zeros();
            self.0[word] ^= 1 << bit;
            Some(word * 64 + bit as usize)
        })
    }
}

/// How the matches of a pattern can begin. The default has no matches.
#[derive(Clone, Copy, Default)]
pub struct Front {
    /// The bytes that can stand in each place.
    places: [ByteSet; DEPTH],
    /// Whether a match can end before each place.
    ends: [bool; DEPTH],
}

impl Front {
    pub const ANYTHING: Self = Self {
        places: [ByteSet::ALL; DEPTH],
        ends: [true; DEPTH],
    };

    /// One byte of each set in turn.
    pub fn sequence(sets: impl IntoIterator<Item = ByteSet>) -> Self {
        let (mut front, mut sets) = (Self::default(), sets.into_iter());
        for place in 0..DEPTH {
            match sets.next() {
                Some(set) => front.places[place] = set,
                None => {
                    front.ends[place] = true;
                    break;
                }
            }
        }
        front
    }

    pub fn text(bytes: &[u8]) -> Self {
        Self::sequence(bytes.iter().map(|&byte| ByteSet::of([byte])))
    }

    pub fn or(mut self, other: &Self) -> Self {
        self.add_from(0, other);
        self
    }

    pub fn then(mut self, next: &Self) -> Self {
        let ends = std::mem::take(&mut self.ends);
        for start in (0..DEPTH).filter(|&start| ends[start]) {
            self.add_from(start, next);
        }
        self
    }

    pub fn optional(mut self) -> Self {
        self.ends[0] = true;
        self
    }

    /// Any number of times.
    pub fn repeated(self) -> Self {
        (0..DEPTH).fold(Self::text(&[]), |more, _| self.then(&more).optional())
    }

    fn add_from(&mut self, start: usize, other: &Self) {
        for place in start..DEPTH {
            self.places[place].add(&other.places[place - start]);
            self.ends[place] |= other.ends[place - start];
        }
    }
}

/// Each mask has a bit for each of its patterns.
pub struct Sieve {
    /// The patterns that allow each byte in each place.
    allowing: Box<[[u64; DEPTH]; 256]>,
    /// Those that do not allow every byte in each place.
    choosy: [u64; DEPTH],
}

impl Sieve {
    /// There are at most [`WIDTH`] patterns. Anything may follow a match.
    pub fn new(fronts: impl Iterator<Item = Front>) -> Self {
        let (mut allowing, mut choosy) = (Box::new([[0; DEPTH]; 256]), [0; DEPTH]);
        let mut all = 0;
        for (pattern, front) in fronts.enumerate() {
            all |= 1 << pattern;
            for place in (0..DEPTH).take_while(|&place| !front.ends[place]) {
                choosy[place] |= 1 << pattern;
                (front.places[place].iter()).for_each(|byte| allowing[byte][place] |= 1 << pattern);
            }
        }
        for masks in allowing.iter_mut() {
            (0..DEPTH).for_each(|place| masks[place] |= all & !choosy[place]);
        }
        Self { allowing, choosy }
    }

    /// Those of `patterns` that may match. It asks for no more bytes than it needs.
    #[inline(always)]
    pub fn sift(&self, mut patterns: u64, mut next_byte: impl FnMut() -> u8) -> u64 {
        for place in 0..DEPTH {
            if patterns & self.choosy[place] == 0 {
                break;
            }
            patterns &= self.allowing[usize::from(next_byte())][place];
        }
        patterns
    }

    /// Notes in `starts` the patterns that may match from each byte of `text`, and returns them all.
    /// The byte `end` stands for what is past the text.
    #[inline]
    pub fn sift_everywhere(&self, text: &[u8], end: u8, starts: &mut Vec<u64>) -> u64 {
        starts.resize(text.len(), 0);
        // For each place, the patterns whose rest from there fits the text after this byte.
        let (mut fitting, mut all) = (self.allowing[usize::from(end)], 0);
        for (start, &byte) in starts.iter_mut().zip(text).rev() {
            let allowing = &self.allowing[usize::from(byte)];
            fitting = std::array::from_fn(|at| allowing[at] & fitting.get(at + 1).unwrap_or(&!0));
            *start = fitting[0];
            all |= fitting[0];
        }
        all
    }
}
