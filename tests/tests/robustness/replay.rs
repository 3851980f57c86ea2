//! The fuzz targets on their seeds, and on each input that once found a fault.

use super::fuzz_targets::{self, EVERYTHING, EVERYTHING_KATR};

#[test]
fn queries() {
    for line in include_str!("../../../fuzz/src/queries.txt").lines() {
        for (end, _) in line.char_indices().chain([(line.len(), ' ')]) {
            fuzz_targets::query(&line.as_bytes()[..end]);
        }
    }
}

#[test]
fn a_source_cut_at_any_length() {
    for theory in [EVERYTHING, EVERYTHING_KATR] {
        (0..=theory.len()).for_each(|len| fuzz_targets::source(&theory.as_bytes()[..len]));
    }
}

#[test]
fn nesting_that_only_shows_once_parentheses_are_dropped() {
    let source = format!("A: <> == ('a ' {} ').", "<".repeat(100_000));
    assert!(datr_compiler::Compiler::new().compile_str(&source).is_err());
}
