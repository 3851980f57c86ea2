//! Turns placed slots into shapes. Each bus drops to a track of its own in the gap between two
//! rows, runs along it, and drops again to each slot that it serves.

use super::layers::{Layers, RowPlace};
use super::measures::{BOX_GAP, BOX_HEIGHT, BOX_PADDING, PORT_GAP, port_width};
use super::parts::Component;
use super::shapes::{Drawing, Figure};
use crate::hierarchy::arrows::Arrow;

const TRACK_GAP: f64 = 9.0;
/// Room above the first track for an arrowhead, and beneath the last for a label.
const TRACK_MARGIN: f64 = 19.0;
/// Upright lines nearer than this would look like one.
const CLEARANCE: f64 = 5.0;

/// One bus on its way through one gap.
#[derive(Clone, Default)]
struct Wire {
    start: f64,
    /// Where it meets each lower slot, with the arrow if that is a box.
    ends: Vec<(f64, Option<usize>)>,
    track: usize,
}

impl Wire {
    fn extent(&self) -> (f64, f64) {
        let widen = |(left, right): (f64, f64), &(x, _): &(f64, _)| (left.min(x), right.max(x));
        self.ends.iter().fold((self.start, self.start), widen)
    }
}

struct Router<'a> {
    layers: &'a Layers,
    arrows: &'a [Arrow],
    wires: Vec<Wire>,
    shapes: Vec<Figure>,
}

pub fn route(layers: &Layers, part: &Component, arrows: &[Arrow]) -> Drawing {
    let wires = vec![Wire::default(); layers.buses.len()];
    let mut router = Router {
        layers,
        arrows,
        wires,
        shapes: Vec::new(),
    };
    let mut top = 0.0;
    for (index, row) in layers.rows.iter().enumerate() {
        for &slot in row.iter().filter(|&&slot| !layers.is_lane(slot)) {
            router.draw_box(
                &layers.slots[slot],
                part.nodes[slot],
                &part.loops[slot],
                top,
            );
            router.start_wires(&layers.slots[slot]);
        }
        top += BOX_HEIGHT;
        if let Some(next_row) = layers.rows.get(index + 1) {
            top = router.cross_gap(row, next_row, top);
        }
    }
    Drawing {
        shapes: router.shapes,
        corner: (0.0, 0.0),
        width: layers.slots.iter().map(RowPlace::right).fold(0.0, f64::max),
        height: top,
    }
}

