//! A transducer's copying sentence, `<$x> == $x <>`, as a loop.
//!
//! Spelling rules change little of a word. What they would only copy can stay where it is.

use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::shapes::ShapeId;
use crate::format::states::StateId;

/// What the plain run counts for each: a look-up that reads one atom, and two instructions.
pub const WORK_PER_ATOM: u64 = 4;

/// How many atoms at the start of `path` a node of this shape is sure to copy, in a step each.
#[inline(always)]
pub fn copied_atoms(image: &Image, shape: ShapeId, path: &[AtomId]) -> usize {
    let shape = image.shapes.at(shape);
    let root = image.states.at(shape.table.root);
    let target = |atom: &AtomId| image.states.next(root, image.symbols.class_of(atom.0));
    let Some(first) = path.first().map(target) else {
        return 0;
    };
    let state = image.states.at(first);
    let rank = state.accept.wrapping_sub(1);
    let copies = ![shape.table.root, first].contains(&StateId::DEAD)
        && state.is_final()
        && shape.table.searches == 0
        && rank < shape.table.sentences
        && image.code.copies_at(image.body(shape, rank));
    let others = &path[1..];
    match copies {
        true => 1 + (others.iter().position(|atom| target(atom) != first)).unwrap_or(others.len()),
        false => 0,
    }
}
