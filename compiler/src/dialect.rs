//! The dialects of DATR.

use std::fmt;

/// Whose reading of DATR a theory was written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Keller's 1995 semantics: a descriptor inside a path gets no extension.
    #[default]
    Keller,
    /// Sussex DATR 2.11.
    Sussex,
    /// ZDATR.
    Zdatr,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Keller, Self::Sussex, Self::Zdatr];

    /// Its name in `--dialect` and in a `% datrc: dialect` comment.
    pub fn name(self) -> &'static str {
        match self {
            Self::Keller => "keller",
            Self::Sussex => "sussex",
            Self::Zdatr => "zdatr",
        }
    }

    /// The dialect with this [`name`](Self::name), in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn extends_nested_descriptors(self) -> bool {
        self != Self::Keller
    }

    pub(crate) fn atom_beats_variable(self) -> bool {
        self != Self::Sussex
    }

    pub(crate) fn allows_redefinition(self) -> bool {
        self != Self::Keller
    }

    pub(crate) fn apostrophe_quotes(self) -> bool {
        self == Self::Zdatr
    }

    pub(crate) fn drops_parentheses(self) -> bool {
        self != Self::Sussex
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
