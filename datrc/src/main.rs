//! The `datrc` command: arguments, the terminal and output formats.

// Doc comments on arguments are help text, where `<mor past>` is no HTML.
#![allow(rustdoc::invalid_html_tags)]
#![forbid(unsafe_code)]

mod cli;
mod commands;
mod derivation;
mod hierarchy;
mod lines;
mod load;
mod output;
mod paradigm;
mod selection;
mod status;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::status::{Failure, Status};

fn main() -> ExitCode {
    let status = match cli::Cli::parse().run() {
        Ok(status) => status,
        Err(Failure::ClosedPipe(status)) => status,
        Err(failure) => {
            failure.report();
            Status::Error
        }
    };
    ExitCode::from(status as u8)
}
