//! Smaller hierarchies made from a large one.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::graph::{Hierarchy, Link, Node};
use crate::text::with_commas;

/// A hierarchy with more nodes than this is easier to read with its leaves folded.
pub(super) const FOLD_ABOVE_NODES: usize = 200;

impl Hierarchy {
    /// The node and all that it inherits from, in their present order.
    pub(super) fn ancestry(&self, node: usize) -> Hierarchy {
        let mut parents = vec![Vec::new(); self.nodes.len()];
        for link in &self.links {
            parents[link.from].push(link.to);
        }
        let mut reached = vec![false; self.nodes.len()];
        let mut pending = vec![node];
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut reached[next], true) {
                pending.extend(&parents[next]);
            }
        }
        let mut nodes = Vec::new();
        let mut new_index = vec![None; self.nodes.len()];
        for index in (0..self.nodes.len()).filter(|&index| reached[index]) {
            new_index[index] = Some(nodes.len());
            nodes.push(self.nodes[index].clone());
        }
        let links = self.renumbered_links(&new_index);
        Hierarchy { nodes, links }
    }

    /// If there are too many nodes to read, replaces leaves that inherit alike with their count.
    #[must_use]
    pub fn fold_leaves_if_large(self) -> Hierarchy {
        if self.nodes.len() > FOLD_ABOVE_NODES {
            self.fold_leaves()
        } else {
            self
        }
    }

    /// Replaces leaves that have the same kinds of link to the same parents with their count.
    pub(super) fn fold_leaves(&self) -> Hierarchy {
        let mut is_leaf: Vec<bool> = self.nodes.iter().map(|node| node.defined).collect();
        let mut parents = vec![BTreeSet::new(); self.nodes.len()];
        for link in self.links.iter().filter(|link| link.from != link.to) {
            is_leaf[link.to] = false;
            parents[link.from].insert((link.to, link.kind));
        }
        let mut nodes: Vec<Node> = Vec::new();
        let mut members = Vec::new();
        let mut folds = HashMap::new();
        let mut new_index = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let mut place = nodes.len();
            if is_leaf[index] {
                place = *folds.entry(&parents[index]).or_insert(place);
            }
            if place == nodes.len() {
                nodes.push(node.clone());
                members.push(Vec::new());
            }
            members[place].push(node.name.clone());
            new_index.push(Some(place));
        }
        for (node, names) in (nodes.iter_mut().zip(members)).filter(|(_, names)| names.len() > 1) {
            node.name = format!("{} nodes", with_commas(names.len()));
            node.folded = names;
        }
        let mut links = self.renumbered_links(&new_index);
        // One member's link to itself says nothing about a whole fold.
        links.retain(|link| link.from != link.to || nodes[link.from].folded.is_empty());
        Hierarchy { nodes, links }
    }

    /// The links whose ends both remain, each once.
    fn renumbered_links(&self, new_index: &[Option<usize>]) -> Vec<Link> {
        let mut seen = HashSet::new();
        self.links
            .iter()
            .filter_map(|link| {
                let (from, to) = (new_index[link.from]?, new_index[link.to]?);
                let is_new = seen.insert((from, to, link.kind, link.path.as_str()));
                is_new.then(|| Link {
                    from,
                    to,
                    ..link.clone()
                })
            })
            .collect()
    }
}
