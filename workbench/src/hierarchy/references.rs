//! Reading off a node's code which nodes it names.

use datr_machine::format::Image;
use datr_machine::format::code::Op;
use datr_machine::format::nodes::NodeId;
use indexmap::IndexMap;

use super::graph::LinkKind;

/// One sentence's mentions of one node, by one kind of link.
pub struct Reference {
    pub parent: NodeId,
    pub kind: LinkKind,
    pub share: Share,
    /// The left side.
    pub path: String,
    pub path_len: usize,
}

/// How much of a sentence's value the parent gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Share {
    /// It only helps to make a path.
    Nothing,
    Part,
    Whole,
}

pub fn references(image: &Image, node: NodeId) -> Vec<Reference> {
    let shape = image.shapes.at(node.shape());
    let mut references = Vec::new();
    for rank in 0..shape.table.sentences {
        let path_len = image.left_side(shape, rank).len();
        let (mut open_paths, mut descriptors, mut named) = (0, 0, IndexMap::new());
        for instruction in image.code.body(image.body(shape, rank)) {
            let op = instruction.op;
            open_paths += usize::from(op == Op::Open);
            open_paths -= usize::from(instruction.path.pops());
            let is_in_value = open_paths == 0;
            descriptors += usize::from(is_in_value && op != Op::Return);
            let kind = match op {
                Op::PushContextNode => LinkKind::Global,
                Op::CallNode if is_in_value && path_len == 0 => LinkKind::Default,
                Op::CallNode => LinkKind::PathSpecific,
                _ => continue,
            };
            let parent = image.nodes.at(instruction.operand);
            *named.entry((parent, kind)).or_insert(false) |= is_in_value;
        }
        for ((parent, kind), is_in_value) in named {
            let share = match (is_in_value, descriptors) {
                (false, _) => Share::Nothing,
                (true, 1) => Share::Whole,
                (true, _) => Share::Part,
            };
            references.push(Reference {
                parent,
                kind,
                share,
                path: image.left_side_text(shape, rank),
                path_len,
            });
        }
    }
    references
}
