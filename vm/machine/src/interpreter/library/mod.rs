//! The library nodes that `#uses` makes available.

mod contexts;
mod lists;
mod numbers;
mod queries;
mod spelling;
mod system;

use std::fmt::Write;

pub use numbers::MAX_DIGITS;
use queries::NestedQueries;

use super::{Machine, Manner, Stop};
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::library::Library;

impl Library {
    /// How many atoms of its path it needs. Reading no more keeps transducers linear.
    fn atoms_read(self) -> usize {
        use Library::*;
        match self {
            Gpath | Qpath | GlobalNode | GlobalPath | QueryNode | QueryPath | UNDEF | Fail => 0,
            First | Local | Global | Query | Gnode | Qnode => 1,
            Compare => 2,
            _ => usize::MAX,
        }
    }
}

/// Kept between calls, so that the library does not allocate.
#[derive(Default)]
pub struct LibraryBuffers {
    input: Vec<AtomId>,
    texts: [String; 2],
    queries: NestedQueries,
}

/// What making an atom costs, in units of work, beside its bytes.
const INTERN_WORK: u64 = 8;

impl Machine {
    /// Pushes the value of a library node, or changes `contexts` to the step that it stands for.
    #[inline(never)]
    pub(super) fn apply_library(
        &mut self,
        image: &Image,
        library: Library,
    ) -> Result<Option<Manner>, Stop> {
        let len = self
            .paths
            .iter(self.contexts.at.path)
            .take(library.atoms_read())
            .count();
        // Room for the input, and for a value up to twice as long.
        self.reserve(len, 3 * size_of::<AtomId>())?;
        let mut buffers = self.library_buffers.take().unwrap_or_default();
        buffers.input.clear();
        buffers
            .input
            .extend(self.paths.iter(self.contexts.at.path).take(len));
        buffers.queries.forget_finished(&self.frames);
        self.library_bytes = size_of_val(buffers.input.as_slice()) + buffers.queries.bytes();
        let outcome = if library.has_side_effects() {
            Err(Stop::SideEffect(library))
        } else if buffers
            .input
            .iter()
            .any(|atom| atom.as_placeholder().is_some())
        {
            Err(Stop::NotATemplate)
        } else {
            self.apply_to(image, library, &mut buffers)
        };
        self.library_buffers = Some(buffers);
        outcome
    }

    fn apply_to(
        &mut self,
        image: &Image,
        library: Library,
        buffers: &mut LibraryBuffers,
    ) -> Result<Option<Manner>, Stop> {
        use Library::*;
        let LibraryBuffers {
            input,
            texts,
            queries,
            ..
        } = buffers;
        match library {
            Idem | LocalPath | First | Last | Rest | Reverse | Member | Equal | Hyphenate | Sed => {
                self.rearrange(image, library, input)?;
            }
            Explode | Graphemes | Ascii | Chars => self.respell(image, library, input, texts)?,
            Implode => self.implode(image, input, texts)?,
            Length | Subseq | And | Or | Not | Add | Subtract | Compare => {
                self.calculate(image, library, input, &mut texts[0])?;
            }
            UNDEF | Fail => return Err(Stop::Undefined),
            System => return self.operate(image, input, texts, queries),
            _ => return self.consult_context(image, library, input, queries),
        }
        Ok(None)
    }

    /// Pushes the atom with this text.
    pub(super) fn push_text(&mut self, image: &Image, text: &str) -> Result<(), Stop> {
        self.spend(INTERN_WORK)?;
        self.reserve(text.len(), 1)?;
        let atom = self.scratch.intern(image, text);
        self.values.push(atom);
        Ok(())
    }

    fn push_number(
        &mut self,
        image: &Image,
        number: impl std::fmt::Display,
        text: &mut String,
    ) -> Result<(), Stop> {
        text.clear();
        _ = write!(text, "{number}");
        self.spend(INTERN_WORK)?;
        self.push_text(image, text)
    }
}
