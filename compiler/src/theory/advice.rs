//! Advice on the difference between nodes and atoms, which several messages give.

use datr_machine::notation::quoted;

use crate::diagnostic::{PendingFix, Report};
use crate::source::Span;

/// `text` with a capital first letter, if it has a small one.
pub(super) fn capitalized(text: &str) -> Option<String> {
    let first = text.chars().next().filter(|first| first.is_lowercase())?;
    Some(first.to_uppercase().chain(text.chars().skip(1)).collect())
}

impl Report {
    /// For a name at `span` that is read as a node.
    pub(super) fn how_to_make_atom(self, name: &str, span: Span) -> Self {
        let atom = quoted(name);
        self.help(format!(
            "a capital letter makes a name a node; for an atom, write `{atom}`"
        ))
        .offer([PendingFix::of_name(span, name, atom)])
    }
}
