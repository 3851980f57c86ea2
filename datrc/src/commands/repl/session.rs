//! Acting on what is typed at the prompt, with the latest theory that compiled.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use datr_vm::{Evaluator, Lexicon};
use datr_workbench::derivation::Derivation;
use datr_workbench::export::{Format, write_analyses};
use datr_workbench::input::is_query;
use datr_workbench::paradigm::Style;
use datr_workbench::text::nearest;
use datr_workbench::{Selection, Theory};

use crate::commands::analyze::prepare;
use crate::commands::explain::explain;
use crate::commands::table::print_tables;
use crate::load::Loader;
use crate::options::Options;
use crate::output::print;
use crate::selection::warn_of_unknown_node;
use crate::status::{Failure, Result};
use crate::terminal;

pub const COMMANDS: [&str; 6] = ["explain", "table", "analyze", "reload", "help", "quit"];

const HELP: &str = "\
Node:<a b>                 answer a query
explain Node:<a b>         show how it gets its value
table Node… [<path>…]      print paradigms, for the shown paths or for these
analyze form…              find the shown queries that spell a form
reload                     read the source again, as happens by itself when it changes
quit                       leave
";

/// What shows that a file has changed. `None` while it is missing.
type Stamp = Option<(Option<SystemTime>, u64)>;

fn stamp(file: &Path) -> Stamp {
    let metadata = std::fs::metadata(file)
        .ok()
        .filter(|metadata| metadata.is_file())?;
    Some((metadata.modified().ok(), metadata.len()))
}

pub struct Session<'a> {
    path: &'a Path,
    loader: Loader<'a>,
    theory: Theory,
    evaluator: Evaluator,
    watched: Vec<(PathBuf, Stamp)>,
}

impl<'a> Session<'a> {
    pub fn open(path: &'a Path, options: &'a Options) -> Result<Self> {
        let mut loader = Loader::new(options);
        let theory = loader.open(path)?;
        let evaluator = theory.evaluator();
        let mut session = Self {
            path,
            loader,
            theory,
            evaluator,
            watched: Vec::new(),
        };
        session.watch();
        Ok(session)
    }

    pub fn lexicon(&self) -> &Lexicon {
        self.theory.lexicon()
    }

    /// Files stay watched once seen, since a failed attempt may not get as far as them.
    fn watch(&mut self) {
        for file in &self.loader.files {
            if !self.watched.iter().any(|(watched, _)| watched == file) {
                self.watched.push((file.clone(), stamp(file)));
            }
        }
    }

    fn reload(&mut self) {
        // Stamped before reading, so that a save during the compile is noticed too.
        self.watched
            .iter_mut()
            .for_each(|(file, seen)| *seen = stamp(file));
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
        self.watch();
    }

    /// Breaks when the user is done. A mistake in the line is reported, and ends nothing.
    pub fn enter(&mut self, line: &str) -> Result<ControlFlow<()>> {
        let line = line.trim();
        let words = line.strip_prefix(':').unwrap_or(line);
        let (word, rest) = words.split_once(char::is_whitespace).unwrap_or((words, ""));
        let rest = rest.trim_start();
        // `#node` can make a node of any word.
        let command = if rest.starts_with(':') { "" } else { word };
        if matches!(command, "quit" | "exit") {
            return Ok(ControlFlow::Break(()));
        }
        if command == "reload" || self.watched.iter().any(|(file, seen)| stamp(file) != *seen) {
            self.reload();
        }
        let outcome = match command {
            "help" | "?" => print(HELP),
            "explain" => explain(&self.theory, rest, Derivation::DEFAULT_STEPS).map(drop),
            "table" => self.table(rest),
            "analyze" => self.analyze(rest),
            _ if command == "reload" || !is_query(line) => Ok(()),
            _ => self.query(line),
        };
        match outcome {
            Err(failure @ Failure::Error { .. }) => failure.report(),
            other => other?,
        }
        Ok(ControlFlow::Continue(()))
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

    fn table(&mut self, arguments: &str) -> Result<()> {
        let (nodes, paths) = arguments.split_at(arguments.find('<').unwrap_or(arguments.len()));
        let nodes: Vec<_> = nodes
            .split_whitespace()
            .map(|node| node.trim_end_matches(':').to_owned())
            .collect();
        let paths: Vec<_> = paths.split_inclusive('>').map(str::to_owned).collect();
        if nodes.is_empty() {
            return Err(Failure::new("name a node, as in `table Walk`"));
        }
        let selection = Selection::new(&self.theory, &nodes, &paths)?;
        print_tables(&selection, Style::Text, "").map(drop)
    }

    fn analyze(&mut self, forms: &str) -> Result<()> {
        if forms.is_empty() {
            return Err(Failure::new("give a form, as in `analyze walked`"));
        }
        prepare(&self.evaluator, self.loader.options)?;
        let mut text = String::new();
        (self.evaluator).analyze_each(forms.split_whitespace(), |form, analyses| {
            write_analyses(&mut text, form, analyses).map(drop)
        })?;
        print(text)
    }
}
