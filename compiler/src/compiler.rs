//! The options of a compilation. `compilation` has the methods that run one.

use std::path::Path;

use encoding_rs::Encoding;

use crate::Dialect;
use crate::diagnostic::Report;
use crate::source::{Files, find_encoding};

/// Compiles theories.
///
/// For source that cannot be trusted, turn off [`allow_load`](Self::allow_load):
///
/// ```
/// use datr_compiler::{Compiler, Dialect};
///
/// let compiler = Compiler::new().dialect(Dialect::Sussex).allow_load(false);
/// assert!(compiler.compile_str("Walk: <root> == walk.").is_ok());
/// assert!(compiler.compile_str("#load '$HOME/private'.").is_err());
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Compiler {
    pub(crate) dialect: Option<Dialect>,
    encoding: Option<String>,
    pub(crate) allows_load: bool,
    pub(crate) indexes_forms: bool,
    threads: usize,
    pub(crate) files: Files,
}

impl Default for Compiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Compiler {
    /// A compiler with the default options.
    pub fn new() -> Self {
        Self {
            dialect: None,
            encoding: None,
            allows_load: true,
            indexes_forms: false,
            threads: 0,
            files: Files::default(),
        }
    }

    /// Chooses the dialect. By default a `% datrc: dialect NAME` comment in the first
    /// file does. Failing that it is [`Dialect::Katr`] if that file's name ends in `.katr`,
    /// and otherwise [`Dialect::Keller`], with a warning if that may be wrong.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Names the encoding of files that have no byte-order mark, by a label of the WHATWG
    /// Encoding Standard such as `iso-8859-2`. By default UTF-8 and UTF-16 are
    /// recognised, and anything else is read as Windows-1252, with a warning.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Whether `#load` and `#include` work, as they do by default. If not, they are
    /// errors, and the source can make the compiler read no file and no environment variable.
    pub fn allow_load(mut self, allow: bool) -> Self {
        self.allows_load = allow;
        self
    }

    /// Whether to store the index that [`Evaluator::analyze`](datr_vm::Evaluator::analyze)
    /// otherwise builds on first use. Off by default.
    pub fn index(mut self, index: bool) -> Self {
        self.indexes_forms = index;
        self
    }

    /// How many threads a large theory may use. The default, 0, means one for each core.
    /// The result is the same whatever the number.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Gives the bytes of a file, which are then read in place of what the file system has there,
    /// if it has anything. [`compile_files`](Self::compile_files), `#load` and its patterns find it.
    ///
    /// ```
    /// let compiled = datr_compiler::Compiler::new()
    ///     .file("verbs.dtr", "Verb: <past> == \"<root>\" ed.  #load 'words/*.csv'.")
    ///     .file("words/a.csv", "word,class,root\nWalk,Verb,walk")
    ///     .compile_files(["verbs.dtr"])?;
    /// assert_eq!(compiled.lexicon().evaluator().query("Walk:<past>")?.unwrap().join(""), "walked");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn file(mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.files.give(path.as_ref(), bytes.into());
        self
    }

    pub(crate) fn stated_encoding(&self) -> Result<Option<&'static Encoding>, Report> {
        let find = |label: &String| {
            find_encoding(label)
                .ok_or_else(|| Report::error(format!("there is no encoding called `{label}`")))
        };
        self.encoding.as_ref().map(find).transpose()
    }

    pub(crate) fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }
}
