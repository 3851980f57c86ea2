//! The picture of the hierarchy, and the words under its boxes.

use std::collections::HashSet;

use datr_workbench::hierarchy::{Diagram, Hierarchy, LinkKind, Node};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, reply};
use crate::theory::Theory;

#[wasm_bindgen]
impl Theory {
    /// The whole hierarchy or what lies above `node`, and the nodes that each box stands for.
    pub fn hierarchy(&self, node: Option<String>, all_links: bool) -> Reply {
        let kinds: &[_] = match all_links {
            true => &[LinkKind::PathSpecific, LinkKind::Global],
            false => &[],
        };
        let diagram = Diagram::new(self.theory.lexicon(), node.as_deref(), kinds, true)?;
        let too_much = |why| Failure::new(why, Some("name a node to draw its ancestry"));
        let (svg, hierarchy) = diagram.picture().map_err(too_much)?;
        let names = |node: &Node| match node.folded.is_empty() {
            true => json!([node.name]),
            false => json!(node.folded),
        };
        reply(json!({ "svg": svg, "boxes": Value::from_iter(hierarchy.nodes().iter().map(names)) }))
    }

    /// These nodes and all that inherit from them, however indirectly.
    pub fn heirs(&self, names: Vec<String>) -> Reply {
        let hierarchy = Hierarchy::new(self.theory.lexicon(), &[LinkKind::Main]);
        let (nodes, names) = (hierarchy.nodes(), HashSet::<_>::from_iter(names));
        let mut heirs = vec![Vec::new(); nodes.len()];
        for link in hierarchy.links() {
            heirs[link.to].push(link.from);
        }
        let mut pending =
            Vec::from_iter((0..nodes.len()).filter(|&it| names.contains(&nodes[it].name)));
        let mut is_reached = vec![false; nodes.len()];
        while let Some(node) = pending.pop() {
            is_reached[node] = true;
            pending.append(&mut heirs[node]);
        }
        let reached = nodes.iter().zip(is_reached).filter(|it| it.1);
        reply(Value::from_iter(reached.map(|(node, _)| &*node.name)))
    }
}
