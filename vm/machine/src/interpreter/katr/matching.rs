//! Finding a node's matches one after another, from the best rank down.

use super::Attempt;
use super::elements::Subject;
use crate::format::Image;
use crate::format::katr::{Katr, Masks, Plan, WIDTH, class_byte};
use crate::interpreter::dispatch::Dispatched;
use crate::interpreter::paths::PathId;
use crate::interpreter::{Machine, Stop};

impl Attempt {
    fn subject(&self) -> Subject {
        let (path, taken) = (self.at.path, self.taken);
        Subject { path, taken }
    }
}

impl Machine {
    /// The next match of the current attempt, which is `now`.
    #[inline(always)]
    pub(super) fn next_match(
        &mut self,
        image: &Image,
        katr: &Katr,
        now: &Attempt,
    ) -> Result<Option<Dispatched>, Stop> {
        if let Some(rank) = now.rank
            && let Some(extension) = self.give_way(image, katr, rank)?
        {
            return Ok(Some(Dispatched { rank, extension }));
        }
        self.next_sentence(image, katr, now)
    }

    /// Undoes what the current sentence did. If it matches in another way, gives that extension.
    #[inline(never)]
    fn give_way(&mut self, image: &Image, katr: &Katr, rank: u32) -> Result<Option<PathId>, Stop> {
        let now = *self.katr.now();
        self.values.truncate(now.values as usize);
        self.marks.truncate(now.marks as usize);
        self.paths.keep_through(now.paths);
        let number = (image.shapes.at(now.at.node.shape).table.first_left_side + rank) as usize;
        if let Plan::Search = katr.masks.plans[number] {
            return self.next_extension(image, &katr.left_sides[number], now.subject());
        }
        self.katr.taken.truncate(now.taken as usize);
        Ok(None)
    }

    /// The best that matches, of those below the attempt's last.
    #[inline(always)]
    fn next_sentence(
        &mut self,
        image: &Image,
        katr: &Katr,
        now: &Attempt,
    ) -> Result<Option<Dispatched>, Stop> {
        let (masks, path) = (&katr.masks, now.at.path);
        let table = image.shapes.at(now.at.node.shape).table;
        let first = table.first_left_side as usize;
        let mut end = first + now.rank.unwrap_or(table.sentences) as usize;
        while end > first {
            self.spend(1)?;
            let start = (end - 1) / WIDTH * WIDTH;
            let block = &masks.blocks[start / WIDTH];
            let own = u64::MAX << first.saturating_sub(start) & u64::MAX >> (start + WIDTH - end);
            let mut rest = path;
            let mut open = block.paths.sift(own, || {
                let (is_over, cell) = (rest == PathId::EMPTY, self.paths.cell(rest));
                rest = cell.rest;
                // No left side mentions class 0.
                if is_over {
                    0
                } else {
                    class_byte(image, cell.atom.0)
                }
            });
            let mut unsifted_sets = block.sets;
            while let Some(best) = open.checked_ilog2() {
                // A transducer must not read its whole path at every step, so this waits for a set.
                if unsifted_sets >> best & 1 == 1 {
                    (open, unsifted_sets) = (open & !block.ruled_out_by(self.present(masks)?), 0);
                    continue;
                }
                let number = start + best as usize;
                let extension = match masks.plans[number] {
                    Plan::Prefix(len) => Some(self.paths.skip(path, len)),
                    Plan::Atoms(bits) => Some(self.without(masks, bits, path)?),
                    Plan::Search => {
                        let (left, subject) = (&katr.left_sides[number], self.katr.now().subject());
                        self.first_extension(image, masks, left, subject)?
                    }
                };
                if let Some(extension) = extension {
                    let rank = (number - first) as u32;
                    return Ok(Some(Dispatched { rank, extension }));
                }
                open ^= 1 << best;
            }
            end = start;
        }
        Ok(None)
    }

    /// The bits of the atoms in the current path.
    #[inline]
    fn present(&mut self, masks: &Masks) -> Result<u64, Stop> {
        let now = self.katr.now();
        let (mut bits, mut len) = (now.present, 0);
        if bits == 0 {
            for atom in self.paths.iter(now.at.path) {
                (bits, len) = (bits | masks.bit(atom.0), len + 1);
            }
            now.present = bits;
        }
        self.spend(len).map(|()| bits)
    }

    /// A path without the first atom that has each bit. It has them all.
    #[inline]
    fn without(&mut self, masks: &Masks, mut bits: u64, mut path: PathId) -> Result<PathId, Stop> {
        let start = self.values.len();
        while bits != 0 && path != PathId::EMPTY {
            let cell = self.paths.cell(path);
            match bits & masks.bit(cell.atom.0) {
                0 => self.values.push(cell.atom),
                bit => bits ^= bit,
            }
            path = cell.rest;
        }
        self.pop_onto(start, path)
    }
}
