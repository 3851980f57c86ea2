//! Opening a lexicon, whether it is source or compiled.

use std::path::{Path, PathBuf};

use datr_compiler::internal::{Asked, Compilation, Content, Extras, Input, read_content};
use datr_compiler::{CompileError, Compiler};
use datr_vm::{Lexicon, LoadError};

use crate::cli::Options;
use crate::status::{Failure, Result};
use crate::terminal::{self, Progress, counted};

pub enum Loaded {
    Compiled(Lexicon),
    Source(Box<Compilation>),
}

impl Loaded {
    pub fn lexicon(&self) -> &Lexicon {
        match self {
            Self::Compiled(lexicon) => lexicon,
            Self::Source(compilation) => &compilation.lexicon,
        }
    }

    pub fn source(&self) -> Option<&Compilation> {
        match self {
            Self::Compiled(_) => None,
            Self::Source(compilation) => Some(compilation),
        }
    }
}

/// One use of the compiler, and what it is for.
pub struct Loader<'a> {
    pub options: &'a Options,
    pub asked: Asked<'a>,
    pub warn_of_goals: bool,
    pub index: bool,
    /// The files that the last attempt read or tried to.
    pub files: Vec<PathBuf>,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            asked: Asked::default(),
            warn_of_goals: true,
            index: false,
            files: Vec::new(),
        }
    }

    pub fn asking(options: &'a Options, queries: &'a [String]) -> Self {
        let asked = Asked {
            queries,
            ..Asked::default()
        };
        Self {
            asked,
            ..Self::new(options)
        }
    }

    pub fn listing(options: &'a Options, nodes: &'a [String], paths: &'a [String]) -> Self {
        let asked = Asked {
            nodes,
            paths,
            ..Asked::default()
        };
        Self {
            asked,
            ..Self::new(options)
        }
    }

    /// Like [`Loader::open`], but lets go of the source.
    pub fn lexicon(mut self, path: &Path) -> Result<Lexicon> {
        Ok(self.open(path)?.lexicon().clone())
    }

    pub fn open(&mut self, path: &Path) -> Result<Loaded> {
        self.files = vec![path.to_owned()];
        let name = path.display();
        let content = read_content(path)
            .map_err(|error| Failure::new(format!("cannot read `{name}`: {error}")))?;
        match content {
            Content::Compiled(Ok(lexicon)) => {
                if self.options.dialect.is_some() {
                    let message =
                        format!("`--dialect` has no effect on `{name}`, which is already compiled");
                    terminal::warning(&message, Some("give it when compiling the source"));
                }
                Ok(Loaded::Compiled(lexicon))
            }
            Content::Compiled(Err(error)) => {
                let may_mend = matches!(error, LoadError::Damaged { .. } | LoadError::NotALexicon);
                let help = may_mend.then(|| "compile its source again".to_owned());
                Err(Failure::with_help(
                    format!("cannot load `{name}`: {error}"),
                    help,
                ))
            }
            Content::Source(bytes) => {
                let compilation = self.compile(vec![Input::Bytes(path.to_owned(), bytes)])?;
                Ok(Loaded::Source(Box::new(compilation)))
            }
        }
    }

    pub fn compile_files(&mut self, paths: &[PathBuf]) -> Result<Compilation> {
        self.compile(paths.iter().cloned().map(Input::File).collect())
    }

    fn compile(&mut self, inputs: Vec<Input>) -> Result<Compilation> {
        let compilation = self.run_compiler(inputs).map_err(|error| {
            error.files().clone_into(&mut self.files);
            terminal::diagnostics(error.diagnostics());
            Failure::Reported
        })?;
        compilation.files().clone_into(&mut self.files);
        terminal::diagnostics(&compilation.warnings);
        deny_warnings(self.options, compilation.warnings.len())?;
        Ok(compilation)
    }

    fn run_compiler(&self, inputs: Vec<Input>) -> std::result::Result<Compilation, CompileError> {
        let mut compiler = Compiler::new()
            .threads(self.options.threads())
            .index(self.index);
        if let Some(dialect) = self.options.dialect {
            compiler = compiler.dialect(dialect);
        }
        if let Some(encoding) = self.options.encoding {
            compiler = compiler.encoding(encoding.name());
        }
        let progress = Progress::new("Compiling");
        let extras = Extras {
            asked: self.asked,
            warn_of_goals: self.warn_of_goals,
            limits: self.options.limits(),
            progress: &|done, total| progress.set(done as u64, total as u64),
        };
        Compilation::run(&compiler, inputs, &extras)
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
