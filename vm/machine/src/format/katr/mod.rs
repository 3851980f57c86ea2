//! What a KATR theory adds to a file: the rest of each left side, and the rules of sandhi.
//!
//! Both are small beside the nodes, so they are decoded on loading, together with their masks.

mod left_sides;
mod masks;
mod rules;
mod sandhi;
mod sieve;

pub use left_sides::{Element, LeftSide, PutBack, Quantity};
pub(crate) use masks::{Masks, Plan, class_byte};
pub use rules::{SandhiPiece, SandhiRule};
pub(crate) use sandhi::{END_OF_TEXT, ReadyPiece, Sandhi};
pub(crate) use sieve::WIDTH;

use super::code::PathSource;
use super::shapes::{NodeKind, Shape};
use super::words::{Lists, ListsWriter};
use super::{Fault, Image, ensure};

/// The sections `KATR` and `SAND`.
pub struct Katr<'a> {
    /// One for each pattern of `LEFT`.
    pub(crate) left_sides: Vec<LeftSide>,
    pub(crate) masks: Masks,
    /// In the order in which they run.
    pub rules: Vec<SandhiRule>,
    pub(crate) sandhi: Sandhi<'a>,
}

impl<'a> Katr<'a> {
    /// The rest of the image has been verified.
    pub(super) fn read([left_sides, rules]: [&[u8]; 2], image: &Image<'a>) -> Result<Self, Fault> {
        ensure(has_only_katr(image), "it mixes KATR with DATR")?;
        let lists = Lists::read(left_sides)?;
        let paired = lists.len() == image.left_sides.len();
        ensure(paired, "the tables of left sides disagree")?;
        let left_sides = (lists.iter().zip(image.left_sides.iter()))
            .map(|(list, pattern)| LeftSide::read(list, pattern, &image.symbols))
            .collect::<Result<Vec<_>, _>>()?;
        let variables = image.variables.iter().count();
        let rules = (Lists::read(rules)?.iter())
            .map(|list| SandhiRule::read(list, variables))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            masks: Masks::new(&left_sides, image),
            sandhi: Sandhi::new(&rules, image)?,
            left_sides,
            rules,
        })
    }

    /// What a sentence matches.
    #[inline]
    pub fn left_side(&self, shape: Shape, rank: u32) -> &LeftSide {
        &self.left_sides[(shape.table.first_left_side + rank) as usize]
    }
}

/// KATR has no templates, library nodes, global path or paths without an extension.
fn has_only_katr(image: &Image) -> bool {
    let is_plain =
        |shape: Shape| !shape.is_shared() && !matches!(shape.kind(), NodeKind::Library(_));
    let has_katr_path = |pc| {
        use PathSource::*;
        matches!(image.code.at(pc).path, Same | Extension | PoppedExtension)
    };
    image.shapes.iter().all(is_plain) && (0..image.code.len()).all(has_katr_path)
}

/// Writes what [`Katr`] reads.
#[derive(Default)]
pub struct KatrWriter {
    /// One for each pattern of `LEFT`, from [`LeftSide::encode`].
    pub left_sides: ListsWriter,
    /// From [`SandhiRule::encode`].
    pub rules: ListsWriter,
}
