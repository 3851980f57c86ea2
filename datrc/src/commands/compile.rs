//! `datrc FILE.dtr… -o OUT.dbc`

use std::path::PathBuf;

use clap::Command;
use datr_workbench::text::nearest;

use crate::load::Loader;
use crate::options::Options;
use crate::output::files::save;
use crate::status::{Failure, Result, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// The source files of one theory
    #[arg(value_name = "FILE.dtr", required = true)]
    files: Vec<PathBuf>,

    /// Where to write the lexicon [default: the first file, with .dbc]
    #[arg(short, long, value_name = "OUT.dbc")]
    output: Option<PathBuf>,

    /// Also store the index that `analyze` needs
    #[arg(long)]
    index: bool,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self, cli: &Command) -> Result {
        self.refuse_mistyped_command(cli)?;
        let mut loader = Loader {
            index: self.index,
            ..Loader::new(&self.options)
        };
        let theory = loader.compile_files(&self.files)?;
        let output = self
            .output
            .unwrap_or_else(|| self.files[0].with_extension("dbc"));
        save(&output, theory.lexicon().as_bytes(), theory.files())?;
        Ok(Status::Done)
    }

    /// A word that is not a command is taken for a file, which would make a puzzling error.
    fn refuse_mistyped_command(&self, cli: &Command) -> Result<()> {
        let first = &self.files[0];
        let is_word = first.extension().is_none() && !first.exists();
        let Some(word) = first.to_str().filter(|_| is_word) else {
            return Ok(());
        };
        let commands = || cli.get_subcommands().map(Command::get_name);
        if commands().any(|command| command == word) {
            let message = format!("`{word}` must come first, and options after it");
            return Err(Failure::new(message));
        }
        let help = match nearest(word, commands()) {
            _ if word == "compile" => {
                "compiling needs no command: `datrc FILE.dtr -o OUT.dbc`".to_owned()
            }
            Some(command) => format!("did you mean `datrc {command}`?"),
            None => "`datrc --help` lists the commands".to_owned(),
        };
        let message = format!("`{word}` is neither a file nor a command");
        Err(Failure::with_help(message, help))
    }
}
