//! Masks that find the left sides that may match a path, 64 at a time.
//!
//! A path is sifted by the low bytes of its atoms' classes. For sets, each atom that one names has a
//! bit. In most theories no two share either, so most left sides that pass are known to match.

use super::left_sides::{LeftSide, Quantity};
use super::sieve::{ByteSet, DEPTH, Front, Sieve, WIDTH};
use crate::format::Image;
use crate::format::patterns::{Item, VariableId};
use crate::format::symbols::SymbolId;

/// What is left to do for a left side that has passed the masks.
#[derive(Clone, Copy)]
pub enum Plan {
    /// It matches, and takes so many atoms from the front.
    Prefix(u32),
    /// It matches, and takes the first atom with each of these bits.
    Atoms(u64),
    /// It must be tried element by element.
    Search,
}

/// The masks of [`WIDTH`] left sides in a row, whichever nodes they belong to.
pub struct MaskBlock {
    pub paths: Sieve,
    /// The sets that ask for an atom, or for its absence.
    pub sets: u64,
    /// For each four bits of the atoms that are present, the left sides that each value rules out.
    ruled_out: [[u64; 16]; 16],
}

impl MaskBlock {
    /// The sets that cannot match a path whose atoms have these bits.
    #[inline]
    pub fn ruled_out_by(&self, present: u64) -> u64 {
        (0..16).fold(0, |sets, group| {
            sets | self.ruled_out[group][(present >> (4 * group) & 15) as usize]
        })
    }
}

pub struct Masks {
    pub blocks: Vec<MaskBlock>,
    /// One for each left side.
    pub plans: Vec<Plan>,
    /// The low bytes of the classes in each variable's range.
    ranges: Vec<ByteSet>,
    has_few_classes: bool,
    /// For each symbol, as far as the last that has a bit.
    bits: Vec<u64>,
    has_few_bits: bool,
}

/// The atoms that a set must have, as far as it names them.
fn named_atoms(left: &LeftSide) -> impl Iterator<Item = SymbolId> {
    let elements = left.elements.iter().filter(|_| left.is_set);
    elements.filter_map(|element| match element.item {
        Item::Atom(atom) => Some(atom),
        _ => None,
    })
}

#[inline]
pub fn class_byte(image: &Image, atom: u32) -> u8 {
    image.symbols.class_of(atom) as u8
}

impl Masks {
    pub(super) fn new(left_sides: &[LeftSide], image: &Image) -> Self {
        let (mut bits, mut named) = (Vec::new(), 0);
        for left in left_sides {
            for SymbolId(atom) in named_atoms(left).chain(left.absent.iter().copied()) {
                bits.resize(bits.len().max(atom as usize + 1), 0);
                if bits[atom as usize] == 0 {
                    (bits[atom as usize], named) = (1 << (named % 64), named + 1);
                }
            }
        }
        let mut symbols = 0..image.symbols.count() as u32;
        let mut masks = Self {
            blocks: Vec::new(),
            plans: Vec::new(),
            ranges: Vec::from_iter(image.variables.iter().map(|variable| {
                ByteSet::of(variable.listed().map(|atom| class_byte(image, atom.0)))
            })),
            has_few_classes: symbols.all(|atom| image.symbols.class_of(atom) < 256),
            bits,
            has_few_bits: named <= 64,
        };
        masks.plans = left_sides.iter().map(|left| masks.plan(left)).collect();
        let block = |left_sides| masks.block(left_sides, image);
        masks.blocks = left_sides.chunks(WIDTH).map(block).collect();
        masks
    }

    /// 0 if no set names the atom.
    #[inline]
    pub fn bit(&self, atom: u32) -> u64 {
        self.bits.get(atom as usize).copied().unwrap_or(0)
    }

    /// Whether a variable's range has the atom.
    #[inline]
    pub fn range_has(&self, image: &Image, id: VariableId, atom: SymbolId) -> bool {
        self.ranges[id.0 as usize].contains(class_byte(image, atom.0))
            && (self.has_few_classes || image.variables.at(id).matches(Some(atom)))
    }

    fn bits_of(&self, atoms: impl Iterator<Item = SymbolId>) -> u64 {
        atoms.fold(0, |bits, atom| bits | self.bit(atom.0))
    }

    fn plan(&self, left: &LeftSide) -> Plan {
        let (len, bits) = (left.elements.len(), self.bits_of(named_atoms(left)));
        let is_plain = (left.elements.iter())
            .all(|it| it.quantity == Quantity::One && !matches!(it.item, Item::Repeat(_)));
        match left.is_set {
            _ if left.keeps => Plan::Search,
            true if self.has_few_bits && bits.count_ones() as usize == len => Plan::Atoms(bits),
            false if is_plain && len <= DEPTH && (self.has_few_classes || len == 0) => {
                Plan::Prefix(len as u32)
            }
            _ => Plan::Search,
        }
    }

    fn front(&self, left: &LeftSide, image: &Image) -> Front {
        let elements = left.elements.iter().filter(|_| !left.is_set);
        elements.fold(Front::text(&[]), |front, element| {
            let one = match element.takes {
                Item::Atom(atom) => Front::text(&[class_byte(image, atom.0)]),
                Item::Variable(id) => Front::sequence([self.ranges[id.0 as usize]]),
                Item::Repeat(_) => Front::ANYTHING,
            };
            front.then(&match element.quantity {
                Quantity::One => one,
                Quantity::Optional => one.optional(),
                Quantity::Any => one.repeated(),
                Quantity::Several => one.then(&one.repeated()),
            })
        })
    }

    fn block(&self, left_sides: &[LeftSide], image: &Image) -> MaskBlock {
        let (mut sets, mut ruled_out) = (0, [[0; 16]; 16]);
        for (number, left) in left_sides.iter().enumerate() {
            let wanted = self.bits_of(named_atoms(left));
            // A bit that two atoms share does not say which of them is there.
            let unwanted = self.bits_of(left.absent.iter().copied().filter(|_| self.has_few_bits));
            for (group, ruled_out) in ruled_out.iter_mut().enumerate() {
                let [wanted, unwanted] = [wanted, unwanted].map(|bits| bits >> (4 * group) & 15);
                for present in (0..16).take_while(|_| wanted | unwanted != 0) {
                    let fails = wanted & !present | unwanted & present != 0;
                    ruled_out[present as usize] |= u64::from(fails) << number;
                    sets |= 1 << number;
                }
            }
        }
        MaskBlock {
            paths: Sieve::new(left_sides.iter().map(|left| self.front(left, image))),
            sets,
            ruled_out,
        }
    }
}
