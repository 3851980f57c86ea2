//! Appending short atoms quickly.
//!
//! Most atoms are a few bytes long, and copying a varying number of bytes costs
//! a call and a mispredicted branch. So the first symbols are kept padded to one
//! width: a whole cell is appended, and the padding cut off again.

use super::symbols::{SymbolId, Symbols};

const CELL: usize = 16;
const MAX_CELLS: usize = 4096;

#[derive(Default)]
pub struct ShortSymbols {
    cells: String,
    /// For each cell its length, unless the symbol is too long or needs quotes.
    lengths: Vec<u8>,
}

impl ShortSymbols {
    pub fn new(symbols: &Symbols, needs_quotes: impl Fn(&str) -> bool) -> Self {
        let mut short = Self::default();
        for id in 0..symbols.count().min(MAX_CELLS) {
            let text = symbols.text(SymbolId(id as u32));
            let fits = text.len() <= CELL && !needs_quotes(text);
            let text = if fits { text } else { "" };
            short
                .cells
                .extend([text, &"                "[text.len()..]]);
            short.lengths.push(text.len() as u8);
        }
        short
    }

    /// Appends the atom if it is here, which also means that it needs no quotes.
    #[inline(always)]
    pub fn push(&self, out: &mut String, index: usize) -> bool {
        let Some(&len @ 1..) = self.lengths.get(index) else {
            return false;
        };
        let end = out.len() + usize::from(len);
        out.push_str(&self.cells[index * CELL..index * CELL + CELL]);
        out.truncate(end);
        true
    }
}
