//! How large the slow tests are.
//!
//! A plain `cargo test` gives a random search its first seeds, and a test of scale a smaller input.
//! With `DATR_FULL_SIZE` set, as in `.ci/run`, they all run at full size.

use std::ops::Range;

/// The first in a plain run, and the second at full size.
pub fn sized<T>(quick: T, full: T) -> T {
    match std::env::var_os("DATR_FULL_SIZE") {
        Some(value) if !value.is_empty() => full,
        _ => quick,
    }
}

/// The seeds of a random search. `DATR_SEEDS` sets their number, for a longer one.
pub fn seeds(quick: u64, full: u64) -> Range<u64> {
    let asked = std::env::var("DATR_SEEDS");
    0..asked.map_or(sized(quick, full), |count| {
        count.parse().expect("DATR_SEEDS is a number")
    })
}
