//! Appending short text by copying too much.
//!
//! To copy a varying number of bytes, the processor must guess which of several ways to take, and
//! with words it guesses wrong about once a copy. A fixed number of bytes needs no guess. So we
//! append a fixed number, and cut off the excess:
//!
//! ```text
//! out                     "walk"
//! append 16 bytes         "walked              "
//! cut to 4 + 2 bytes      "walked"
//! ```
//!
//! The excess is spaces in a [`Padded`] copy, or whatever follows an [`Excerpt`] in the file.

/// Enough for nearly every word, even at two bytes a letter.
pub const WORD_WIDTH: usize = 32;

/// Appends the first `len` bytes of `wide`, which has more.
#[inline(always)]
fn push_and_cut(out: &mut String, wide: &str, len: usize) {
    // With growing out of the way, the compiler can leave out most of the checks below.
    if out.capacity() - out.len() < wide.len() {
        return push_exactly(out, wide, len);
    }
    let end = out.len() + len;
    out.push_str(wide);
    out.truncate(end);
}

/// Text that is followed by spaces as far as `WIDTH` bytes, and by at least one.
#[derive(Default)]
pub struct Padded<const WIDTH: usize = WORD_WIDTH> {
    padded: String,
    len: usize,
}

impl<const WIDTH: usize> Padded<WIDTH> {
    pub fn new(write: impl FnOnce(&mut String)) -> Self {
        let mut text = Self::default();
        text.replace(write);
        text
    }

    /// Takes the text that `write` appends, in the memory of the old one.
    pub fn replace(&mut self, write: impl FnOnce(&mut String)) {
        self.padded.clear();
        self.padded.reserve_exact(WIDTH);
        write(&mut self.padded);
        self.len = self.padded.len();
        self.padded
            .extend((self.len..WIDTH.max(self.len + 1)).map(|_| ' '));
    }

    /// The memory that its text takes.
    pub fn bytes(&self) -> usize {
        self.padded.capacity()
    }

    /// Appends the text, unless it is too long or has never been given, and says whether it did.
    #[inline(always)]
    pub fn push_if_short(&self, out: &mut String) -> bool {
        let is_short = self.padded.len() == WIDTH;
        if is_short {
            // The remainder changes nothing, but shows the compiler that the cut needs fewer checks.
            push_and_cut(out, &self.padded, self.len % WIDTH);
        }
        is_short
    }

    #[inline(always)]
    pub fn push_onto(&self, out: &mut String) {
        if !self.push_if_short(out) {
            push_exactly(out, &self.padded, self.len);
        }
    }
}

/// The start of a longer text, such as a stem among the records of nodes.
#[derive(Clone, Copy)]
pub struct Excerpt<'a> {
    pub onward: &'a str,
    pub len: usize,
}

impl<'a> From<&'a str> for Excerpt<'a> {
    fn from(onward: &'a str) -> Self {
        let len = onward.len();
        Self { onward, len }
    }
}

impl<'a> Excerpt<'a> {
    #[inline(always)]
    pub fn as_str(self) -> &'a str {
        &self.onward[..self.len]
    }

    #[inline(always)]
    pub fn push_onto(self, out: &mut String) {
        // A `String` takes only whole letters, so if the usual width would split one, try the next.
        let is_short = self.len < WORD_WIDTH - 1;
        let wide = |width| self.onward.get(..width).filter(|_| is_short);
        if let Some(wide) = wide(WORD_WIDTH) {
            push_and_cut(out, wide, self.len);
        } else if let Some(wide) = wide(WORD_WIDTH - 1) {
            push_and_cut(out, wide, self.len);
        } else {
            push_exactly(out, self.onward, self.len);
        }
    }
}

/// It leaves room for a wide copy next time.
#[cold]
#[inline(never)]
fn push_exactly(out: &mut String, text: &str, len: usize) {
    out.reserve(text.len().min(WORD_WIDTH));
    out.push_str(&text[..len]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_text_is_appended_at_every_length_and_width_of_letter() {
        for (letter, lead) in ["a", "ä", "あ", "𐌰"]
            .iter()
            .flat_map(|it| (0..4).map(move |lead| (it, lead)))
        {
            for count in [3, 40] {
                let onward = &("x".repeat(lead) + &letter.repeat(count));
                for len in (0..=onward.len()).filter(|&len| onward.is_char_boundary(len)) {
                    let (text, mut out) = (&onward[..len], String::from("é"));
                    out.reserve(count * 2);
                    Excerpt { onward, len }.push_onto(&mut out);
                    Padded::<WORD_WIDTH>::new(|padded| padded.push_str(text)).push_onto(&mut out);
                    assert_eq!(out, format!("é{text}{text}"));
                }
            }
        }
    }
}
