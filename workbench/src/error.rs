//! Why the workbench cannot do what was asked.

use std::{error, fmt};

use datr_vm::{EvalError, EvalErrorKind};

/// Why something cannot be done, in words for the user. It displays without its help.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    failure: Option<Box<EvalError>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A name is no node of the lexicon.
    UnknownNode,
    /// A path cannot be read, or its variables cannot be expanded.
    Path,
    /// The theory shows no paths, and none were given.
    NoPaths,
    /// Every node is hidden, and none was named.
    NoNodes,
    /// The result would pass a limit, which the message names.
    TooLarge,
    /// A file is not text, but something that the message names.
    NotText,
    /// A node cannot be given that name, or any other.
    Rename,
    /// There is no word that a guess could take as its model.
    NoModel,
    /// No entry can be guessed for a lemma.
    NoGuess,
    /// A theory cannot be brought up to date with a table. Its files are as they were.
    Update,
    /// A query is malformed or failed.
    Query(EvalErrorKind),
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            help: None,
            failure: None,
        }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        let help = Some(help.into());
        Self { help, ..self }
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What to do about it, such as "did you mean `Walk`?".
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The error of the query that failed, if that is the trouble.
    pub fn failure(&self) -> Option<&EvalError> {
        self.failure.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl error::Error for Error {}

impl From<EvalError> for Error {
    fn from(error: EvalError) -> Self {
        let mut made = Self::new(ErrorKind::Query(error.kind()), error.to_string());
        made.failure = Some(Box::new(error));
        made
    }
}
