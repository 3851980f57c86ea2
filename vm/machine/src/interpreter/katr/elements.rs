//! Matching a left side element by element, where its masks cannot tell.

use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::katr::{LeftSide, Masks, PutBack};
use crate::format::patterns::Item;
use crate::format::symbols::SymbolId;
use crate::interpreter::paths::PathId;
use crate::interpreter::{Machine, Stop};

/// The atoms that an element of a left side took.
#[derive(Clone, Copy, Default)]
pub(super) struct Taken {
    first: PathId,
    count: u32,
    /// In a set, how many of the element's choices have been tried.
    tried: u32,
}

/// A path, and where on the stack the elements note what they take from it.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub path: PathId,
    pub taken: u32,
}

impl Machine {
    /// The extension of the first match.
    #[inline(never)]
    pub(super) fn first_extension(
        &mut self,
        image: &Image,
        masks: &Masks,
        left: &LeftSide,
        now: Subject,
    ) -> Result<Option<PathId>, Stop> {
        let matches = match left.is_set {
            true => self.match_set(image, left, now)?,
            false => self.match_path(image, masks, left, now)?,
        };
        self.extension_if(matches, left, now)
    }

    /// That of the next, since a set can match with other atoms for its variables.
    #[inline(never)]
    pub(super) fn next_extension(
        &mut self,
        image: &Image,
        left: &LeftSide,
        now: Subject,
    ) -> Result<Option<PathId>, Stop> {
        let len = left.elements.len();
        self.katr.taken.truncate(now.taken as usize + len);
        let matches = left.is_set && len > 0 && self.choose_atoms(image, left, now, len - 1)?;
        self.extension_if(matches, left, now)
    }

    #[inline]
    fn extension_if(
        &mut self,
        matches: bool,
        left: &LeftSide,
        now: Subject,
    ) -> Result<Option<PathId>, Stop> {
        if matches {
            return self.extension(left, now).map(Some);
        }
        self.katr.taken.truncate(now.taken as usize);
        Ok(None)
    }

    #[inline]
    fn match_path(
        &mut self,
        image: &Image,
        masks: &Masks,
        left: &LeftSide,
        now: Subject,
    ) -> Result<bool, Stop> {
        let mut rest = now.path;
        for element in &left.elements {
            let fits = |atom: AtomId| match element.takes {
                Item::Variable(id) => {
                    (atom.as_symbol()).is_some_and(|it| masks.range_has(image, id, it))
                }
                item => atom.as_symbol().map(Item::Atom) == Some(item),
            };
            let ((fewest, most), first, mut count) = (element.quantity.bounds(), rest, 0);
            while count < most && rest != PathId::EMPTY && fits(self.paths.cell(rest).atom) {
                (rest, count) = (self.paths.cell(rest).rest, count + 1);
            }
            self.spend(1 + u64::from(count))?;
            if count < fewest {
                return Ok(false);
            }
            if let Item::Repeat(position) = element.item {
                let earlier = self.katr.taken[(now.taken + position) as usize];
                let atoms = |path| self.paths.iter(path).take(count as usize);
                if earlier.count != count || !atoms(earlier.first).eq(atoms(first)) {
                    return Ok(false);
                }
            }
            let tried = 0;
            self.katr.taken.push(Taken {
                first,
                count,
                tried,
            });
        }
        Ok(true)
    }

    #[inline]
    fn match_set(&mut self, image: &Image, left: &LeftSide, now: Subject) -> Result<bool, Stop> {
        for &atom in &left.absent {
            if self.first_copy(atom, now.path, 0..0)?.is_some() {
                return Ok(false);
            }
        }
        let len = left.elements.len();
        self.reserve(len, size_of::<Taken>())?;
        (self.katr.taken).resize(now.taken as usize + len, Taken::default());
        Ok(len == 0 || self.choose_atoms(image, left, now, 0)?)
    }

    /// Goes on to a set's next choice of atoms, from the element at `position`.
    /// The elements turn like the wheels of a counter, the last one fastest.
    fn choose_atoms(
        &mut self,
        image: &Image,
        left: &LeftSide,
        now: Subject,
        mut position: usize,
    ) -> Result<bool, Stop> {
        let base = now.taken as usize;
        while let Some(element) = left.elements.get(position) {
            let tried = self.katr.taken[base + position].tried;
            let choice = match element.item {
                Item::Variable(id) => {
                    (image.variables.at(id).members.get(tried as usize)).map(SymbolId)
                }
                _ if tried > 0 => None,
                Item::Atom(atom) => Some(atom),
                Item::Repeat(earlier) => {
                    let cell = self.katr.taken[base + earlier as usize].first;
                    self.paths.cell(cell).atom.as_symbol()
                }
            };
            let Some(atom) = choice else {
                self.katr.taken[base + position].tried = 0;
                match position.checked_sub(1) {
                    Some(before) => position = before,
                    None => return Ok(false),
                }
                continue;
            };
            let copy = self.first_copy(atom, now.path, base..base + position)?;
            self.katr.taken[base + position] = Taken {
                first: copy.unwrap_or_default(),
                count: 1,
                tried: tried + 1,
            };
            position += usize::from(copy.is_some());
        }
        Ok(true)
    }

    /// The first cell of `path` that holds `atom`, and is not in that stretch of what was taken.
    #[inline]
    fn first_copy(
        &mut self,
        atom: SymbolId,
        mut path: PathId,
        taken: std::ops::Range<usize>,
    ) -> Result<Option<PathId>, Stop> {
        while path != PathId::EMPTY {
            let cell = self.paths.cell(path);
            if cell.atom == AtomId::symbol(atom) {
                self.spend(taken.len() as u64)?;
                if self.katr.taken[taken.clone()]
                    .iter()
                    .all(|it| it.first != path)
                {
                    break;
                }
            }
            self.budget.work += 1;
            path = cell.rest;
        }
        self.spend(1)?;
        Ok((path != PathId::EMPTY).then_some(path))
    }

    /// What the match did not take, after what `=+=` puts back.
    #[inline]
    fn extension(&mut self, left: &LeftSide, now: Subject) -> Result<PathId, Stop> {
        let start = self.values.len();
        if left.keeps {
            for (element, own) in left.elements.iter().zip(now.taken..) {
                match element.put_back {
                    PutBack::Own => self.push_taken(own)?,
                    PutBack::Atom(atom) => self.values.push(AtomId::symbol(atom)),
                    PutBack::Taken(position) => self.push_taken(now.taken + position)?,
                }
            }
        }
        // What follows the last atom taken is shared, and only the gaps before it are copied.
        let taken = now.taken as usize..;
        let mut to_pass: u32 = self.katr.taken[taken.clone()]
            .iter()
            .map(|it| it.count)
            .sum();
        let mut rest = now.path;
        while to_pass > 0 {
            let cell = self.paths.cell(rest);
            if left.is_set {
                self.spend(1 + left.elements.len() as u64 / 4)?;
            }
            match left.is_set
                && self.katr.taken[taken.clone()]
                    .iter()
                    .all(|it| it.first != rest)
            {
                true => self.values.push(cell.atom),
                false => to_pass -= 1,
            }
            rest = cell.rest;
        }
        self.pop_onto(start, rest)
    }

    #[inline]
    pub(super) fn push_taken(&mut self, place: u32) -> Result<(), Stop> {
        let Taken { first, count, .. } = self.katr.taken[place as usize];
        self.reserve(count as usize, size_of::<AtomId>())?;
        (self.values).extend(self.paths.iter(first).take(count as usize));
        Ok(())
    }
}
