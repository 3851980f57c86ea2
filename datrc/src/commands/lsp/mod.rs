//! `datrc lsp`
//!
//! `wire` reads and writes messages, `server` hands them in turn to `messages`, and `answers` and
//! `problems` put what the workbench says into the protocol's terms.

mod answers;
mod capabilities;
mod lane;
mod messages;
mod parent;
mod places;
mod problems;
mod server;
mod wire;

use datr_workbench::editor::Workspace;

use crate::options::Options;
use crate::status::Result;

#[derive(clap::Args)]
#[command(after_help = "Examples, for an editor's settings:
  datrc lsp
  datrc lsp --dialect sussex --encoding iso-8859-2

An editor starts this and speaks the Language Server Protocol to it.")]
pub struct Arguments {
    /// Speak on standard input and output, as it does anyway. Some editors pass this
    #[arg(long)]
    stdio: bool,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let workspace = Workspace::new(self.options.compiler(), self.options.limits());
        server::serve(workspace)
    }
}
