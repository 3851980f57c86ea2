//! Finding the sentence that applies at a node.
//!
//! The path is led through the node's [automaton](crate::format::states), and the last sentence that
//! a state accepts is the most specific. A left side such as `<$x $x>`, which no automaton can
//! check, is then tried by itself.

use super::paths::{PathCell, PathId};
use super::{Hooks, Machine, Stop};
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::patterns::Item;
use crate::format::shapes::ShapeId;
use crate::format::states::StateId;

#[derive(Clone, Copy, Default)]
pub struct Dispatched {
    pub rank: u32,
    pub extension: PathId,
}

/// The first atom of a path as the automata see it, and the rest of the path.
#[derive(Clone, Copy)]
pub(super) struct PathHead {
    atom: AtomId,
    class: u32,
    rest: PathId,
}

impl Machine {
    #[inline(always)]
    pub(super) fn front(&self, image: &Image, path: PathId) -> PathHead {
        let PathCell { atom, rest } = self.paths.cell(path);
        let class = image.symbols.class_of(atom.0);
        PathHead { atom, class, rest }
    }

    /// Walks the shape's automaton along the path, remembering the last accepting state.
    /// The path's `front` is passed in, since a whole chain of parents needs the same one.
    #[inline(always)]
    pub(super) fn dispatch<H: Hooks>(
        &mut self,
        image: &Image,
        id: ShapeId,
        (path, mut front): (PathId, PathHead),
    ) -> Result<Option<Dispatched>, Stop> {
        let mut state = image.states.at(image.shapes.at(id).table.root);
        let (mut accept, mut extension, mut walked) = (state.accept, path, 0);
        if !state.is_final() && path != PathId::EMPTY {
            let mut advance = |state, front: PathHead| {
                walked += 1;
                match H::HAS_PLACEHOLDERS && front.atom.as_placeholder().is_some() {
                    true => Err(Stop::NotATemplate),
                    false => Ok(image.states.next(state, front.class)),
                }
            };
            // Most walks end at the first atom, so that is tried before the loop is set up.
            let mut next = advance(state, front)?;
            while next != StateId::DEAD {
                state = image.states.at(next);
                if state.accept != 0 {
                    (accept, extension) = (state.accept, front.rest);
                }
                if state.is_final() || front.rest == PathId::EMPTY {
                    break;
                }
                front = self.front(image, front.rest);
                next = advance(state, front)?;
            }
        }
        self.spend(walked + 1)?;
        if image.shapes.at(id).table.searches != 0 && self.search(image, id, path, accept)? {
            (accept, extension) = (self.searched.rank + 1, self.searched.extension);
        }
        // Tables are shared between shapes, so the verifier leaves this bound to us.
        let rank = accept.wrapping_sub(1);
        Ok((rank < image.shapes.at(id).table.sentences).then_some(Dispatched { rank, extension }))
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
                self.searched = Dispatched { rank, extension };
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
