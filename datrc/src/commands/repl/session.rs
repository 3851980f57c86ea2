//! Acting on what is typed at the prompt, with the latest theory that compiled.

use std::ops::ControlFlow;
use std::path::Path;

use clap::{Args, Command, FromArgMatches};
use datr_vm::{Evaluator, Lexicon};
use datr_workbench::derivation::Derivation;
use datr_workbench::export::{Format, write_analyses};
use datr_workbench::input::is_query;
use datr_workbench::paradigm::{Renderer, Style};
use datr_workbench::text::nearest;
use datr_workbench::{Selection, Theory};

use super::watch::Watched;
use super::words::{nodes_and_paths, words};
use crate::commands::analyze::prepare;
use crate::commands::check;
use crate::commands::dump::print_answers;
use crate::commands::explain::explain;
use crate::commands::table::print_tables;
use crate::load::Loader;
use crate::options::Options;
use crate::output::print;
use crate::selection::{require_queries, warn_of_unknown_node};
use crate::status::{Failure, Result};
use crate::terminal;

pub const COMMANDS: [&str; 8] = [
    "explain", "table", "dump", "analyze", "check", "reload", "help", "quit",
];

const HELP: &str = "\
Node:<a b>                 answer a query
explain Node:<a b>         show how it gets its value
table [Node…] [<path>…]    print paradigms, for the shown nodes and paths or for these
dump [Node…] [<path>…]     list their theorems
analyze form…              find the shown queries that spell a form; quote one with a space
check [--coverage]         check the goals, and point out what can have no effect
reload                     read the source again, as happens by itself when it changes
quit                       leave
";

pub struct Session<'a> {
    path: &'a Path,
    loader: Loader<'a>,
    theory: Theory,
    evaluator: Evaluator,
    watched: Watched,
}

impl<'a> Session<'a> {
    pub fn open(path: &'a Path, options: &'a Options) -> Result<Self> {
        let mut loader = Loader::new(options);
        let theory = loader.open(path)?;
        let evaluator = theory.evaluator();
        let mut watched = Watched::default();
        watched.add(&loader.files);
        Ok(Self {
            path,
            loader,
            theory,
            evaluator,
            watched,
        })
    }

    pub fn lexicon(&self) -> &Lexicon {
        self.theory.lexicon()
    }

    fn reload(&mut self) {
        match self.loader.open(self.path) {
            Ok(theory) => {
                self.evaluator = theory.evaluator();
                self.theory = theory;
                terminal::note(&format!("reloaded `{}`", self.path.display()));
            }
            Err(failure) => {
                failure.report();
                terminal::note(
                    "the reload failed, so answers still come from the last good theory",
                );
            }
        }
        self.watched.add(&self.loader.files);
    }

    /// Breaks when the user is done. A mistake in a line is reported, and ends nothing.
    /// Lines that came together share one look at the files, of which there may be thousands.
    pub fn enter<'l>(
        &mut self,
        lines: impl IntoIterator<Item = &'l str>,
    ) -> Result<ControlFlow<()>> {
        for (position, line) in lines.into_iter().map(str::trim).enumerate() {
            let (command, rest) = split_command(line);
            if matches!(command, "quit" | "exit") {
                return Ok(ControlFlow::Break(()));
            }
            let is_asked = command == "reload";
            // Looked at before reading, so that a save during the compile is noticed too.
            let have_changed = (is_asked || position == 0) && self.watched.have_changed();
            if is_asked || have_changed {
                self.reload();
            }
            self.obey(line, command, rest)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn obey(&mut self, line: &str, command: &str, rest: &str) -> Result<()> {
        let outcome = match command {
            "help" | "?" => print(HELP),
            "explain" => explain(&self.theory, rest, Derivation::DEFAULT_STEPS).map(drop),
            "table" => self.table(rest),
            "dump" => self.dump(rest),
            "analyze" => self.analyze(rest),
            "check" => self.check(rest),
            _ if command == "reload" || !is_query(line) => Ok(()),
            _ => self.query(line),
        };
        match outcome {
            Err(failure @ (Failure::Error { .. } | Failure::Reported)) => failure.report(),
            other => other?,
        }
        Ok(())
    }

    fn query(&mut self, query: &str) -> Result<()> {
        let first_word = query.split_whitespace().next().unwrap_or_default();
        let help = || match nearest(first_word, COMMANDS) {
            Some(command) => format!("did you mean `{command}`?"),
            None => "`help` lists the commands".to_owned(),
        };
        let answer = self.evaluator.answer(query);
        let answer = answer.map_err(|error| Failure::with_help(error.to_string(), help()))?;
        let mut text = String::new();
        let Ok(()) = Format::Datr.write(&mut text, &answer, " ");
        print(text)?;
        if !answer.node_exists() {
            warn_of_unknown_node(self.theory.lexicon(), answer.node());
        }
        Ok(())
    }

    fn select(&self, nodes: &[String], paths: &[String]) -> Result<Selection> {
        let selection = Selection::new(&self.theory, nodes, paths)?;
        require_queries(&selection, false)?;
        Ok(selection)
    }

    fn table(&self, arguments: &str) -> Result<()> {
        let (nodes, paths) = nodes_and_paths(arguments);
        let (selection, renderer) = (self.select(&nodes, &paths)?, Renderer::new(Style::Text));
        print_tables(
            &selection,
            !nodes.is_empty(),
            renderer,
            "",
            self.evaluator.limits(),
        )
        .map(drop)
    }

    fn dump(&self, arguments: &str) -> Result<()> {
        let (nodes, paths) = nodes_and_paths(arguments);
        let selection = self.select(&nodes, &paths)?;
        print_answers(&selection, Format::Datr, " ", self.loader.options).map(drop)
    }

    /// Runs the command itself, on the source as it now is, so that its options work here too.
    fn check(&self, arguments: &str) -> Result<()> {
        let file = match self.path.as_os_str().as_encoded_bytes() {
            [b'-', ..] => Path::new(".").join(self.path),
            _ => self.path.to_owned(),
        };
        let mut line = vec![file.into_os_string()];
        let options = self.loader.options.to_arguments();
        line.extend(options.into_iter().map(Into::into));
        line.extend(words(arguments).into_iter().map(Into::into));
        let command = check::Arguments::augment_args(Command::new("check"));
        let command = command.no_binary_name(true).args_override_self(true);
        let matches = command.try_get_matches_from(line);
        match matches.and_then(|matches| check::Arguments::from_arg_matches(&matches)) {
            Ok(check) => check.run().map(drop),
            Err(usage) => usage.print().map_err(Failure::writing),
        }
    }

    fn analyze(&mut self, forms: &str) -> Result<()> {
        if forms.is_empty() {
            return Err(Failure::new("give a form, as in `analyze walked`"));
        }
        prepare(&self.evaluator, self.loader.options)?;
        let mut text = String::new();
        (self.evaluator).analyze_each(words(forms), |form, analyses| {
            write_analyses(&mut text, form, analyses).map(drop)
        })?;
        print(text)
    }
}

/// The first word, unless it is the node of a query, and the rest.
fn split_command(line: &str) -> (&str, &str) {
    let words = line.strip_prefix(':').unwrap_or(line);
    let (word, rest) = words.split_once(char::is_whitespace).unwrap_or((words, ""));
    let rest = rest.trim_start();
    // `#node` can make a node of any word.
    (if rest.starts_with(':') { "" } else { word }, rest)
}
