//! The inheritance hierarchy, cut down to size and drawn as DOT or SVG.
//!
//! ```
//! # use datr_workbench::{Loader, hierarchy::Hierarchy};
//! let theory = Loader::default().compile_str("Verb: <cat> == v.  Walk: <> == Verb.")?;
//! let hierarchy = Hierarchy::new(theory.lexicon(), &[]);
//! assert!(hierarchy.dot().contains(r#""Walk" -> "Verb""#));
//! assert!(hierarchy.svg()?.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrows;
mod dot;
mod graph;
mod layout;
mod links;
mod reduce;
mod svg;
#[cfg(test)]
mod tests;

pub use graph::{Hierarchy, Link, LinkKind, Node};
