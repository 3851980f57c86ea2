//! Opening a theory as the options say, with its messages and progress on the terminal.

use std::path::{Path, PathBuf};

use datr_compiler::CompileError;
use datr_vm::LoadError;
use datr_workbench::text::counted;
use datr_workbench::{OpenError, Theory};

use crate::options::Options;
use crate::status::{Failure, Result};
use crate::terminal::{self, Progress};

/// One use of the compiler, and what it is for.
pub struct Loader<'a> {
    pub options: &'a Options,
    pub queries: &'a [String],
    pub nodes: &'a [String],
    pub paths: &'a [String],
    pub warn_of_goals: bool,
    pub index: bool,
    /// The files that the last attempt read or tried to.
    pub files: Vec<PathBuf>,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            queries: &[],
            nodes: &[],
            paths: &[],
            warn_of_goals: true,
            index: false,
            files: Vec::new(),
        }
    }

    pub fn asking(options: &'a Options, queries: &'a [String]) -> Self {
        Self {
            queries,
            ..Self::new(options)
        }
    }

    pub fn listing(options: &'a Options, nodes: &'a [String], paths: &'a [String]) -> Self {
        Self {
            nodes,
            paths,
            ..Self::new(options)
        }
    }

    /// Like [`Loader::open`], but lets go of the source.
    pub fn lexicon(mut self, path: &Path) -> Result<Theory> {
        self.open(path).map(Theory::without_source)
    }

    pub fn open(&mut self, path: &Path) -> Result<Theory> {
        self.files = vec![path.to_owned()];
        let name = path.display();
        match self.run(|loader| loader.open(path)) {
            Ok(theory) if theory.has_source() => self.report(Ok(theory)),
            Ok(theory) => {
                if self.options.dialect.is_some() {
                    let message =
                        format!("`--dialect` has no effect on `{name}`, which is already compiled");
                    terminal::warning(&message, Some("give it when compiling the source"));
                }
                Ok(theory)
            }
            Err(OpenError::Compile(error)) => self.report(Err(error)),
            Err(OpenError::Load(error)) => {
                let may_mend = matches!(error, LoadError::Damaged { .. } | LoadError::NotALexicon);
                let help = may_mend.then(|| "compile its source again".to_owned());
                let message = format!("cannot load `{name}`: {error}");
                Err(Failure::with_help(message, help))
            }
            Err(error) => Err(Failure::new(format!("cannot read `{name}`: {error}"))),
        }
    }

    pub fn compile_files(&mut self, paths: &[PathBuf]) -> Result<Theory> {
        self.report(self.run(|loader| loader.compile_files(paths)))
    }

    fn run<T>(&self, load: impl FnOnce(datr_workbench::Loader) -> T) -> T {
        let compiler = self.options.compiler().index(self.index);
        let progress = Progress::new("Compiling");
        load(
            datr_workbench::Loader::new(compiler)
                .limits(self.options.limits())
                .asking(self.queries)
                .listing(self.nodes, self.paths)
                .warn_of_goals(self.warn_of_goals)
                .progress(&|done, total| progress.set(done as u64, total as u64)),
        )
    }

    fn report(&mut self, compiled: std::result::Result<Theory, CompileError>) -> Result<Theory> {
        let theory = compiled.map_err(|error| {
            error.files().clone_into(&mut self.files);
            terminal::diagnostics(error.diagnostics());
            Failure::Reported
        })?;
        theory.files().clone_into(&mut self.files);
        terminal::diagnostics(theory.warnings());
        deny_warnings(self.options, theory.warnings().len())?;
        Ok(theory)
    }
}

pub fn deny_warnings(options: &Options, warnings: usize) -> Result<()> {
    if options.deny_warnings && warnings > 0 {
        let warnings = counted(warnings, "warning", "warnings");
        return Err(Failure::new(format!(
            "stopped by `--deny-warnings` after {warnings}"
        )));
    }
    Ok(())
}
