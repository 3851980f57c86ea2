//! How names, atoms and queries are spelt in DATR, so that what is written reads back as itself.
//!
//! The atom `Paris` must be written `'Paris'`, or it would read as a node, and `hot dog` needs quotes
//! to stay one atom. The compiler's scanner uses the same rules as the reader of queries.

mod nfc;
mod read;
mod tokens;
mod write;

pub use nfc::{make_nfc, normalize};
pub(crate) use read::{PathItem, read_node, read_path};
pub use tokens::{
    curly_quote_in, is_capital, is_katr_node_name, is_node_name, is_space, name_len,
    parentheses_wrap, quoted_len, unescape,
};
pub(crate) use write::push_quoted;
pub use write::{is_plain, node_needs_escapes, quoted, shortened};

/// What a theory's dialect and declarations change about how its atoms must be
/// written. It affects quoting only, never evaluation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// `'` starts a quoted atom even inside a name.
    pub apostrophe_quotes: bool,
    /// Parentheses around a whole value would be dropped.
    pub drops_parentheses: bool,
    /// Some node's name reads as an atom, or needs a backslash.
    pub unusual_node_names: bool,
    /// Every name and atom is known to be [plain](is_plain).
    pub all_text_is_plain: bool,
    /// Atoms have no quotes or escapes. A file says so by its section `KATR`, not by a bit.
    pub is_katr: bool,
}

impl Notation {
    pub(crate) fn to_bits(self) -> u32 {
        u32::from(self.apostrophe_quotes)
            | u32::from(self.drops_parentheses) << 1
            | u32::from(self.unusual_node_names) << 2
            | u32::from(self.all_text_is_plain) << 3
    }

    pub(crate) fn from_bits(bits: u32) -> Self {
        Self {
            apostrophe_quotes: bits & 1 != 0,
            drops_parentheses: bits & 2 != 0,
            unusual_node_names: bits & 4 != 0,
            all_text_is_plain: bits & 8 != 0,
            is_katr: false,
        }
    }
}
