//! Wording that messages share, so that a front end can match the workbench's own.

use datr_compiler::internal::is_unprintable;
#[doc(inline)]
pub use datr_compiler::internal::nearest;
#[doc(inline)]
pub use datr_machine::notation::shortened;

/// Spells out the characters that a terminal would obey or that XML forbids.
pub fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) {
            out.extend(character.escape_default());
        } else {
            out.push(character);
        }
    }
    out
}

/// Such as "1 goal" and "1,372 goals".
pub fn counted(count: usize, singular: &str, plural: &str) -> String {
    format!(
        "{} {}",
        with_commas(count),
        if count == 1 { singular } else { plural }
    )
}

/// Such as "1,372".
pub fn with_commas(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
