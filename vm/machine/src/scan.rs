//! Searching and comparing short text, where a call to `memchr` or `memcmp` would cost more than the work.
//!
//! The processor compares 16 bytes at once. Text of 16 to 32 bytes is covered by two such *halves*
//! that overlap, so no branch depends on its length and nothing is read past its end:
//!
//! ```text
//! Walk:<mor past participle>
//! └──────────────┘
//!           └──────────────┘
//! ```

use wide::u8x16;

const HALF: usize = 16;

/// A bit for each of the 16 bytes from `start` that equals its counterpart in `other`.
#[inline(always)]
fn equal_at(bytes: &[u8], start: usize, other: u8x16) -> u64 {
    u64::from(half_at(bytes, start).simd_eq(other).to_bitmask()) << start
}

#[inline(always)]
fn half_at(bytes: &[u8], start: usize) -> u8x16 {
    (bytes[start..start + HALF].try_into()).map_or(u8x16::ZERO, u8x16::from_array)
}

/// Where the second half starts, if there are enough bytes for one.
#[inline(always)]
fn second_half(bytes: &[u8]) -> Option<usize> {
    (bytes.len() >= HALF).then(|| bytes.len().min(2 * HALF) - HALF)
}

/// Where `wanted` first stands, or else the length.
#[inline(always)]
pub fn position_of(wanted: u8, bytes: &[u8]) -> usize {
    let Some(second) = second_half(bytes) else {
        let position = bytes.iter().position(|&byte| byte == wanted);
        return position.unwrap_or(bytes.len());
    };
    let places = |start| equal_at(bytes, start, u8x16::splat(wanted));
    match places(0) | places(second) {
        0 => search(wanted, bytes),
        places => places.trailing_zeros() as usize,
    }
}

/// The length of the first line of a block. Most lines of queries are longer than two halves.
#[inline(always)]
pub fn line_len(block: &[u8]) -> usize {
    let Some(front) = block.first_chunk::<{ 4 * HALF }>() else {
        return search(b'\n', block);
    };
    let places = |half| equal_at(front, half * HALF, u8x16::splat(b'\n'));
    match places(0) | places(1) | places(2) | places(3) {
        0 => search(b'\n', block),
        places => places.trailing_zeros() as usize,
    }
}

#[cold]
fn search(wanted: u8, bytes: &[u8]) -> usize {
    memchr::memchr(wanted, bytes).unwrap_or(bytes.len())
}

/// Whether the first `len` bytes of the two are the same. Both must have that many.
#[inline(always)]
pub fn start_alike(one: &[u8], other: &[u8], len: usize) -> bool {
    if let (Some(second), Some(other)) = (second_half(one), other.first_chunk::<{ 2 * HALF }>())
        && len <= 2 * HALF
    {
        let places = |start| equal_at(one, start, half_at(other, start));
        return (places(0) | places(second)).trailing_ones() as usize >= len;
    }
    one[..len] == other[..len]
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_first_at_every_place_of_every_length() {
        for len in 0..70 {
            for place in 0..=len {
                let bytes = Vec::from_iter((0..len).map(|at| b'\n' * u8::from(at >= place)));
                assert_eq!(super::position_of(b'\n', &bytes), place);
                assert_eq!(super::line_len(&bytes), place);
            }
        }
    }

    #[test]
    fn a_difference_counts_only_within_the_length() {
        for (one_len, other_len) in (1..40).flat_map(|one| [one, 40].map(|other| (one, other))) {
            for place in 0..one_len {
                let one = Vec::from_iter((0..one_len).map(|at| u8::from(at == place)));
                for len in 0..=one_len {
                    assert_eq!(
                        super::start_alike(&one, &vec![0; other_len], len),
                        len <= place
                    );
                }
            }
        }
    }
}
