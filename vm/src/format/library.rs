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
        matches!(self, Self::System | Self::Debug | Self::Gensym | Self::Uuid)
    }

    /// Whether it goes to the node that the first atom of its path names.
    pub fn takes_node_name(self) -> bool {
        matches!(
            self,
            Self::Local | Self::Global | Self::Query | Self::Gnode | Self::Qnode
        )
    }
}
