//! The options of `analyze` and `generate` that say what a lemma and its features are.

use datr_vm::text;
use datr_workbench::Theory;

use crate::options::Options;
use crate::status::Result;

#[derive(clap::Args, Default)]
pub struct Lemmas {
    /// The path whose value is the lemma [default: as a `% datrc: lemma <PATH>` comment says, else the node's name is the lemma]
    #[arg(long, value_name = "PATH")]
    pub lemma: Option<String>,

    /// Leading atoms to leave out of the features [default: as a `% datrc: strip <PATH>` comment says]
    #[arg(long, value_name = "PATH")]
    pub strip: Option<String>,
}

impl Lemmas {
    pub fn options(&self, theory: &Theory, shared: &Options) -> Result<text::Options> {
        let options = theory.text_options(self.lemma.as_deref(), self.strip.as_deref())?;
        Ok(options.threads(shared.threads()))
    }
}
