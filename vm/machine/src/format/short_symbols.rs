//! Appending short atoms quickly.
//!
//! Most atoms are a few bytes long, and copying a varying number of bytes costs
//! a call and a mispredicted branch. So the first symbols are kept padded to one
//! width: a whole cell is appended, and the padding cut off again.

use super::symbols::{SymbolId, Symbols};

const PADDING: &str = "                ";
const MAX_CELLS: usize = 2048;

/// A symbol padded to the width of a cell, and its length. Empty if it is too long or needs quotes.
type Cell = (Box<str>, usize);

#[derive(Default)]
pub struct ShortSymbols(Vec<Cell>);

impl ShortSymbols {
    pub fn new(symbols: &Symbols, needs_quotes: impl Fn(&str) -> bool) -> Self {
        let cell = |id: usize| {
            let text = symbols.text(SymbolId(id as u32));
            match PADDING.get(text.len()..) {
                Some(padding) if !needs_quotes(text) => {
                    ([text, padding].concat().into(), text.len())
                }
                _ => Cell::default(),
            }
        };
        Self((0..symbols.count().min(MAX_CELLS)).map(cell).collect())
    }

    /// Appends the atom if it is here, which also means that it needs no quotes.
    #[inline]
    pub fn push(&self, out: &mut String, index: usize) -> bool {
        match self.0.get(index) {
            Some((cell, len)) if cell.len() == PADDING.len() => {
                let end = out.len() + len;
                out.push_str(cell);
                out.truncate(end);
                true
            }
            _ => false,
        }
    }
}
