//! The dialects of DATR, and the comment that selects one.

use std::fmt;

use datr_vm::internal::notation::is_space;

use crate::diagnostic::Report;
use crate::source::{FileId, Span};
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

    /// The dialect that a `% datrc: dialect NAME` comment in `text` states.
    pub(crate) fn stated_in(text: &str, file: FileId) -> Result<Option<Self>, Report> {
        Ok(Self::comment_in(text, file)?.map(|(dialect, _)| dialect))
    }

    /// Like [`Self::stated_in`], with the place. A comment that just misses the form gives a warning.
    pub(crate) fn comment_in(text: &str, file: FileId) -> Result<Option<(Self, Span)>, Report> {
        let (mut stated, mut near_miss) = (None, None);
        for (comment, span) in comments_for_datrc(text, file) {
            let mut words = comment
                .strip_prefix("datrc:")
                .unwrap_or_default()
                .split_whitespace();
            if words.next() != Some("dialect") {
                let words = comment.split(|character: char| !character.is_alphabetic());
                let mut words = words.filter(|word| {
                    !word.is_empty() && !["datrc", "dialect"].contains(&&*word.to_lowercase())
                });
                near_miss = near_miss.or(words
                    .next()
                    .and_then(Self::from_name)
                    .map(|meant| (meant, span)));
                continue;
            }
            let name = words.next().unwrap_or_default().trim_end_matches('.');
            let dialect = Self::from_name(name).ok_or_else(|| {
                Report::error(format!("there is no dialect called `{name}`"))
                    .at(span, "")
                    .suggest(nearest(
                        name,
                        Self::ALL.iter().map(|dialect| dialect.name()),
                    ))
                    .help("the dialects are `keller`, `sussex` and `zdatr`")
            })?;
            let (first, first_span) = *stated.get_or_insert((dialect, span));
            if first != dialect {
                return Err(Report::error("this file states two dialects")
                    .at(span, "")
                    .at(first_span, "")
                    .help("a whole theory is read in one dialect, so remove one of the comments"));
            }
        }
        match (stated, near_miss) {
            (None, Some((meant, span))) => {
                Err(Report::warning("this comment does not choose a dialect")
                    .at(span, "")
                    .help(format!("write `% datrc: dialect {meant}`")))
            }
            _ => Ok(stated),
        }
    }
}

/// The comments that start with `datrc`, without their `%`.
fn comments_for_datrc(text: &str, file: FileId) -> impl Iterator<Item = (&str, Span)> {
    let mut tokens = Scanner::new(text, 0, false).peekable();
    let (mut line_end, mut code_end) = (0, 0);
    let is_blank = |character: char| is_space(character) && character != '\n';
    memchr::memmem::find_iter(text.as_bytes(), "datrc").filter_map(move |at| {
        if at < line_end || !text[..at].trim_end_matches(is_blank).ends_with('%') {
            return None;
        }
        while let Some(token) = tokens.next_if(|token| token.end <= at) {
            code_end = token.end;
        }
        // Only a comment's first word counts: later ones talk about the line, or are in a quoted atom.
        let before = text[code_end..at]
            .trim_end_matches(|character| character == '%' || is_blank(character));
        let opens_comment = before.is_empty() || before.ends_with('\n');
        if !opens_comment || tokens.peek().is_some_and(|quoted| quoted.start < at) {
            return None;
        }
        let comment = text[at..].lines().next()?;
        line_end = at + comment.len();
        Some((comment, file.span(at..line_end)))
    })
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
