//! Finding the sentence that applies at a node.

use super::paths::PathId;
use super::{Machine, Stop};
use crate::format::Image;
use crate::format::patterns::Item;
use crate::format::shapes::ShapeId;
use crate::format::states::StateId;

#[derive(Clone, Copy, Default)]
pub struct Match {
    pub rank: u32,
    pub extension: PathId,
}

impl Machine {
    /// Walks the shape's automaton along the path, remembering the last accepting state.
    #[inline(always)]
    pub(super) fn dispatch(
        &mut self,
        image: &Image,
        id: ShapeId,
        path: PathId,
    ) -> Result<Option<Match>, Stop> {
        let shape = image.shapes.at(id);
        let (mut accept, mut extension) = (0, path);
        let (mut next, mut rest) = (shape.table.root, path);
        let mut walked = 0;
        while next != StateId::DEAD {
            let state = image.states.at(next);
            if state.accept != 0 {
                (accept, extension) = (state.accept, rest);
            }
            if state.is_final() || rest == PathId::EMPTY {
                break;
            }
            let cell = self.paths.cell(rest);
            let class = match image.symbols.classes.get(cell.atom.0 as usize) {
                Some(class) => class,
                None if cell.atom.as_placeholder().is_some() => return Err(Stop::NotATemplate),
                None => 0,
            };
            (next, rest) = (image.states.next(state, class), cell.rest);
            walked += 1;
        }
        self.spend(walked + 1)?;
        if shape.table.searches != 0 && self.search(image, id, path, accept)? {
            (accept, extension) = (self.searched.rank + 1, self.searched.extension);
        }
        // Tables are shared between shapes, so the verifier leaves this bound to us.
        let rank = accept.wrapping_sub(1);
        Ok((rank < shape.table.sentences).then_some(Match { rank, extension }))
    }

    /// Tries the left sides that the automaton leaves out, down to rank `lowest`.
    /// Says whether it has left a match in `searched`.
    #[inline(never)]
    fn search(
        &mut self,
        image: &Image,
        id: ShapeId,
        path: PathId,
        lowest: u32,
    ) -> Result<bool, Stop> {
        let shape = image.shapes.at(id);
        for rank in image.searched(shape).take_while(|&rank| rank >= lowest) {
            if let Some(extension) =
                self.match_pattern(image, image.left_side(shape, rank), path)?
            {
                self.searched = Match { rank, extension };
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn match_pattern(
        &mut self,
        image: &Image,
        pattern: impl Iterator<Item = Item>,
        path: PathId,
    ) -> Result<Option<PathId>, Stop> {
        self.spend(2)?;
        let mut rest = path;
        for item in pattern {
            if rest == PathId::EMPTY {
                return Ok(None);
            }
            let cell = self.paths.cell(rest);
            if cell.atom.as_placeholder().is_some() {
                return Err(Stop::NotATemplate);
            }
            let mut work = 2;
            let matches = match item {
                Item::Atom(id) => cell.atom.as_symbol() == Some(id),
                Item::Variable(id) => image.variables.at(id).matches(cell.atom.as_symbol()),
                Item::Repeat(position) => {
                    work += u64::from(position);
                    let earlier = self.paths.atom_at(path, position);
                    self.texts(image).same(earlier, cell.atom, &mut work)
                }
            };
            self.spend(work)?;
            if !matches {
                return Ok(None);
            }
            rest = cell.rest;
        }
        Ok(Some(rest))
    }
}
