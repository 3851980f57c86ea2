//! Finding a node's matches one after another, from the best rank down.

use super::Attempt;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::katr::{Katr, LeftSide, PutBack, class_bit};
use crate::format::patterns::Item;
use crate::format::symbols::SymbolId;
use crate::machine::dispatch::Match;
use crate::machine::paths::{Cell, PathId};
use crate::machine::{Machine, Stop};

/// How many masks are tested for one unit of work.
const MASKS_PER_WORK: u32 = 8;

/// The atoms that an element of a left side took.
#[derive(Clone, Copy, Default)]
pub(super) struct Taken {
    first: PathId,
    count: u32,
    /// In a set, how many of the element's choices have been tried.
    tried: u32,
}

impl Machine {
    /// Undoes what the attempt's last sentence did, and points it at its next match.
    #[inline(always)]
    pub(super) fn next_match(
        &mut self,
        image: &Image,
        katr: &Katr,
        now: &mut Attempt,
    ) -> Result<Option<Match>, Stop> {
        self.values.truncate(now.values as usize);
        self.marks.truncate(now.marks as usize);
        self.paths.keep_through(now.paths);
        let Some(rank) = self.next_rank(image, katr, now)? else {
            return Ok(None);
        };
        let shape = image.shapes.at(now.at.node.shape);
        let extension = self.extension(katr.left_side(shape, rank), now)?;
        (now.rank, now.pc) = (Some(rank), image.body(shape, rank));
        (now.extension, now.own_paths) = (extension, self.paths.newest());
        Ok(Some(Match { rank, extension }))
    }

    #[inline(always)]
    fn next_rank(
        &mut self,
        image: &Image,
        katr: &Katr,
        now: &Attempt,
    ) -> Result<Option<u32>, Stop> {
        let (shape, path) = (image.shapes.at(now.at.node.shape), now.at.path);
        if let Some(left) = now.rank.map(|rank| katr.left_side(shape, rank))
            && left.is_set
            && let Some(last) = left.elements.len().checked_sub(1)
        {
            (self.katr.taken).truncate(now.taken as usize + left.elements.len());
            if self.choose_atoms(image, left, now, last)? {
                return Ok(now.rank);
            }
        }
        let below = now.rank.unwrap_or(shape.table.sentences);
        self.spend(u64::from(1 + below / MASKS_PER_WORK))?;
        // Past its end, a path has some atom all the same, so the masks only let more through.
        let first = self.paths.cell(path);
        let front = [first, self.paths.cell(first.rest)].map(|cell| class_bit(image, cell.atom.0));
        // Only a set needs this, and a transducer must not read its whole path at every step.
        let mut present = None;
        let masks = &katr.masks[shape.table.first_left_side as usize..][..below as usize];
        for (rank, mask) in masks.iter().enumerate().rev() {
            if mask.front[0] & front[0] == 0 || mask.front[1] & front[1] == 0 {
                continue;
            }
            if mask.anywhere != 0 {
                let present = *present.get_or_insert_with(|| self.classes_in(image, path));
                if mask.anywhere & !present != 0 {
                    continue;
                }
            }
            let left = katr.left_side(shape, rank as u32);
            self.katr.taken.truncate(now.taken as usize);
            let matches = match left.is_set {
                true => self.match_set(image, left, now)?,
                false => self.match_path(image, left, now)?,
            };
            if matches {
                return Ok(Some(rank as u32));
            }
        }
        Ok(None)
    }

    #[inline]
    fn classes_in(&mut self, image: &Image, path: PathId) -> u64 {
        self.paths.iter(path).fold(0, |bits, atom| {
            self.budget.work += 1;
            bits | class_bit(image, atom.0)
        })
    }

    #[inline]
    fn match_path(&mut self, image: &Image, left: &LeftSide, now: &Attempt) -> Result<bool, Stop> {
        let mut rest = now.at.path;
        for element in &left.elements {
            let fits = |atom: AtomId| match element.takes {
                Item::Variable(id) => image.variables.at(id).matches(atom.as_symbol()),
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
    fn match_set(&mut self, image: &Image, left: &LeftSide, now: &Attempt) -> Result<bool, Stop> {
        for &atom in &left.absent {
            if self.first_copy(atom, now.at.path, 0..0)?.is_some() {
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
        now: &Attempt,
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
            let copy = self.first_copy(atom, now.at.path, base..base + position)?;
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
    fn extension(&mut self, left: &LeftSide, now: &Attempt) -> Result<PathId, Stop> {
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
        let mut rest = now.at.path;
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
        self.reserve(self.values.len() - start, size_of::<Cell>())?;
        let extension = self.paths.prepend(&self.values[start..], rest);
        self.values.truncate(start);
        Ok(extension)
    }

    #[inline]
    pub(super) fn push_taken(&mut self, place: u32) -> Result<(), Stop> {
        let Taken { first, count, .. } = self.katr.taken[place as usize];
        self.reserve(count as usize, size_of::<AtomId>())?;
        (self.values).extend(self.paths.iter(first).take(count as usize));
        Ok(())
    }
}
