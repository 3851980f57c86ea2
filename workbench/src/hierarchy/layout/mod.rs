//! A layered layout: boxes stand in rows, and lines run only through the gaps.
//!
//! Each connected part goes through `rows`, `layers`, `place` and `route`; then the parts are
//! set side by side like words in a paragraph. Unlike general graph layouts, this one wraps a
//! long run of heirs and joins their lines, which is what a lexicon's wide, flat shape needs.

mod layers;
mod place;
mod route;
mod rows;

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use unicode_width::UnicodeWidthChar;

use super::arrows::Arrow;
use super::graph::{LinkKind, Node};
use crate::text::visible;

pub const BOX_HEIGHT: f64 = 26.0;
pub const NAME_SIZE: f64 = 13.0;
pub const LABEL_SIZE: f64 = 10.0;
const BOX_PADDING: f64 = 8.0;
const BOX_GAP: f64 = 12.0;
/// The distance between lines that meet the same side of a box.
const PORT_GAP: f64 = 14.0;
const PART_GAP: f64 = 32.0;
const MIN_PAGE_WIDTH: f64 = 1400.0;
/// A line takes a lane in each row that it passes, so a deep tangle can need millions.
const MAX_LANES: usize = 50_000;

pub type Point = (f64, f64);

pub enum Shape {
    /// `corner` is the top left one.
    Box {
        node: usize,
        corner: Point,
        width: f64,
    },
    /// `arrow` is set on the stretch that belongs to one arrow alone.
    Line {
        kind: LinkKind,
        points: Vec<Point>,
        arrow: Option<usize>,
    },
    Head {
        kind: LinkKind,
        tip: Point,
        points_up: bool,
    },
    /// Where lines join rather than cross.
    Junction {
        kind: LinkKind,
        at: Point,
    },
    Label {
        arrow: usize,
        start: Point,
    },
}

/// One connected part. Its shapes are relative to its `corner`.
#[derive(Default)]
pub struct Drawing {
    pub shapes: Vec<Shape>,
    pub corner: Point,
    pub width: f64,
    pub height: f64,
}

/// An arrow between two different boxes of a part, turned so that there are no cycles.
struct Edge {
    upper: usize,
    lower: usize,
    arrow: usize,
}

/// Connected nodes. Edges and loops refer to them by their place in `nodes`.
#[derive(Default)]
struct Part {
    nodes: Vec<usize>,
    edges: Vec<Edge>,
    /// For each node, the arrows to itself.
    loops: Vec<Vec<usize>>,
}

/// `None` if the lines would take more than [`MAX_LANES`] lanes.
pub fn lay_out(nodes: &[Node], arrows: &[Arrow]) -> Option<Vec<Drawing>> {
    let mut spare_lanes = MAX_LANES;
    let draw = |mut part: Part| {
        rows::break_cycles(&mut part, arrows);
        let mut layers = layers::Layers::new(&part, nodes, arrows, &mut spare_lanes)?;
        place::place(&mut layers);
        Some(route::route(&layers, &part, arrows))
    };
    let parts = connected_parts(nodes, arrows).into_iter();
    let mut drawings: Vec<Drawing> = parts.map(draw).collect::<Option<_>>()?;
    // Parts of one height share a line, so that little space is lost beneath short ones.
    drawings.sort_by(|a, b| b.height.total_cmp(&a.height));
    let area = drawings
        .iter()
        .map(|part| (part.width + PART_GAP) * (part.height + PART_GAP));
    let width = drawings
        .iter()
        .map(|part| part.width)
        .fold(page_width(area.sum()), f64::max);
    let (mut x, mut y, mut bottom) = (0.0, 0.0, 0.0_f64);
    for drawing in &mut drawings {
        if x + drawing.width > width {
            (x, y) = (0.0, bottom + PART_GAP);
        }
        drawing.corner = (x, y);
        x += drawing.width + PART_GAP;
        bottom = bottom.max(y + drawing.height);
    }
    Some(drawings)
}

fn connected_parts(nodes: &[Node], arrows: &[Arrow]) -> Vec<Part> {
    let mut connected = UnionFind::new(nodes.len());
    for arrow in arrows {
        connected.union(arrow.heir, arrow.parent);
    }
    let part_of = connected.into_labeling();
    let mut parts: IndexMap<usize, Part> = IndexMap::new();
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

/// A screen's width, or more if the picture would otherwise be taller than wide.
fn page_width(area: f64) -> f64 {
    area.sqrt().max(MIN_PAGE_WIDTH)
}

/// A generous estimate, since the viewer chooses the font.
pub fn text_width(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c.width().unwrap_or(0) {
        0 => 0.0,
        2.. => 1.0,
        _ if "mwMW".contains(c) => 0.98,
        _ if "fijlrtI ,.".contains(c) => 0.38,
        _ if c.is_uppercase() || "<>+&…".contains(c) => 0.76,
        _ => 0.64,
    };
    (visible(text).chars().map(ems).sum::<f64>() * size).ceil()
}

/// The room that an arrow needs where it meets its lower box, label included.
fn port_width(arrow: &Arrow) -> f64 {
    PORT_GAP
        + arrow
            .label
            .as_ref()
            .map_or(0.0, |label| text_width(label, LABEL_SIZE))
}
