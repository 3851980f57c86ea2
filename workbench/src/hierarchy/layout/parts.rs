//! The connected parts of a hierarchy, which are laid out one by one.

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;

use crate::hierarchy::arrows::Arrow;
use crate::hierarchy::graph::Node;

/// An arrow between two different boxes of a part, turned so that there are no cycles.
pub struct Edge {
    pub upper: usize,
    pub lower: usize,
    pub arrow: usize,
}

/// Connected nodes. Edges and loops refer to them by their place in `nodes`.
#[derive(Default)]
pub struct Component {
    pub nodes: Vec<usize>,
    pub edges: Vec<Edge>,
    /// For each node, the arrows to itself.
    pub loops: Vec<Vec<usize>>,
}

pub fn connected_parts(nodes: &[Node], arrows: &[Arrow]) -> Vec<Component> {
    let mut connected = UnionFind::new(nodes.len());
    for arrow in arrows {
        connected.union(arrow.heir, arrow.parent);
    }
    let part_of = connected.into_labeling();
    let mut parts: IndexMap<usize, Component> = IndexMap::new();
    let mut place = Vec::with_capacity(nodes.len());
    for (node, &label) in part_of.iter().enumerate() {
        let part = parts.entry(label).or_default();
        place.push(part.nodes.len());
        part.nodes.push(node);
        part.loops.push(Vec::new());
    }
    for (index, arrow) in arrows.iter().enumerate() {
        let part = &mut parts[&part_of[arrow.heir]];
        let (upper, lower) = (place[arrow.parent], place[arrow.heir]);
        if upper == lower {
            part.loops[upper].push(index);
        } else {
            part.edges.push(Edge {
                upper,
                lower,
                arrow: index,
            });
        }
    }
    parts.into_values().collect()
}
