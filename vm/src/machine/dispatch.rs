//! Finding the sentence that applies at a node.

use super::paths::PathId;
use super::{Machine, Stop};
use crate::format::Image;
use crate::format::patterns::Item;
use crate::format::shapes::Shape;
use crate::format::states::StateId;

#[derive(Clone, Copy)]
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
        shape: Shape,
        path: PathId,
    ) -> Result<Option<Match>, Stop> {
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
        // Tables are shared between shapes, so the verifier leaves this bound to us.
        let rank = accept.wrapping_sub(1);
        let found = (rank < shape.table.sentences).then_some(Match { rank, extension });
        if shape.table.searches == 0 {
            return Ok(found);
        }
        self.search(image, shape, path, found)
    }

    /// Tries the left sides that the automaton leaves out and that outrank `found`.
    #[inline(never)]
    fn search(
        &mut self,
        image: &Image,
        shape: Shape,
        path: PathId,
        found: Option<Match>,
    ) -> Result<Option<Match>, Stop> {
        for rank in image.searched(shape) {
            if found.is_some_and(|found| found.rank > rank) {
                break;
            }
            if let Some(extension) =
                self.match_pattern(image, image.left_side(shape, rank), path)?
            {
                return Ok(Some(Match { rank, extension }));
            }
        }
        Ok(found)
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
