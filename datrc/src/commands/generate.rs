//! `datrc generate`

use std::path::PathBuf;

use datr_vm::text::Generator;
use datr_workbench::Selection;
use datr_workbench::export::{Sink, write_generated};

use super::analyze::warn_of_failures;
use super::lemmas::Lemmas;
use crate::input::{self, Items};
use crate::load::Loader;
use crate::options::Options;
use crate::output::failures::gave_up;
use crate::output::ordered::Output;
use crate::selection::warn_if_empty;
use crate::status::{Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc generate icelandic.dtr hestur+N+DEF+GEN+PL
  datrc generate english.dtr --lemma '<mor root>' --strip '<mor>' < tagged.txt")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// A lemma, with `+` before each feature [default: one per line of standard input]
    #[arg(value_name = "LEMMA+TAGS")]
    tagged: Vec<String>,

    #[command(flatten)]
    lemmas: Lemmas,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let theory = Loader::new(&self.options).lexicon(&self.lexicon)?;
        warn_if_empty(&Selection::shown(&theory)?, false);
        let generator = Generator::new(
            theory.lexicon(),
            &self.lemmas.options(&theory, &self.options)?,
        )
        .map_err(gave_up)?;
        warn_of_failures(
            generator.failures(),
            "the node's name is its lemma",
            &self.options,
        )?;
        let tally = input::answer_items(&self.tagged, &self.options, || {
            let mut generator = generator.clone();
            move |mut lines: Items, output: &mut Output| {
                lines.try_for_each(|line| generate(&mut generator, line, output))
            }
        });
        Ok(tally?.conclude())
    }
}

fn generate(generator: &mut Generator, line: &str, output: &mut Output) -> Result<()> {
    let forms = generator.generate(line);
    write_generated(&mut output.text, line, forms.as_deref());
    match forms {
        Ok(forms) if forms.is_empty() => output.status = output.status.max(Status::No),
        Ok(_) => {}
        Err(error) => output.count_failure(&error)?,
    }
    output.write_if_full()
}
