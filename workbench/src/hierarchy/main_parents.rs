//! Choosing the node that a node with no default link mostly inherits from.

use std::cmp::Reverse;
use std::collections::HashMap;

use datr_machine::Library;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::references::Contribution;
use datr_machine::format::shapes::NodeKind;
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;

use super::graph::LinkKind;
use super::references::SentenceLink;

/// How much a node gets from a parent. An earlier field outweighs all later ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    /// As in `<> == "Verb"`.
    has_empty_path: bool,
    whole_values: usize,
    parts_of_values: usize,
    /// A shorter left side answers more paths.
    shortest_path: Option<Reverse<usize>>,
}

/// The main parent of each node that has one. No node gets one of its own heirs, so a root stays
/// on top, and of two nodes that inherit from each other the one that gets more hangs below.
pub fn main_parents<'a>(
    image: &Image,
    nodes: &IndexSet<NodeId>,
    references_of: impl Fn(NodeId) -> &'a [SentenceLink],
) -> HashMap<NodeId, NodeId> {
    // With one parent each, nodes form trees. A root would close a cycle within its own tree only.
    let mut trees = UnionFind::new(nodes.len());
    let mut joins_trees = |heir, parent| {
        let parent = nodes.get_index_of(&parent);
        parent.is_none_or(|parent| trees.union(heir, parent))
    };
    let mut candidates = Vec::new();
    for (index, heir) in image.defined_nodes().enumerate() {
        let others = (references_of(heir).iter()).filter(|reference| reference.parent != heir);
        if let Some(default) = others.clone().find(|other| other.kind == LinkKind::Default) {
            joins_trees(index, default.parent);
            continue;
        }
        for (parent, weight) in weigh(others) {
            if can_be_parent(image, parent) {
                candidates.push((weight, index, parent));
            }
        }
    }
    candidates.sort_by_key(|&(weight, ..)| Reverse(weight));
    let mut chosen = HashMap::new();
    for (_, index, parent) in candidates {
        if !chosen.contains_key(&nodes[index]) && joins_trees(index, parent) {
            chosen.insert(nodes[index], parent);
        }
    }
    chosen
}

fn weigh<'a>(references: impl Iterator<Item = &'a SentenceLink>) -> IndexMap<NodeId, Weight> {
    let mut weights = IndexMap::<NodeId, Weight>::new();
    for reference in references.filter(|reference| reference.contribution != Contribution::Nothing)
    {
        let weight = weights.entry(reference.parent).or_default();
        weight.has_empty_path |= reference.path_len == 0;
        weight.whole_values += usize::from(reference.contribution == Contribution::Whole);
        weight.parts_of_values += usize::from(reference.contribution == Contribution::Part);
        weight.shortest_path = weight.shortest_path.max(Some(Reverse(reference.path_len)));
    }
    weights
}

/// A library node is a function, and `UNDEF` marks a gap. Any other missing node is worth seeing.
fn can_be_parent(image: &Image, node: NodeId) -> bool {
    match image.kind(node) {
        NodeKind::Theory => true,
        NodeKind::Library(_) => false,
        NodeKind::Missing => image.nodes.name(node) != Library::UNDEF.name(),
    }
}
