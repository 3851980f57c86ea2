//! Finding a byte in short text, where a call to `memchr` would cost more than the search.

use wide::u8x16;

const WIDTH: usize = 16;

/// Where `wanted` first stands, or else the length.
#[inline]
pub fn position_of(wanted: u8, bytes: &[u8]) -> usize {
    let Some(last) = bytes.len().checked_sub(WIDTH) else {
        let position = bytes.iter().position(|&byte| byte == wanted);
        return position.unwrap_or(bytes.len());
    };
    let mut start = 0;
    loop {
        let chunk = bytes[start..start + WIDTH]
            .try_into()
            .map_or(u8x16::ZERO, u8x16::from_array);
        let places = chunk.simd_eq(u8x16::splat(wanted)).to_bitmask();
        if places != 0 {
            return start + places.trailing_zeros() as usize;
        }
        if start == last {
            return bytes.len();
        }
        start = last.min(start + WIDTH);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_first_at_every_place_of_every_length() {
        for len in 0..50 {
            for place in 0..=len {
                let bytes = Vec::from_iter((0..len).map(|at| u8::from(at >= place)));
                assert_eq!(super::position_of(1, &bytes), place);
            }
        }
    }
}
