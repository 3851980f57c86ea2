//! The inheritance hierarchy, cut down to size and drawn as DOT or SVG.

mod arrows;
mod dot;
mod layout;
mod reduce;
mod svg;
#[cfg(test)]
mod tests;

use crate::terminal::{visible, with_commas};

/// A hierarchy with more nodes than this is easier to read with its leaves folded.
pub const FOLD_ABOVE_NODES: usize = 200;
/// The most boxes that [`Hierarchy::svg`] draws.
pub const MAX_SVG_BOXES: usize = 1_000;
/// The most links that [`Hierarchy::svg`] draws, parallel links of one kind counting as one.
pub const MAX_SVG_LINKS: usize = 5_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hierarchy {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub name: String,
    pub defined: bool,
}

/// One node's reference to another. Both ends are indices into [`Hierarchy::nodes`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// The heir.
    pub from: usize,
    pub to: usize,
    pub kind: LinkKind,
    /// The left side of the sentence, such as `<mor past>`.
    pub path: String,
}

/// In order of precedence: in a cycle, the later kind is the one drawn pointing down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LinkKind {
    Default,
    PathSpecific,
    Global,
}

impl LinkKind {
    fn name(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::PathSpecific => "path-specific",
            Self::Global => "global",
        }
    }

    fn colour(self) -> &'static str {
        match self {
            Self::Default => "#333333",
            Self::PathSpecific => "#0b66b2",
            Self::Global => "#c2500a",
        }
    }
}
