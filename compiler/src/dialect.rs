//! The dialects of DATR.

use std::fmt;

use datr_machine::notation::Notation;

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
    /// KATR, which has sets and sandhi, and evaluates in its own way. It is no superset of the others.
    Katr,
}

impl Dialect {
    /// Every dialect of DATR itself, so that plain DATR compiles in each. KATR is not among them.
    pub const ALL: &[Self] = &[Self::Keller, Self::Sussex, Self::Zdatr];

    /// All that can be chosen: [`ALL`](Self::ALL), KATR, and whatever a later release adds.
    pub fn choices() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().chain([Self::Katr])
    }

    /// Its name in `--dialect` and in a `% datrc: dialect` comment.
    pub fn name(self) -> &'static str {
        match self {
            Self::Keller => "keller",
            Self::Sussex => "sussex",
            Self::Zdatr => "zdatr",
            Self::Katr => "katr",
        }
    }

    /// The dialect with this [`name`](Self::name), in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::choices().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn extends_nested_descriptors(self) -> bool {
        self != Self::Keller
    }

    pub(crate) fn has_global_path(self) -> bool {
        self != Self::Katr
    }

    pub(crate) fn has_library_nodes(self) -> bool {
        self != Self::Katr
    }

    pub(crate) fn has_quoted_atoms(self) -> bool {
        self != Self::Katr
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
        matches!(self, Self::Keller | Self::Zdatr)
    }

    /// How it writes names, whatever the theory.
    pub(crate) fn notation(self) -> Notation {
        Notation {
            is_katr: self == Self::Katr,
            apostrophe_quotes: self.apostrophe_quotes(),
            drops_parentheses: self.drops_parentheses(),
            ..Notation::default()
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
