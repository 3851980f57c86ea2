//! What the benchmarks share: lexicons to measure on, and the contestants that answer queries.

pub mod contestants;
pub mod floor;
pub mod generate;
pub mod workload;
