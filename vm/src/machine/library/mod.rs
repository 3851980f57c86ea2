//! The library nodes that `#uses` makes available.

mod contexts;
mod lists;
mod numbers;

use std::fmt::Write;

pub use numbers::MAX_DIGITS;

use super::{Machine, Manner, Stop};
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::library::Library;
use crate::notation::normalize;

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
pub struct Buffers {
    input: Vec<AtomId>,
    texts: [String; 2],
    /// The size of the input, which is taken out of here while it is used.
    input_bytes: usize,
}

impl Buffers {
    pub fn bytes(&self) -> usize {
        self.input_bytes
    }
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
        let mut buffers = std::mem::take(&mut self.library_buffers);
        buffers.input.clear();
        buffers
            .input
            .extend(self.paths.iter(self.contexts.at.path).take(len));
        self.library_buffers.input_bytes = size_of_val(buffers.input.as_slice());
        let Buffers { input, texts, .. } = &mut buffers;
        let outcome = if library.has_side_effects() {
            Err(Stop::SideEffect(library))
        } else if input.iter().any(|atom| atom.as_placeholder().is_some()) {
            Err(Stop::NotATemplate)
        } else {
            self.apply_to(image, library, input, texts)
        };
        self.library_buffers = buffers;
        outcome
    }

    fn apply_to(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
        texts: &mut [String; 2],
    ) -> Result<Option<Manner>, Stop> {
        use Library::*;
        match library {
            Idem | LocalPath | First | Last | Rest | Reverse | Member | Equal | Hyphenate | Sed => {
                self.rearrange(image, library, input)?;
            }
            Explode | Implode | Ascii | Chars => self.respell(image, library, input, texts)?,
            Length | Subseq | And | Or | Not | Add | Subtract | Compare => {
                self.calculate(image, library, input, &mut texts[0])?;
            }
            UNDEF | Fail => return Err(Stop::Undefined),
            _ => return self.consult_context(image, library, input),
        }
        Ok(None)
    }

    /// Pushes the atom with this text.
    fn push_text(&mut self, image: &Image, text: &str) -> Result<(), Stop> {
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

    /// The nodes that take atoms apart into characters, and put them together.
    fn respell(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
        [text, other]: &mut [String; 2],
    ) -> Result<(), Stop> {
        text.clear();
        for &atom in input {
            let len = self.texts(image).of(atom).len();
            if library != Library::Implode {
                text.clear();
            }
            // The text may be held three times: here, normalised, and as an atom.
            self.spend_and_hold(len as u64 + 1, 3 * (text.len() + len))?;
            text.push_str(self.texts(image).of(atom));
            let mut characters = text.chars();
            match (library, characters.next(), characters.next()) {
                (Library::Implode, ..) => {}
                (Library::Explode, ..) => {
                    for character in text.chars() {
                        self.push_text(image, character.encode_utf8(&mut [0; 4]))?;
                    }
                }
                (Library::Ascii, Some(only), None) => {
                    self.push_number(image, u32::from(only), other)?
                }
                (Library::Chars, ..) if let Some(character) = code_point(text) => {
                    self.push_text(image, normalize(character.encode_utf8(&mut [0; 4]), other))?;
                }
                _ => self.values.push(atom),
            }
        }
        if library == Library::Implode {
            if !text.is_ascii() {
                let len = text.len();
                self.spend_and_hold(
                    NORMALIZE_WORK * len as u64,
                    len.saturating_mul(NORMALIZE_BYTES),
                )?;
            }
            self.push_text(image, normalize(text, other))?;
        }
        Ok(())
    }
}

/// Units of work for each byte that is normalised.
const NORMALIZE_WORK: u64 = 12;
/// Bytes held for each, since a run of accents is decomposed and sorted as a whole.
const NORMALIZE_BYTES: usize = 16;

fn code_point(text: &str) -> Option<char> {
    let digits = text.bytes().all(|byte| byte.is_ascii_digit());
    char::from_u32(text.parse().ok().filter(|_| digits)?)
}
