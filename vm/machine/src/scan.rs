//! Finding a byte in short text, where a call to `memchr` would cost more than the search.

use wide::{u8x16, u8x32};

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

/// The length of the first line of a block. Most queries are longer than one step of `position_of`.
#[inline]
pub fn line_len(block: &[u8]) -> usize {
    let Some((&start, rest)) = block.split_first_chunk() else {
        return position_of(b'\n', block);
    };
    match u8x32::from_array(start)
        .simd_eq(u8x32::splat(b'\n'))
        .to_bitmask()
    {
        0 => start.len() + position_of(b'\n', rest),
        places => places.trailing_zeros() as usize,
    }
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
}
