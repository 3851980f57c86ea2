//! `datrc man`

use std::path::PathBuf;

use clap::CommandFactory;

use crate::cli::Cli;
use crate::output::print;
use crate::status::{Failure, Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc man | man -l -
  datrc man --folder ~/.local/share/man/man1")]
pub struct Arguments {
    /// Write this page and one for each command into a folder instead
    #[arg(long)]
    folder: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result {
        if let Some(folder) = self.folder {
            let written = std::fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder));
            written.map_err(|error| {
                Failure::new(format!("cannot write to `{}`: {error}", folder.display()))
            })?;
        } else {
            let mut page = Vec::new();
            clap_mangen::Man::new(Cli::command())
                .render(&mut page)
                .map_err(Failure::writing)?;
            print(page)?;
        }
        Ok(Status::Done)
    }
}
