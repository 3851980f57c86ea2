//! Opening a lexicon, whether it is source or compiled.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{error, fmt, io};

use datr_compiler::internal::{Compilation, Content, Extras, Input, read_content};
use datr_compiler::{CompileError, Compiler, Diagnostic, Label};
use datr_machine::{Engine, Loaded};
use datr_vm::text::Options;
use datr_vm::{Evaluator, Lexicon, Limits, LoadError};

use crate::Error;
use crate::selection::path_atoms;

/// A lexicon, the limits on its queries, and its source if it was compiled just now.
/// It is `Send + Sync`, and a clone shares the same memory.
#[derive(Clone)]
pub struct Theory {
    lexicon: Lexicon,
    limits: Limits,
    pub(crate) source: Option<Arc<Compilation>>,
}

impl Theory {
    /// The compiled lexicon.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// What each query may use.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The same theory with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Whether it has its source, and with that right sides, line numbers and goals.
    pub fn has_source(&self) -> bool {
        self.source.is_some()
    }

    /// Lets go of the source, which takes many times the memory of the lexicon.
    #[must_use]
    pub fn without_source(self) -> Self {
        let source = None;
        Self { source, ..self }
    }

    /// What compiling the source warned of.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.source.as_ref().map_or(&[], |source| &source.warnings)
    }

    /// Every source file that was read.
    pub fn files(&self) -> &[PathBuf] {
        self.source.as_ref().map_or(&[], |source| source.files())
    }

    /// A new evaluator with the theory's limits.
    pub fn evaluator(&self) -> Evaluator {
        let mut evaluator = self.lexicon.evaluator();
        evaluator.set_limits(self.limits);
        evaluator
    }

    /// Options for analysing and generating, with its limits. `lemma` and `strip` are paths such as
    /// `<mor root>`, and replace what the theory's comments say.
    pub fn text_options(&self, lemma: Option<&str>, strip: Option<&str>) -> Result<Options, Error> {
        let mut options = Options::default().limits(self.limits());
        if let Some(path) = lemma {
            options = options.lemma(path_atoms(self, path)?);
        }
        if let Some(path) = strip {
            options = options.strip(path_atoms(self, path)?);
        }
        Ok(options)
    }

    /// A query, path or value in the standard spelling, without the quotes that the theory itself
    /// does not write.
    ///
    /// ```
    /// let theory = datr_workbench::Loader::default().compile_str("#atom N. Ox: <N 'Pl'> == oxen.")?;
    /// assert_eq!(theory.as_written("Ox:<'N' 'Pl'>"), "Ox:<N 'Pl'>");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn as_written(&self, standard: &str) -> String {
        self.lexicon.image().as_declared(standard)
    }

    /// Where the source first defines a node: its heading, or its cell of a word list.
    pub fn heading(&self, node: &str) -> Option<Label> {
        self.source.as_ref()?.heading(node)
    }

    /// The theory with other bytes in some of its files, which go by their numbers.
    pub(crate) fn with_files(
        &self,
        source: &Compilation,
        files: &[(usize, Vec<u8>)],
    ) -> Result<Self, CompileError> {
        let compilation = source.with_files(files, self.limits)?;
        Ok(Self {
            lexicon: compilation.lexicon.clone(),
            limits: self.limits,
            source: Some(Arc::new(compilation)),
        })
    }

    pub(crate) fn engine(&self) -> Engine {
        Engine::new(&self.lexicon, self.limits)
    }
}

/// With the default limits, and no source.
impl From<Lexicon> for Theory {
    fn from(lexicon: Lexicon) -> Self {
        Self {
            lexicon,
            limits: Limits::default(),
            source: None,
        }
    }
}

impl fmt::Debug for Theory {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Theory")
            .field("lexicon", &self.lexicon)
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}

/// Makes a [`Theory`] from source or from a `.dbc` file.
#[derive(Default)]
#[must_use]
pub struct Loader<'a> {
    compiler: Compiler,
    extras: Extras<'a>,
}

impl<'a> Loader<'a> {
    /// A loader that compiles any source with this compiler.
    pub fn new(compiler: Compiler) -> Self {
        let extras = Extras::default();
        Self { compiler, extras }
    }

