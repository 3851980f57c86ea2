//! The stretches of running text whose encoding is judged as one: its lines, with the long ones cut.
//! They depend on the bytes alone, and not on how those arrive.

const LONGEST: usize = 64 << 10;

/// The length of the first, if its end has arrived.
pub fn first(bytes: &[u8]) -> Option<usize> {
    let window = &bytes[..bytes.len().min(LONGEST)];
    if let Some(end) = memchr::memchr2(b'\n', b'\r', window) {
        return Some(end + 1);
    }
    let window = bytes.get(..=LONGEST)?;
    // In no encoding is a byte below `0` part of another character.
    let sign = (LONGEST / 2..=LONGEST).rfind(|&at| window[at] < b'0');
    let start_of_character = || (LONGEST - 3..=LONGEST).rfind(|&at| window[at] & 0xc0 != 0x80);
    Some(sign.or_else(start_of_character).unwrap_or(LONGEST))
}

/// The length of all those whose ends have arrived.
pub fn whole(bytes: &[u8]) -> usize {
    let mut len = memchr::memrchr2(b'\n', b'\r', bytes).map_or(0, |last| last + 1);
    while let Some(more) = first(&bytes[len..]) {
        len += more;
    }
    len
}

/// Whether it is UTF-8 with stray bytes, rather than something else.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}
