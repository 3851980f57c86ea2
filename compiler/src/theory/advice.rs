//! Advice on the difference between nodes and atoms, which several messages give.

use datr_vm::internal::notation::quoted;

/// `text` with a capital first letter, if it has a small one.
pub(super) fn capitalized(text: &str) -> Option<String> {
    let first = text.chars().next().filter(|first| first.is_lowercase())?;
    Some(first.to_uppercase().chain(text.chars().skip(1)).collect())
}

pub(super) fn how_to_make_atom(name: &str) -> String {
    format!(
        "a capital letter makes a name a node; for an atom, write `{}`",
        quoted(name)
    )
}
