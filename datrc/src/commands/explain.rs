//! `datrc explain`

use std::path::PathBuf;

use datr_workbench::Theory;
use datr_workbench::derivation::{Derivation, Ending};

use crate::load::Loader;
use crate::options::Options;
use crate::output::print_styled;
use crate::status::{Result, Status};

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
    #[arg(long, value_name = "N", default_value_t = Derivation::DEFAULT_STEPS, value_parser = clap::value_parser!(u64).range(2..=100_000))]
    steps: u64,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory =
            Loader::asking(&self.options, std::slice::from_ref(&self.query)).open(&self.file)?;
        explain(&theory, &self.query, self.steps)
    }
}

pub fn explain(theory: &Theory, query: &str, max_steps: u64) -> Result {
    let derivation = Derivation::new(theory, query, max_steps)?;
    print_styled(&derivation.to_ansi())?;
    Ok(match derivation.ending() {
        Ending::Value => Status::Done,
        Ending::Undefined(_) => Status::No,
        _ => Status::Error,
    })
}
