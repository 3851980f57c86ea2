//! Why there is no guess.

use std::{error, fmt};

use datr_machine::EvalError;

/// Why a [`Guesser`](super::Guesser) cannot be made, or has no entry for a lemma.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GuessError {
    kind: GuessErrorKind,
    reason: String,
}

/// The kinds of [`GuessError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GuessErrorKind {
    /// The lexicon, or the node that was named, has no word that could serve as a model.
    NoModel,
    /// The node that was named is not defined.
    UnknownNode,
    /// The lemma is empty or too long, or holds a control character other than a tab or a line feed.
    /// For KATR, which has no quotes, it may also hold punctuation that would be misread.
    BadLemma,
    /// An attested form cannot be written in the theory, or is for a cell that it does not know.
    BadForm,
    /// No model's entry can be made to give this lemma.
    NoFit,
    /// The lexicon shows more paths than can be listed.
    TooLarge,
}

impl GuessError {
    pub(super) fn new(kind: GuessErrorKind, reason: String) -> Self {
        Self { kind, reason }
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> GuessErrorKind {
        self.kind
    }
}

impl From<EvalError> for GuessError {
    fn from(error: EvalError) -> Self {
        Self::new(GuessErrorKind::TooLarge, error.to_string())
    }
}

impl fmt::Display for GuessError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.reason)
    }
}

impl error::Error for GuessError {}
