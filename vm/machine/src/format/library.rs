//! The names and numbers of the library nodes.

macro_rules! library {
    ($($name:ident)*) => {
        /// A library node. The order is part of the file format: add only at the end.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Library { $(#[doc = stringify!($name)] $name),* }

        impl Library {
            /// In the order of their numbers.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// As `#uses` names it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$name => stringify!($name)),* }
            }
        }
    };
}

library! {
    Idem LocalPath First Last Rest Reverse Length Member Equal Subseq Hyphenate Sed
    Explode Implode Ascii Chars And Or Not Add Subtract Compare
    Local Global Query Gnode Gpath Qnode Qpath GlobalNode GlobalPath QueryNode QueryPath
    UNDEF Fail System Debug Gensym Uuid
    Graphemes
}

impl Library {
    /// The library node with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|library| library.name() == name)
    }

    /// Whether a query that reaches it fails.
    pub fn has_side_effects(self) -> bool {
        matches!(self, Self::Debug | Self::Gensym | Self::Uuid)
    }

    /// Whether the first release lacks it, or has none of its operations.
    pub(super) fn is_addition(self) -> bool {
        matches!(self, Self::System | Self::Graphemes)
    }

    /// Whether it may go to a node that an atom of its path names.
    pub fn takes_node_name(self) -> bool {
        matches!(
            self,
            Self::Local | Self::Global | Self::Query | Self::Gnode | Self::Qnode | Self::System
        )
    }
}

/// An operation of `System` that has no side effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `lowercase`
    Lowercase,
    /// `uppercase`
    Uppercase,
    /// `casetype`
    CaseType,
    /// `firstline`
    FirstLine,
    /// `skipfirstline`
    SkipFirstLine,
    /// `atom`, `node` and `dvar`, which give a name a kind. Here all names are text.
    Name,
    /// `nodename`
    NodeName,
    /// `exists`
    Exists,
    /// `query`
    Query,
}

impl Operation {
    /// By the first atom of the path.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "lowercase" => Self::Lowercase,
            "uppercase" => Self::Uppercase,
            "casetype" => Self::CaseType,
            "firstline" => Self::FirstLine,
            "skipfirstline" => Self::SkipFirstLine,
            "atom" | "node" | "dvar" => Self::Name,
            "nodename" => Self::NodeName,
            "exists" => Self::Exists,
            "query" => Self::Query,
            _ => return None,
        })
    }
}
