//! The hierarchy as data.

use crate::text::visible;

/// Graphviz and SVG viewers refuse a picture that is some tens of thousands of pixels wide.
const MAX_NAME_CHARS: usize = 1_000;
const CUT_NAME_CHARS: usize = 60;

/// Nodes, and the links by which they inherit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hierarchy {
    pub(super) nodes: Vec<Node>,
    pub(super) links: Vec<Link>,
}

impl Hierarchy {
    /// Those that the theory defines come first, in order of first definition.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// In the order of their heirs.
    pub fn links(&self) -> &[Link] {
        &self.links
    }
}

/// One box of the picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its name or, for leaves that were folded together, their count.
    pub name: String,
    /// Otherwise it is only referred to.
    pub defined: bool,
    /// The names of the leaves that were folded together, or else none.
    pub folded: Vec<String>,
}

impl Node {
    /// What its box says.
    pub(super) fn label(&self) -> String {
        let name = visible(&self.name);
        if name.chars().count() <= MAX_NAME_CHARS {
            return name;
        }
        name.chars().take(CUT_NAME_CHARS).chain(['…']).collect()
    }
}

/// One node's reference to another. Both ends are indices into [`Hierarchy::nodes`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The heir.
    pub from: usize,
    /// The parent.
    pub to: usize,
    /// How it inherits.
    pub kind: LinkKind,
    /// The left side of the sentence, such as `<mor past>`.
    pub path: String,
}

/// How one node inherits from another.
// In order of precedence: in a cycle, the later kind is the one drawn pointing down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LinkKind {
    /// `<> == Verb`.
    Default,
    /// From a node with no default link to the node that it mostly inherits from, as in
    /// `<mor> == Noun`. It stands for links of the kinds below, where those are left out.
    Main,
    /// `<mor past> == Verb`, or a node named inside a path.
    PathSpecific,
    /// `"Verb"` or `"Verb:<mor past>"`.
    Global,
}

impl LinkKind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::Main => "mostly inherits from",
            Self::PathSpecific => "path-specific",
            Self::Global => "global",
        }
    }

    pub(super) fn colour(self) -> &'static str {
        match self {
            Self::Default | Self::Main => "#333333",
            Self::PathSpecific => "#0b66b2",
            Self::Global => "#c2500a",
        }
    }
}
