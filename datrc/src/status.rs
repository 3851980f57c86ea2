//! How a command ends.

use std::io;

use datr_vm::EvalError;

use crate::terminal;

/// The exit status. Of several outcomes, the greatest stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done = 0,
    /// A query was undefined, a goal failed, a form is unknown or something changed.
    No = 1,
    Error = 2,
}

impl Status {
    /// Of checks, some of which ended in an error and some of which did not hold.
    pub fn of_counts(errors: usize, failed: usize) -> Self {
        match (errors, failed) {
            (1.., _) => Self::Error,
            (_, 1..) => Self::No,
            _ => Self::Done,
        }
    }
}

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    Error {
        message: String,
        help: Option<String>,
    },
    /// Its diagnostics have been printed.
    Reported,
    /// Whoever reads the output has seen enough. The status is that of the work so far.
    ClosedPipe(Status),
}

pub type Result<T = Status> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Error {
            message: message.into(),
            help: None,
        }
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<Option<String>>) -> Self {
        Self::Error {
            message: message.into(),
            help: help.into(),
        }
    }

    pub fn writing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe(Status::Done),
            _ => Self::new(format!("cannot write the output: {error}")),
        }
    }

    /// Notes what was known when the output failed.
    pub fn after(self, status: Status) -> Self {
        match self {
            Self::ClosedPipe(known) => Self::ClosedPipe(known.max(status)),
            other => other,
        }
    }

    pub fn report(&self) {
        if let Self::Error { message, help } = self {
            terminal::error(message, help.as_deref());
        }
    }
}

impl From<EvalError> for Failure {
    fn from(error: EvalError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<datr_workbench::Error> for Failure {
    fn from(error: datr_workbench::Error) -> Self {
        Self::with_help(error.to_string(), error.help().map(str::to_owned))
    }
}
