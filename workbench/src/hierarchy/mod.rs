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
//!
//! A [`Diagram`] makes the choices that `datrc graph` does.

mod arrows;
mod diagram;
mod dot;
mod graph;
mod layout;
mod links;
mod main_parents;
mod reduce;
mod references;
mod svg;
#[cfg(test)]
mod tests;

pub use diagram::Diagram;
pub use graph::{Hierarchy, Link, LinkKind, Node};
