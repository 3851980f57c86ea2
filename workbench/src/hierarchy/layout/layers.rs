//! A part in which every line joins neighbouring rows.
//!
//! A box's edges of one kind leave it as a single bus. To reach further down, the bus takes a
//! lane in each row that it passes, so it never crosses a box.

use std::collections::BTreeMap;

use super::measures::{BOX_PADDING, NAME_SIZE, PORT_GAP, port_width, text_width};
use super::parts::Component;
use super::rows;
use crate::hierarchy::arrows::Arrow;
use crate::hierarchy::graph::{LinkKind, Node};

/// A box, or a lane between boxes.
#[derive(Default)]
pub struct RowPlace {
    /// Zero for a lane.
    pub width: f64,
    /// Room on the right for a box's links to itself.
    pub loop_room: f64,
    /// The centre.
    pub x: f64,
    /// The buses that arrive, each with the arrow that it brings to a box.
    pub above: Vec<(usize, Option<usize>)>,
    /// The buses that leave.
    pub below: Vec<usize>,
}

impl RowPlace {
    pub fn left(&self) -> f64 {
        self.x - self.width / 2.0
    }

    pub fn right(&self) -> f64 {
        self.x + self.width / 2.0 + self.loop_room
    }
}

/// Joins one slot to slots in the next row.
pub struct Bus {
    pub kind: LinkKind,
    /// False where a cycle put the heir above its parent.
    pub points_up: bool,
    pub upper: usize,
    pub lowers: Vec<usize>,
}

pub struct Layers {
    /// The part's boxes in their order, then the lanes.
    pub slots: Vec<RowPlace>,
    pub box_count: usize,
    pub buses: Vec<Bus>,
    /// The slots of each row, from left to right.
    pub rows: Vec<Vec<usize>>,
}

impl Layers {
    /// `None` if the spare lanes run out.
    pub fn new(
        part: &Component,
        nodes: &[Node],
        arrows: &[Arrow],
        spare_lanes: &mut usize,
    ) -> Option<Layers> {
        let slots = box_slots(part, nodes, arrows);
        let widths: Vec<f64> = slots
            .iter()
            .map(|slot| slot.width + slot.loop_room)
            .collect();
        let mut row_of = rows::assign(part, &widths);
        let mut layers = Layers {
            box_count: slots.len(),
            slots,
            buses: Vec::new(),
            rows: Vec::new(),
        };

        // The edges that share a bus, by the row in which they end.
        let mut bundles: BTreeMap<_, BTreeMap<usize, Vec<_>>> = BTreeMap::new();
        for edge in &part.edges {
            let arrow = &arrows[edge.arrow];
            let points_up = arrow.parent == part.nodes[edge.upper];
            let bundle = bundles
                .entry((edge.upper, arrow.kind, points_up))
                .or_default();
            bundle
                .entry(row_of[edge.lower])
                .or_default()
                .push((edge.lower, Some(edge.arrow)));
        }
        for ((mut upper, kind, points_up), mut bundle) in bundles {
            while !bundle.is_empty() {
                let row = row_of[upper] + 1;
                let mut ends = bundle.remove(&row).unwrap_or_default();
                let lane = layers.slots.len();
                if !bundle.is_empty() {
                    *spare_lanes = spare_lanes.checked_sub(1)?;
                    layers.slots.push(RowPlace::default());
                    row_of.push(row);
                    ends.insert(ends.len() / 2, (lane, None));
                }
                let bus = layers.buses.len();
                layers.slots[upper].below.push(bus);
                for &(lower, arrow) in &ends {
                    layers.slots[lower].above.push((bus, arrow));
                }
                let lowers = ends.iter().map(|end| end.0).collect();
                layers.buses.push(Bus {
                    kind,
                    points_up,
                    upper,
                    lowers,
                });
                upper = lane;
            }
        }
        layers.fill_rows(&row_of);
        Some(layers)
    }

    pub fn is_lane(&self, slot: usize) -> bool {
        slot >= self.box_count
    }

    /// Orders each row by the row above, which leaves a tree without crossings.
    fn fill_rows(&mut self, row_of: &[usize]) {
        self.rows = vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)];
        for root in (0..self.box_count).filter(|&slot| self.slots[slot].above.is_empty()) {
            self.rows[row_of[root]].push(root);
        }
        let mut placed = vec![false; self.slots.len()];
        for row in 1..self.rows.len() {
            let buses = self.rows[row - 1]
                .iter()
                .flat_map(|&slot| &self.slots[slot].below);
            let lowers = buses.flat_map(|&bus| self.buses[bus].lowers.iter().copied());
            let lowers: Vec<usize> = lowers
                .filter(|&slot| !std::mem::replace(&mut placed[slot], true))
                .collect();
            self.rows[row].extend(lowers);
        }
    }
}

fn box_slots(part: &Component, nodes: &[Node], arrows: &[Arrow]) -> Vec<RowPlace> {
    let mut ports = vec![0.0; part.nodes.len()];
    for edge in &part.edges {
        ports[edge.lower] += port_width(&arrows[edge.arrow]);
    }
    let slot = |(place, &node): (usize, &usize)| {
        let name = text_width(&nodes[node].label(), NAME_SIZE).max(2.0 * PORT_GAP);
        RowPlace {
            width: name.max(ports[place]) + 2.0 * BOX_PADDING,
            loop_room: part.loops[place]
                .iter()
                .map(|&arrow| port_width(&arrows[arrow]) + PORT_GAP)
                .sum(),
            ..RowPlace::default()
        }
    };
    part.nodes.iter().enumerate().map(slot).collect()
}
