//! Reading the links off a lexicon's code.

use std::collections::HashMap;

use datr_vm::Lexicon;
use datr_vm::internal::format::Image;
use datr_vm::internal::format::code::{Instruction, Op};
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::format::shapes::Kind;
use datr_vm::internal::image;
use indexmap::IndexSet;

use super::graph::{Hierarchy, Link, LinkKind, Node};
use crate::Error;
use crate::nodes::find_node;

impl Hierarchy {
    /// Every node, with its default links and those of the `other_kinds`.
    pub fn new(lexicon: &Lexicon, other_kinds: &[LinkKind]) -> Self {
        let image = image(lexicon);
        Self::among(image, image.defined_nodes().collect(), other_kinds)
    }

    /// Like [`new`](Self::new), but only `node` and what it inherits from by those links.
    pub fn above(lexicon: &Lexicon, node: &str, other_kinds: &[LinkKind]) -> Result<Self, Error> {
        let image = image(lexicon);
        let mut nodes: IndexSet<NodeId> = image.defined_nodes().collect();
        let (focus, _) = nodes.insert_full(find_node(lexicon, node)?);
        Ok(Self::among(image, nodes, other_kinds).ancestry(focus))
    }

    /// `nodes` starts with the defined ones.
    fn among(image: &Image, mut nodes: IndexSet<NodeId>, other_kinds: &[LinkKind]) -> Self {
        let is_wanted = |kind| kind == LinkKind::Default || other_kinds.contains(&kind);
        let mut by_shape = HashMap::new();
        let mut links = Vec::new();
        for (from, node) in image.defined_nodes().enumerate() {
            let outgoing = by_shape
                .entry(node.shape())
                .or_insert_with(|| links_of(image, node));
            for (parent, kind, path) in outgoing.iter().filter(|link| is_wanted(link.1)) {
                links.push(Link {
                    from,
                    to: nodes.insert_full(*parent).0,
                    kind: *kind,
                    path: path.clone(),
                });
            }
        }
        let describe = |node| Node {
            name: image.nodes.name(node).to_owned(),
            defined: image.kind(node) != Kind::Missing,
        };
        let nodes = nodes.into_iter().map(describe).collect();
        Self { nodes, links }
    }
}

/// Each node that a node's sentences name, with the kind of link and the left side.
fn links_of(image: &Image, node: NodeId) -> Vec<(NodeId, LinkKind, String)> {
    let shape = image.shapes.at(node.shape());
    let mut links = Vec::new();
    for rank in 0..shape.table.sentences {
        let (mut open_paths, mut seen) = (0, IndexSet::new());
        for Instruction {
            op, path, operand, ..
        } in image.code.body(image.body(shape, rank))
        {
            open_paths = open_paths + usize::from(op == Op::Open) - usize::from(path.pops());
            let kind = match op {
                Op::PushContextNode => LinkKind::Global,
                Op::CallNode if open_paths == 0 && image.left_side(shape, rank).len() == 0 => {
                    LinkKind::Default
                }
                Op::CallNode => LinkKind::PathSpecific,
                _ => continue,
            };
            seen.insert((image.nodes.at(operand), kind));
        }
        links.extend(
            seen.into_iter()
                .map(|(parent, kind)| (parent, kind, image.left_side_text(shape, rank))),
        );
    }
    links
}
