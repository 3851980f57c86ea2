//! Masks that rule out most sentences and rules without trying them.
//!
//! Classes share the 64 bits of a mask, so what passes one must still be matched.

use super::left_sides::{LeftSide, Quantity};
use crate::format::Image;
use crate::format::patterns::Item;

/// The bit of an atom's class.
#[inline]
pub fn class_bit(image: &Image, atom: u32) -> u64 {
    1 << (image.symbols.class_of(atom) % 64)
}

/// What a left side needs of a path.
#[derive(Clone, Copy)]
pub struct PathMask {
    /// For a set, the bits that must all be somewhere in the path.
    pub anywhere: u64,
    /// For a path, the bits of which each of the first two atoms must have one.
    pub front: [u64; 2],
}

impl PathMask {
    pub(super) fn of_each(left_sides: &[LeftSide], image: &Image) -> Vec<Self> {
        let ranges = Vec::from_iter(image.variables.iter().map(|variable| {
            (variable.listed()).fold(0, |bits, atom| bits | class_bit(image, atom.0))
        }));
        let bits = |item| match item {
            Item::Atom(atom) => class_bit(image, atom.0),
            Item::Variable(id) => ranges[id.0 as usize],
            Item::Repeat(_) => u64::MAX,
        };
        let mask = |left: &LeftSide| {
            let (mut anywhere, mut front) = (0, [u64::MAX; 2]);
            if left.is_set {
                let items = left.elements.iter().map(|element| element.item);
                let atoms = items.filter(|item| matches!(item, Item::Atom(_)));
                anywhere = atoms.fold(0, |all, atom| all | bits(atom));
            } else {
                let fixed = (left.elements.iter()).take_while(|it| it.quantity == Quantity::One);
                for (place, element) in front.iter_mut().zip(fixed) {
                    *place = bits(element.takes);
                }
            }
            Self { anywhere, front }
        };
        left_sides.iter().map(mask).collect()
    }
}

/// A set of bytes.
#[derive(Clone, Copy, Default)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const ALL: Self = Self([u64::MAX; 4]);

    #[inline]
    pub fn of(bytes: impl Iterator<Item = u8>) -> Self {
        let mut set = Self::default();
        bytes.for_each(|byte| set.0[usize::from(byte / 64)] |= 1 << (byte % 64));
        set
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    #[inline]
    pub fn includes(&self, other: &Self) -> bool {
        (0..4).fold(0, |lacking, at| lacking | other.0[at] & !self.0[at]) == 0
    }
}
