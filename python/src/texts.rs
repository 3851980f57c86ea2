//! Strings end to end in one buffer, which can be filled and read without the GIL.

use std::ops::Range;

#[derive(Default)]
pub struct Texts {
    buffer: String,
    spans: Vec<Range<usize>>,
}

impl Texts {
    /// Returns the number of the new text.
    pub fn push(&mut self, text: &str) -> usize {
        let start = self.buffer.len();
        self.buffer.push_str(text);
        self.spans.push(start..self.buffer.len());
        self.spans.len() - 1
    }

    pub fn extend<'a>(&mut self, texts: impl Iterator<Item = &'a str>) -> Range<usize> {
        let first = self.spans.len();
        texts.for_each(|text| _ = self.push(text));
        first..self.spans.len()
    }

    pub fn get(&self, number: usize) -> &str {
        &self.buffer[self.spans[number].clone()]
    }

    pub fn all(&self, numbers: Range<usize>) -> impl ExactSizeIterator<Item = &str> {
        numbers.map(|number| self.get(number))
    }

    pub fn clear(&mut self) {
        self.buffer.clear();
        self.spans.clear();
    }
}
