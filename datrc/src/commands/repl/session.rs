//! Acting on what is typed at the prompt, with the latest theory that compiled.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use datr_compiler::internal::nearest;
use datr_vm::Lexicon;
use datr_vm::internal::{Analyzer, Engine, image};

use crate::cli::Options;
use crate::commands::analyze::write_analyses;
use crate::commands::table::print_tables;
use crate::derivation::{DEFAULT_STEPS, explain};
use crate::lines::is_query;
use crate::load::{Loaded, Loader};
use crate::output::answers::write_datr;
use crate::output::print;
use crate::paradigm::Style;
use crate::selection::{exists, select, unknown_node};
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
    loaded: Loaded,
    engine: Engine,
    watched: Vec<(PathBuf, Stamp)>,
}

impl<'a> Session<'a> {
    pub fn open(path: &'a Path, options: &'a Options) -> Result<Self> {
        let mut loader = Loader::new(options);
        let loaded = loader.open(path)?;
        let engine = Engine::new(loaded.lexicon(), options.limits());
        let mut session = Self {
            path,
            loader,
            loaded,
            engine,
            watched: Vec::new(),
        };
        session.watch();
        Ok(session)
    }

    pub fn lexicon(&self) -> &Lexicon {
        self.loaded.lexicon()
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
            Ok(loaded) => {
                self.engine = Engine::new(loaded.lexicon(), self.loader.options.limits());
                self.loaded = loaded;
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
            "explain" => explain(&self.loaded, &mut self.engine, rest, DEFAULT_STEPS).map(drop),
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
        self.engine
            .read(query)
            .map_err(|error| Failure::with_help(error.to_string(), help()))?;
        let (image, answer) = (image(self.loaded.lexicon()), self.engine.answer());
        let mut text = String::new();
        write_datr(&mut text, &answer);
        print(text)?;
        if !exists(image, answer.node_id) {
            let (message, help) = unknown_node(image, answer.node);
            terminal::warning(&message, help.as_deref());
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
        let shown = select(self.loaded.lexicon(), &nodes, &paths)?;
        print_tables(&mut self.engine, &shown, Style::Text, "").map(drop)
    }

    fn analyze(&mut self, forms: &str) -> Result<()> {
        if forms.is_empty() {
            return Err(Failure::new("give a form, as in `analyze walked`"));
        }
        let (mut text, mut analyzer) = (String::new(), Analyzer::default());
        for form in forms.split_whitespace() {
            write_analyses(&mut text, &mut self.engine, &mut analyzer, form)?;
        }
        print(text)
    }
}