    /// The limits of the theory, which also hold for the goals that are checked while compiling.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.extras.limits = limits;
        self
    }

    /// Queries that are about to be asked. If the source states no dialect, and one of their
    /// values depends on it, that draws a warning.
    pub fn asking(mut self, queries: &'a [String]) -> Self {
        self.extras.asked.queries = queries;
        self
    }

    /// Like [`asking`](Self::asking), for the nodes and paths of a [`Selection`](crate::Selection).
    pub fn listing(mut self, nodes: &'a [String], paths: &'a [String]) -> Self {
        (self.extras.asked.nodes, self.extras.asked.paths) = (nodes, paths);
        self
    }

    /// Whether a failed goal is a warning, as it is by default.
    /// Turn that off if [`Check`](crate::check::Check) will go through the goals.
    pub fn warn_of_goals(mut self, warn: bool) -> Self {
        self.extras.warn_of_goals = warn;
        self
    }

    /// Is told how many bytes of source have been read, and how many are known of.
    pub fn progress(mut self, progress: &'a dyn Fn(usize, usize)) -> Self {
        self.extras.progress = progress;
        self
    }

    /// Loads a compiled lexicon or compiles source, whichever the file holds. It may be a pipe.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Theory, OpenError> {
        let path = path.as_ref();
        match read_content(path).map_err(OpenError::Read)? {
            Content::Compiled(lexicon) => {
                let lexicon = lexicon.map_err(OpenError::Load)?;
                Ok(Theory::from(lexicon).with_limits(self.extras.limits))
            }
            Content::Source(bytes) => self
                .compile(vec![Input::Bytes(path.to_owned(), bytes)])
                .map_err(OpenError::Compile),
        }
    }

    /// Compiles one theory from these files, and from those that they load.
    pub fn compile_files(
        &self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
    ) -> Result<Theory, CompileError> {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned());
        self.compile(paths.map(Input::File).collect())
    }

    /// Compiles a theory from text. `#load` is relative to the current directory.
    pub fn compile_str(&self, source: &str) -> Result<Theory, CompileError> {
        self.compile(vec![Input::Text(source.to_owned())])
    }

    fn compile(&self, inputs: Vec<Input>) -> Result<Theory, CompileError> {
        let compilation = Compilation::run(&self.compiler, inputs, &self.extras)?;
        Ok(Theory {
            lexicon: compilation.lexicon.clone(),
            limits: self.extras.limits,
            source: Some(Arc::new(compilation)),
        })
    }
}

/// Why [`Loader::open`] failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum OpenError {
    /// The file could not be read.
    Read(io::Error),
    /// It is a compiled lexicon that does not load.
    Load(LoadError),
    /// It is source that does not compile.
    Compile(CompileError),
}

impl fmt::Display for OpenError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Read(error) => error.fmt(out),
            Self::Load(error) => error.fmt(out),
            Self::Compile(error) => error.fmt(out),
        }
    }
}

impl error::Error for OpenError {}

/// Whether a file is named as the source of a theory, such as `english.dtr` or `IRISH.KATR`.
///
/// ```
/// # use datr_workbench::is_theory_name;
/// assert!(is_theory_name("lex/english.dtr") && is_theory_name("IRISH.KATR"));
/// assert!(!is_theory_name("english.dbc") && !is_theory_name("dtr"));
/// ```
pub fn is_theory_name(path: impl AsRef<Path>) -> bool {
    let found = path.as_ref().extension().unwrap_or_default();
    theory_extensions().any(|extension| found.eq_ignore_ascii_case(extension))
}

/// The playground reads the same list.
fn theory_extensions() -> impl Iterator<Item = &'static str> {
    include_str!("theory_extensions.txt").split_whitespace()
}

/// The extensions of the files that a theory is made of: those of source, and those of word lists.
///
/// ```
/// assert!(datr_workbench::loaded_extensions().any(|extension| extension == "csv"));
/// ```
pub fn loaded_extensions() -> impl Iterator<Item = &'static str> {
    theory_extensions().chain(datr_compiler::internal::TABLE_EXTENSIONS.iter().copied())
}
