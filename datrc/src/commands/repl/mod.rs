//! `datrc repl`

mod completion;
mod session;
mod watch;
mod words;

use std::io::{ErrorKind, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;

use datr_workbench::input::split;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use self::completion::PromptHelper;
use self::session::Session;
use crate::options::Options;
use crate::output::print;
use crate::status::{Failure, Result, Status};
use crate::{input, terminal};

#[derive(clap::Args)]
#[command(
    after_help = "Type a query, or `help`. Tab completes nodes and atoms. When you save the source,
the next line you enter reloads it.

Example:
  datrc repl english.dtr"
)]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    #[command(flatten)]
    options: Options,
}

impl Arguments {
    pub fn run(self) -> Result {
        let mut session = Session::open(&self.lexicon, &self.options)?;
        if std::io::stdin().is_terminal() {
            return converse(&mut session);
        }
        let mut next_block = input::blocks(std::io::stdin(), &self.options);
        while let Some(block) = next_block()? {
            if session.enter(split(&block))?.is_break() {
                break;
            }
        }
        Ok(Status::Done)
    }
}

fn converse(session: &mut Session) -> Result {
    let unusable = |error: ReadlineError| Failure::new(format!("cannot use the terminal: {error}"));
    let config = Config::builder()
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        .build();
    let mut editor: Editor<PromptHelper, FileHistory> =
        Editor::with_config(config).map_err(unusable)?;
    let history = std::env::home_dir().map(|home| home.join(".datrc_history"));
    // History is a convenience: without it, everything else still works.
    history
        .iter()
        .for_each(|file| _ = editor.load_history(file));
    print("Type a query such as Node:<a b>, or `help`. Ctrl-D leaves.\n")?;
    loop {
        editor.set_helper(Some(PromptHelper(session.lexicon().clone())));
        let flow = match editor.readline("datr> ") {
            Ok(line) => {
                history
                    .iter()
                    .for_each(|file| _ = editor.append_history(file));
                session.enter([&*line])?
            }
            Err(ReadlineError::Interrupted) => ControlFlow::Continue(()),
            Err(ReadlineError::Eof) => ControlFlow::Break(()),
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                let message = "a key sent something that is not UTF-8, so the line was dropped";
                terminal::warning(message, Some("set the terminal's encoding to UTF-8"));
                ControlFlow::Continue(())
            }
            Err(error) => return Err(unusable(error)),
        };
        if flow.is_break() {
            return Ok(Status::Done);
        }
    }
}
