//! A loaded, verified lexicon.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use datr_machine::{Bytecode, EvalError, Limits, LoadError, Loaded};

use crate::index::{Failures, Index, Indexes};

struct LexiconParts {
    bytecode: Bytecode,
    indexes: Indexes,
    #[cfg(feature = "text")]
    learnt: crate::guess::Learnt,
}

/// A compiled lexicon. It is `Send + Sync`, and a clone shares the same memory.
///
/// Loading checks the whole file. After that, no query can make the VM panic,
/// read out of bounds or run past its [`Limits`](datr_machine::Limits), even if the
/// file was altered and its checksum recomputed. Such a file can still give wrong
/// answers: the checksum guards against accidents, and is no signature.
///
/// ```
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
/// std::thread::scope(|scope| {
///     for node in lexicon.nodes() {
///         let mut evaluator = lexicon.evaluator();
///         scope.spawn(move || evaluator.query_path(node, ["syn", "cat"]).is_ok());
///     }
/// });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Lexicon(Arc<LexiconParts>);

impl Lexicon {
    /// Uses the bytes of a `.dbc` file in place, at any alignment: a `Vec<u8>`,
    /// an `Arc<[u8]>`, `include_bytes!` data or a memory map.
    ///
    /// A memory map additionally requires that nothing writes to the file or
    /// truncates it while the lexicon is alive. Changed bytes are not verified again,
    /// and the operating system kills a process that reads a truncated map.
    /// `datrc` replaces its output by renaming, which is safe.
    ///
    /// ```
    /// use datr_vm::{Lexicon, LoadError};
    ///
    /// assert!(Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc")).is_ok());
    /// assert!(matches!(Lexicon::from_bytes("Walk: <> == Verb."), Err(LoadError::NotALexicon)));
    /// ```
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, LoadError> {
        lexicon_of(Bytecode::from_bytes(bytes)?)
    }

    /// Reads a `.dbc` file into memory. The file may then be replaced, truncated or deleted.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        lexicon_of(Bytecode::open(path)?)
    }

    /// The bytes of the `.dbc` file.
    pub fn as_bytes(&self) -> &[u8] {
        self.image().bytes
    }

    /// The names of the nodes that the theory defines, hidden ones too, in order of first definition.
    pub fn nodes(&self) -> impl Iterator<Item = &str> {
        let image = self.image();
        image.defined_nodes().map(|node| image.nodes.name(node))
    }

    #[cfg(feature = "text")]
    pub(crate) fn learnt(&self) -> &crate::guess::Learnt {
        &self.0.learnt
    }

    /// The index for a caller with these limits, which is built now if need be.
    pub(crate) fn index(
        &self,
        limits: Limits,
        threads: usize,
        failures: Failures,
    ) -> Result<Arc<Index>, EvalError> {
        (self.0.indexes).get(self.bytecode(), limits, threads, failures)
    }

    pub(crate) fn accept_failures(&self) {
        self.0.indexes.accept_failures();
    }
}

/// The lexicon that a file holds. It fails if the index of forms does not pass its checks.
pub fn lexicon_of(bytecode: Bytecode) -> Result<Lexicon, LoadError> {
    Ok(Lexicon(Arc::new(LexiconParts {
        indexes: Indexes::load(&bytecode)?,
        bytecode,
        #[cfg(feature = "text")]
        learnt: Default::default(),
    })))
}

impl Loaded for Lexicon {
    #[inline]
    fn bytecode(&self) -> &Bytecode {
        &self.0.bytecode
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Lexicon");
        fields
            .field("bytes", &self.as_bytes().len())
            .finish_non_exhaustive()
    }
}
