//! The first symbols, kept [padded](crate::padding) so that they can be appended quickly.

use super::symbols::{SymbolId, Symbols};
use crate::padding::Padded;

/// Most atoms are a few bytes long.
const WIDTH: usize = 16;
const MAX_SYMBOLS: usize = 2048;

/// One that is too long or needs quotes has no text here.
#[derive(Default)]
pub struct ShortSymbols(Vec<Padded<WIDTH>>);

impl ShortSymbols {
    pub fn new(symbols: &Symbols, needs_quotes: impl Fn(&str) -> bool) -> Self {
        let padded = |id: usize| match symbols.text(SymbolId(id as u32)) {
            text if text.len() >= WIDTH || needs_quotes(text) => Padded::default(),
            text => Padded::new(|padded| padded.push_str(text)),
        };
        Self((0..symbols.count().min(MAX_SYMBOLS)).map(padded).collect())
    }

    /// By their numbers. One that has text here needs no quotes.
    #[inline(always)]
    pub fn all(&self) -> &[Padded<WIDTH>] {
        &self.0
    }
}
