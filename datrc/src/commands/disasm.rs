//! `datrc disasm`

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use datr_workbench::disassembly::Disassembly;

use crate::load::Loader;
use crate::options::Options;
use crate::status::{Failure, Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:
  datrc disasm english.dbc Verb Walk")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The nodes to print [default: all]
    #[arg(value_name = "NODE")]
    nodes: Vec<String>,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let disassembly = Disassembly::new(theory.lexicon(), &self.nodes)?;
        let mut out = BufWriter::new(std::io::stdout().lock());
        write!(out, "{disassembly}")
            .and_then(|()| out.flush())
            .map_err(Failure::writing)?;
        Ok(Status::Done)
    }
}
