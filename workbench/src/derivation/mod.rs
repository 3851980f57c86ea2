//! How a query gets its value, step by step.

// `trace` runs the VM with a `record` of its steps, `steps`, `rewrites` and `dead_end` put those into
// words, and `draw` lays them out as a `tree` on a `page`.

mod dead_end;
mod draw;
mod entry;
mod page;
mod record;
mod rewrites;
mod steps;
mod trace;
mod tree;

pub use dead_end::DeadEnd;
pub use rewrites::Rewrite;
pub use steps::{Rule, Sentence, Step};
pub use trace::{Derivation, Ending};
