//! `datrc completions`

use clap::Command;
use clap_complete::Shell;

use crate::output::print;
use crate::status::{Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:
  datrc completions bash > ~/.local/share/bash-completion/completions/datrc")]
pub struct Arguments {
    /// The shell that will run it
    shell: Shell,
}

impl Arguments {
    pub fn run(self, mut cli: Command) -> Result {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "datrc", &mut script);
        print(script).map(|()| Status::Done)
    }
}
