//! Why a lexicon did not load, and why a query has no answer.

use std::{error, fmt, io};

/// Why a lexicon did not load.
#[derive(Debug)]
#[non_exhaustive]
pub enum LoadError {
    /// The file could not be read.
    Io(io::Error),
    /// The bytes are something else, such as DATR source.
    NotALexicon,
    /// The bytes were a lexicon once, but have been cut short or altered.
    #[non_exhaustive]
    Damaged {
        /// What is wrong, for people to read.
        reason: String,
    },
    /// The lexicon is whole, but needs a later release of this crate.
    #[non_exhaustive]
    Newer {
        /// The format version that the file states. It may be one that this release
        /// reads, if the file needs a section that it does not.
        version: u32,
    },
}

/// A [`LoadError::Damaged`].
pub fn damaged(reason: &'static str) -> LoadError {
    let reason = reason.to_owned();
    LoadError::Damaged { reason }
}

impl fmt::Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(out),
            Self::NotALexicon => out.write_str("not a lexicon compiled by datrc"),
            Self::Damaged { reason } => write!(out, "the lexicon is damaged: {reason}"),
            Self::Newer { .. } => out.write_str(
                "the lexicon was made by a newer datrc; \
                 upgrade, or compile its source again",
            ),
        }
    }
}

impl error::Error for LoadError {}

impl From<io::Error> for LoadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Why a query has no answer. An undefined query is not an error.
#[derive(Clone, Debug)]
pub struct EvalError {
    kind: EvalErrorKind,
    reason: Box<str>,
    /// About how many steps the query took to fail.
    pub(crate) effort: f32,
}

impl PartialEq for EvalError {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, &self.reason) == (other.kind, &other.reason)
    }
}

impl Eq for EvalError {}

/// The kinds of [`EvalError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EvalErrorKind {
    /// The text is not of the form `Node:<a b>`.
    Malformed,
    /// The query needs its own value. The message names the steps of the cycle.
    Cycle,
    /// It passed [`Limits::max_steps`](crate::Limits::max_steps).
    StepLimit,
    /// It passed [`Limits::max_depth`](crate::Limits::max_depth).
    DepthLimit,
    /// It passed [`Limits::max_memory`](crate::Limits::max_memory).
    MemoryLimit,
    /// It passed a fixed limit, such as that on the length of a query or on
    /// the number of shown paths. The message names the limit.
    SizeLimit,
    /// It reached a library node such as `System`, which is never run.
    SideEffect,
}

/// Makes an error. This is no method, because `datr-vm` would then offer it too.
pub fn eval_error(kind: EvalErrorKind, reason: String) -> EvalError {
    let reason = reason.into();
    EvalError {
        kind,
        reason,
        effort: 0.0,
    }
}

impl EvalError {
    /// Says which query failed, for callers that did not ask it themselves.
    pub(crate) fn in_query(self, query: &str) -> Self {
        let reason = format!("{query} failed: {self}").into();
        Self { reason, ..self }
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> EvalErrorKind {
        self.kind
    }
}

impl fmt::Display for EvalError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.reason)
    }
}

impl error::Error for EvalError {}
