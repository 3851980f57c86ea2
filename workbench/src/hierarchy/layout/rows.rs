//! Gives each box a row, beneath the rows of all its parents.

use std::cmp::Reverse;

use petgraph::algo::{has_path_connecting, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

use super::measures::{BOX_GAP, page_width};
use super::parts::Component;
use crate::hierarchy::arrows::Arrow;

/// Roughly what a row and the gap beneath it take, for judging a picture's area.
const ROW_PITCH: f64 = 120.0;

/// Turns round each edge that would close a cycle, default links last of all.
pub fn break_cycles(part: &mut Component, arrows: &[Arrow]) {
    let mut graph = graph_without_edges(part);
    part.edges.sort_by_key(|edge| arrows[edge.arrow].kind);
    for edge in &mut part.edges {
        if has_path_connecting(
            &graph,
            NodeIndex::new(edge.lower),
            NodeIndex::new(edge.upper),
            None,
        ) {
            std::mem::swap(&mut edge.upper, &mut edge.lower);
        }
        graph.add_edge(NodeIndex::new(edge.upper), NodeIndex::new(edge.lower), ());
    }
}

/// The row of each node of a part that has no cycles.
pub fn assign(part: &Component, widths: &[f64]) -> Vec<usize> {
    let count = part.nodes.len();
    let mut parents = vec![Vec::new(); count];
    for edge in &part.edges {
        parents[edge.lower].push(edge.upper);
    }
    let order = parents_first(part);
    let beneath = |rows: &[usize], node: usize| {
        parents[node]
            .iter()
            .map(|&parent| rows[parent] + 1)
            .max()
            .unwrap_or(0)
    };
    let mut rows = vec![0; count];
    for &node in &order {
        rows[node] = beneath(&rows, node);
    }

    // Hanging each node from its lowest parent gives a tree, whose branches can be measured.
    // The roots hang from an extra node at index `count`.
    let lowest_parent = |node: usize| {
        parents[node]
            .iter()
            .copied()
            .min_by_key(|&parent| Reverse(rows[parent]))
    };
    let holders: Vec<usize> = (0..count)
        .map(|node| lowest_parent(node).unwrap_or(count))
        .collect();
    let drops = wrap_branches(&holders, &order, widths);
    for &node in &order {
        let held_at = rows.get(holders[node]).map_or(0, |row| row + 1);
        rows[node] = beneath(&rows, node).max(held_at + drops[node]);
    }

    // A root with only distant heirs moves down to them, unless that would undo the wrapping.
    let roots: Vec<usize> = (0..count)
        .filter(|&node| parents[node].is_empty())
        .collect();
    if roots.iter().all(|&root| drops[root] == 0) {
        for root in roots {
            let heirs = part.edges.iter().filter(|edge| edge.upper == root);
            rows[root] = heirs.map(|edge| rows[edge.lower] - 1).min().unwrap_or(0);
        }
    }
    rows
}

/// How many rows each node drops so that it and its siblings fit the page in bands.
fn wrap_branches(holders: &[usize], parents_first: &[usize], widths: &[f64]) -> Vec<usize> {
    let count = holders.len();
    let mut held = vec![Vec::new(); count + 1];
    for (node, &holder) in holders.iter().enumerate() {
        held[holder].push(node);
    }
    let page = page_width(
        widths
            .iter()
            .map(|width| (width + BOX_GAP) * ROW_PITCH)
            .sum(),
    );
    let mut drops = vec![0; count];
    // For each branch, the width that it takes in each of its rows.
    let mut profiles: Vec<Vec<f64>> = vec![Vec::new(); count + 1];
    for &node in parents_first.iter().rev().chain(&[count]) {
        let mut profile = vec![widths.get(node).map_or(0.0, |width| width + BOX_GAP)];
        let mut band_start = 1;
        for &heir in &held[node] {
            let branch = std::mem::take(&mut profiles[heir]);
            let mut side_by_side = profile[band_start..].iter().zip(&branch);
            if side_by_side.any(|(taken, needed)| taken + needed > page) {
                band_start = profile.len();
            }
            drops[heir] = band_start - 1;
            profile.resize(profile.len().max(band_start + branch.len()), 0.0);
            for (taken, needed) in profile[band_start..].iter_mut().zip(branch) {
                *taken += needed;
            }
        }
        profiles[node] = profile;
    }
    drops
}

fn parents_first(part: &Component) -> Vec<usize> {
    let mut graph = graph_without_edges(part);
    graph.extend_with_edges(
        part.edges
            .iter()
            .map(|edge| (NodeIndex::new(edge.upper), NodeIndex::new(edge.lower))),
    );
    let order = toposort(&graph, None).expect("cycles were broken");
    order.into_iter().map(NodeIndex::index).collect()
}

fn graph_without_edges(part: &Component) -> DiGraph<(), ()> {
    let mut graph = DiGraph::new();
    for _ in &part.nodes {
        graph.add_node(());
    }
    graph
}
