//! Making the hierarchy of a lexicon.

use std::collections::HashMap;

use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::NodeKind;
use datr_vm::Lexicon;
use indexmap::IndexSet;

use super::graph::{Hierarchy, Link, LinkKind, Node};
use super::main_parents::main_parents;
use super::references::sentence_links;
use crate::Error;
use crate::nodes::find_node;

impl Hierarchy {
    /// Every node, with its default links and those of the `other_kinds`.
    pub fn new(lexicon: &Lexicon, other_kinds: &[LinkKind]) -> Self {
        let image = lexicon.image();
        Self::among(image, image.defined_nodes().collect(), other_kinds)
    }

    /// Like [`new`](Self::new), but only `node` and what it inherits from by those links.
    pub fn above(lexicon: &Lexicon, node: &str, other_kinds: &[LinkKind]) -> Result<Self, Error> {
        let image = lexicon.image();
        let mut nodes: IndexSet<NodeId> = image.defined_nodes().collect();
        let (focus, _) = nodes.insert_full(find_node(lexicon, node)?);
        Ok(Self::among(image, nodes, other_kinds).ancestry(focus))
    }

    /// `nodes` starts with the defined ones.
    fn among(image: &Image, mut nodes: IndexSet<NodeId>, other_kinds: &[LinkKind]) -> Self {
        let is_wanted = |kind| kind == LinkKind::Default || other_kinds.contains(&kind);
        let mut by_shape = HashMap::new();
        for node in image.defined_nodes() {
            (by_shape.entry(node.shape())).or_insert_with(|| sentence_links(image, node));
        }
        let references_of = |node: NodeId| &by_shape[&node.shape()][..];
        let main_parents = match is_wanted(LinkKind::Main) {
            true => main_parents(image, &nodes, references_of),
            false => HashMap::new(),
        };
        let mut links = Vec::new();
        for (from, node) in image.defined_nodes().enumerate() {
            let references = references_of(node);
            let is_drawn = |parent| {
                let mut drawn = references.iter().filter(|other| is_wanted(other.kind));
                drawn.any(|other| other.parent == parent)
            };
            let main_parent = (main_parents.get(&node).copied()).filter(|&main| !is_drawn(main));
            for reference in references {
                let kind = match reference.kind {
                    kind if is_wanted(kind) => kind,
                    _ if main_parent == Some(reference.parent) => LinkKind::Main,
                    _ => continue,
                };
                links.push(Link {
                    from,
                    to: nodes.insert_full(reference.parent).0,
                    kind,
                    path: reference.path.clone(),
                });
            }
        }
        let describe = |node| Node {
            name: image.nodes.name(node).to_owned(),
            defined: image.kind(node) != NodeKind::Missing,
            folded: Vec::new(),
        };
        let nodes = nodes.into_iter().map(describe).collect();
        Self { nodes, links }
    }
}
