//! The dialects of DATR, and the comment that selects one.

use std::fmt;

use crate::diagnostic::Report;
use crate::source::FileId;
use crate::suggest::nearest;
use crate::syntax::Scanner;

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

    /// The dialect that the first `% datrc: dialect NAME` comment in `text` states.
    pub(crate) fn stated_in(text: &str, file: FileId) -> Result<Option<Self>, Report> {
        let mut tokens = Scanner::new(text, 0, false).peekable();
        for at in memchr::memmem::find_iter(text.as_bytes(), "datrc:") {
            let in_line = |character: char| character.is_whitespace() && character != '\n';
            if !text[..at].trim_end_matches(in_line).ends_with('%') {
                continue;
            }
            while tokens.next_if(|token| token.end <= at).is_some() {}
            if tokens.peek().is_some_and(|quoted| quoted.start < at) {
                continue;
            }
            let comment = text[at..].lines().next().unwrap_or_default();
            let mut words = comment["datrc:".len()..].split_whitespace();
            if words.next() != Some("dialect") {
                continue;
            }
            let name = words.next().unwrap_or_default().trim_end_matches('.');
            return Self::from_name(name).map(Some).ok_or_else(|| {
                Report::error(format!("there is no dialect called `{name}`"))
                    .at(file.span(at..at + comment.len()), "")
                    .suggest(nearest(
                        name,
                        Self::ALL.iter().map(|dialect| dialect.name()),
                    ))
                    .help("the dialects are `keller`, `sussex` and `zdatr`")
            });
        }
        Ok(None)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
