//! A loaded, verified file.

use std::sync::Arc;

use crate::format::Image;
use crate::once::Once;
use crate::shown::Shown;
use crate::{EvalError, LoadError};

self_cell::self_cell! {
    struct Verified {
        owner: Box<dyn AsRef<[u8]> + Send + Sync>,
        #[covariant]
        dependent: Image,
    }
}

struct Shared {
    file: Verified,
    shown: Once<Result<Shown, EvalError>>,
}

/// The bytes of a `.dbc` file that has passed the verifier. A clone shares the same memory.
#[derive(Clone)]
pub struct Bytecode(Arc<Shared>);

impl Bytecode {
    /// Verifies the bytes, and uses them in place.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, LoadError> {
        let file = Verified::try_new(Box::new(bytes), |bytes| Image::read((**bytes).as_ref()))?;
        let shown = Once::default();
        Ok(Self(Arc::new(Shared { file, shown })))
    }
}

/// Whatever holds a verified file: a lexicon, an engine, or the bytecode itself.
pub trait Loaded {
    /// The file.
    fn bytecode(&self) -> &Bytecode;

    /// Its sections.
    #[inline]
    fn image(&self) -> &Image<'_> {
        self.bytecode().0.file.borrow_dependent()
    }

    /// The queries that it shows, unless there are too many to list.
    fn shown(&self) -> Result<&Shown, EvalError> {
        let shown = (self.bytecode().0.shown).get_or_try(|| Ok(Shown::new(self.image())))?;
        shown.as_ref().map_err(EvalError::clone)
    }
}

impl Loaded for Bytecode {
    #[inline]
    fn bytecode(&self) -> &Bytecode {
        self
    }
}