impl Router<'_> {
    fn draw_box(&mut self, slot: &RowPlace, node: usize, loops: &[usize], top: f64) {
        let (width, side) = (slot.width, slot.x + slot.width / 2.0);
        self.shapes.push(Figure::Box {
            node,
            corner: (side - width, top),
            width,
        });
        let mut turn = side + PORT_GAP;
        for &arrow in loops {
            let kind = self.arrows[arrow].kind;
            let (high, low) = (top + 4.0, top + BOX_HEIGHT - 4.0);
            let points = vec![(side, low), (turn, low), (turn, high), (side, high)];
            self.shapes.push(Figure::Line {
                kind,
                points,
                arrow: Some(arrow),
            });
            self.shapes.push(Figure::Head {
                kind,
                tip: (turn, high + 4.0),
                points_up: true,
            });
            self.shapes.push(Figure::Label {
                arrow,
                start: (turn + 6.0, low - 5.0),
            });
            turn += port_width(&self.arrows[arrow]) + PORT_GAP;
        }
    }

    /// Spreads a box's buses along its lower side, in the order of where they lead.
    fn start_wires(&mut self, slot: &RowPlace) {
        let layers = self.layers;
        let mut buses = slot.below.clone();
        buses.sort_by_cached_key(|&bus| {
            let lowers = &layers.buses[bus].lowers;
            lowers
                .iter()
                .map(|&lower| layers.slots[lower].x as i64)
                .sum::<i64>()
                / lowers.len() as i64
        });
        let step = PORT_GAP.min((slot.width / buses.len() as f64).floor());
        let first = slot.x - step * (buses.len() as f64 - 1.0) / 2.0;
        for (place, bus) in buses.into_iter().enumerate() {
            self.wires[bus].start = (first + step * place as f64).round();
        }
    }

    /// Draws the buses beneath `row`, and returns the top of the next row.
    fn cross_gap(&mut self, row: &[usize], next_row: &[usize], top: f64) -> f64 {
        let leaving = row.iter().flat_map(|&slot| &self.layers.slots[slot].below);
        let mut buses: Vec<usize> = leaving.copied().collect();
        let mut starts: Vec<f64> = buses.iter().map(|&bus| self.wires[bus].start).collect();
        starts.sort_by(f64::total_cmp);
        for &slot in next_row {
            self.end_wires(slot, &starts);
        }
        let track_count = self.assign_tracks(&mut buses);
        let bottom = top + 2.0 * TRACK_MARGIN + TRACK_GAP * track_count.saturating_sub(1) as f64;
        for bus in buses {
            self.draw_wire(bus, top, bottom);
        }
        bottom
    }

    /// Chooses where each arriving bus meets the slot.
    fn end_wires(&mut self, index: usize, starts: &[f64]) {
        let slot = &self.layers.slots[index];
        let mut arriving = slot.above.clone();
        arriving.sort_by(|a, b| self.wires[a.0].start.total_cmp(&self.wires[b.0].start));
        let room =
            |arrow: Option<usize>| arrow.map_or(PORT_GAP, |arrow| port_width(&self.arrows[arrow]));
        let needed: f64 = arriving.iter().map(|end| room(end.1)).sum();
        let mut x = (slot.x - (needed - PORT_GAP) / 2.0).round();
        // A line may meet the slot off centre if that saves it a bend.
        let leeway = ((slot.width - needed) / 2.0 - BOX_PADDING / 2.0).max(BOX_GAP / 4.0);
        let reach = match arriving.len() {
            1 => leeway,
            _ => CLEARANCE,
        };
        let is_clear = |x: &f64| {
            let next = starts.partition_point(|start| *start <= x - CLEARANCE);
            starts.get(next).is_none_or(|start| *start >= x + CLEARANCE)
        };
        for &(bus, arrow) in &arriving {
            let wire = &mut self.wires[bus];
            let end = if (wire.start - x).abs() <= reach {
                wire.start
            } else {
                let nearby = [0.0, 2.0, -2.0, CLEARANCE, -CLEARANCE].map(|nudge| x + nudge);
                nearby.into_iter().find(is_clear).unwrap_or(x)
            };
            wire.ends.push((end, arrow));
            if self.layers.is_lane(index) {
                self.wires[slot.below[0]].start = end;
            }
            x += room(arrow);
        }
    }

    /// Gives overlapping wires different tracks, and returns how many tracks that takes.
    fn assign_tracks(&mut self, buses: &mut [usize]) -> usize {
        // Of two wires that head the same way, the one in front turns first, or they would cross.
        buses.sort_by_cached_key(|&bus| {
            let wire = &self.wires[bus];
            let (left, right) = wire.extent();
            let heads_right = right - wire.start > wire.start - left;
            (
                heads_right,
                if heads_right { -wire.start } else { wire.start } as i64,
            )
        });
        let mut tracks: Vec<Vec<(f64, f64)>> = Vec::new();
        for &bus in buses.iter() {
            let (left, right) = self.wires[bus].extent();
            if left == right {
                continue;
            }
            let is_apart =
                |other: &(f64, f64)| other.1 + BOX_GAP <= left || right + BOX_GAP <= other.0;
            let free = tracks
                .iter()
                .position(|track| track.iter().rev().all(is_apart));
            let track = free.unwrap_or(tracks.len());
            tracks.resize(tracks.len().max(track + 1), Vec::new());
            tracks[track].push((left, right));
            self.wires[bus].track = track;
        }
        tracks.len()
    }

    fn draw_wire(&mut self, index: usize, top: f64, bottom: f64) {
        let (bus, wire) = (&self.layers.buses[index], &self.wires[index]);
        let (kind, start) = (bus.kind, wire.start);
        let track = top + TRACK_MARGIN + TRACK_GAP * wire.track as f64;
        let (left, right) = wire.extent();
        let shapes = &mut self.shapes;
        let line = |from, to, arrow| Figure::Line {
            kind,
            points: vec![from, to],
            arrow,
        };
        shapes.push(line((start, top), (start, track), None));
        if left < right {
            shapes.push(line((left, track), (right, track), None));
        }
        if bus.points_up && !self.layers.is_lane(bus.upper) {
            shapes.push(Figure::Head {
                kind,
                tip: (start, top),
                points_up: true,
            });
        }
        if left < start && start < right {
            shapes.push(Figure::Junction {
                kind,
                at: (start, track),
            });
        }
        for &(x, arrow) in &wire.ends {
            // A lane's line carries on through its row.
            let end = if arrow.is_some() {
                bottom
            } else {
                bottom + BOX_HEIGHT
            };
            shapes.push(line((x, track), (x, end), arrow));
            if (left < x && x < right) != (x == start && left < right) {
                shapes.push(Figure::Junction {
                    kind,
                    at: (x, track),
                });
            }
            if let Some(arrow) = arrow {
                shapes.push(Figure::Label {
                    arrow,
                    start: (x + 5.0, bottom - 5.0),
                });
                if !bus.points_up {
                    shapes.push(Figure::Head {
                        kind,
                        tip: (x, bottom),
                        points_up: false,
                    });
                }
            }
        }
    }
}
