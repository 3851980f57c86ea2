//! The `datrc` command: arguments and the terminal.
//!
//! It is a library only so that other packages, such as the Python wheel, can install the command.
//! To work with lexicons in a program, use `datr-vm`, `datr-compiler` and `datr-workbench`.

// Doc comments on arguments are help text, where `<mor past>` is no HTML.
#![allow(rustdoc::invalid_html_tags)]
#![forbid(unsafe_code)]

mod cli;
mod commands;
mod input;
mod load;
mod options;
mod output;
mod selection;
mod status;
mod terminal;

use std::ffi::OsString;
use std::sync::{Mutex, MutexGuard, PoisonError};

use clap::Parser;

use crate::status::{Failure, Status};

/// Runs the command, whose own name is the first argument, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match cli::Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run(),
        Err(usage) => {
            // If the help cannot be written, there is no one to tell.
            _ = usage.print();
            return usage.exit_code() as u8;
        }
    };
    let status = match outcome {
        Ok(status) | Err(Failure::ClosedPipe(status)) => status,
        Err(failure) => {
            failure.report();
            Status::Error
        }
    };
    status as u8
}

/// A thread that panicked has said so, and leaves nothing half changed that matters.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
