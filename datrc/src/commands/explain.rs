//! `datrc explain`

use std::path::PathBuf;

use datr_vm::internal::Engine;

use crate::cli::Options;
use crate::derivation::{DEFAULT_STEPS, explain};
use crate::load::Loader;
use crate::status::Result;

#[derive(clap::Args)]
#[command(after_help = "Example:
  datrc explain english.dtr 'Sing:<mor past>'")]
pub struct Arguments {
    /// A source file. A compiled lexicon works too, but has no right sides or line numbers
    #[arg(value_name = "FILE.dtr")]
    file: PathBuf,

    /// Such as 'Walk:<mor past>', in quotes for the shell
    query: String,

    /// How many steps to show; the middle of a longer derivation is folded
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEPS, value_parser = clap::value_parser!(u64).range(2..=100_000))]
    steps: u64,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let loaded =
            Loader::asking(&self.options, std::slice::from_ref(&self.query)).open(&self.file)?;
        let mut engine = Engine::new(loaded.lexicon(), self.options.limits());
        explain(&loaded, &mut engine, &self.query, self.steps)
    }
}
