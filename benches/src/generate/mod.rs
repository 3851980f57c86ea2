//! Lexicons of any size, in invented languages. The same size always gives the same text.

pub mod scaling;
mod stems;
mod taxonomy;
#[cfg(test)]
mod tests;
mod transducers;

use fastrand::Rng;

pub use stems::{many_shapes, stems};
pub use taxonomy::taxonomy;
pub use transducers::transducers;

const SEED: u64 = 1995;
const QUERIES_PER_NODE: usize = 10;
const MAX_QUERIES: usize = 1_000_000;

/// A theory, and queries that it defines.
#[derive(PartialEq)]
pub struct Generated {
    pub source: String,
    /// One a line, in random order.
    pub queries: String,
}

fn seeded() -> Rng {
    Rng::with_seed(SEED)
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.u32(..items.len() as u32) as usize]
}

/// The letters of two to four open syllables.
fn syllables(
    rng: &mut Rng,
    consonants: &[&'static str],
    vowels: &[&'static str],
) -> Vec<&'static str> {
    (0..rng.u8(2..=4))
        .flat_map(|_| [*pick(rng, consonants), *pick(rng, vowels)])
        .collect()
}

/// Every number with every case, as `<mor sg nom>`.
fn inflections(cases: &[&str]) -> Vec<String> {
    let numbers = |case| ["sg", "pl"].map(|number| format!("<mor {number} {case}>"));
    cases.iter().flat_map(numbers).collect()
}

/// Queries that pair nodes with paths at random: ten for each node, up to a million.
fn random_queries(nodes: &[String], paths: &[String]) -> String {
    let mut rng = seeded();
    (0..MAX_QUERIES.min(nodes.len() * QUERIES_PER_NODE))
        .map(|_| format!("{}:{}\n", pick(&mut rng, nodes), pick(&mut rng, paths)))
        .collect()
}

/// `count` of the queries, up to a million, picked at random and one a line.
pub fn sample(queries: &[&str], count: usize) -> String {
    let mut rng = seeded();
    let picked = (0..count.min(MAX_QUERIES)).map(|_| *pick(&mut rng, queries));
    picked.flat_map(|query| [query, "\n"]).collect()
}
