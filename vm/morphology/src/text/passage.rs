//! Running text that has been split into words.

use std::fmt;

use super::word::Place;

/// Of a longer word in running text, only this much is kept as its form. It is unknown.
pub const MAX_WORD_BYTES: usize = 1 << 20;

/// Whole words from a [`Splitter`](super::Splitter), which any thread's
/// [`Analyzer`](super::Analyzer) of the same lexicon can analyse.
#[derive(Default)]
pub struct Passage {
    pub(super) text: String,
    pub(super) tokens: Vec<WordSpan>,
}

pub(super) struct WordSpan {
    pub start: usize,
    pub end: usize,
    pub place: Place,
    /// Such a word is not looked up.
    pub is_too_long: bool,
}

impl Passage {
    /// Whether it has no words.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }
}

impl fmt::Debug for Passage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let form = |token: &WordSpan| &self.text[token.start..token.end];
        (out.debug_list().entries(self.tokens.iter().map(form))).finish()
    }
}
