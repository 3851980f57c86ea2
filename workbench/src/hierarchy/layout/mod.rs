//! A layered layout: boxes stand in rows, and lines run only through the gaps.
//!
//! Each of the connected `parts` goes through `rows`, `layers`, `place` and `route`; then they are
//! set side by side like words in a paragraph.
//!
//! A lexicon is wide and flat, so this wraps a long run of heirs and joins their lines. The crates
//! `dagre` 0.1 and `rust-sugiyama` 0.4 do neither, and are as good only on small trees. `dagre`'s
//! lines can cross boxes, and `rust-sugiyama` routes none. Widths in pixels, and processor time:
//!
//! |                                   | This         | `dagre`      | `rust-sugiyama` |
//! |-----------------------------------|--------------|--------------|-----------------|
//! | Greek nouns, 60 boxes, 81 links   | 1,600        | 3,000        | 2,500           |
//! | Finnish nouns, 134 and 226        | 1,600        | 6,100        | 6,300           |
//! | 1,000 boxes in 19 classes         | 7,700, 0.03s | 83,000, 0.5s | 83,000, 0.01s   |
//! | 1,000 boxes, 1,998 random links   | 7,100, 0.6s  | 27,000, 16s  | 36,000, 2s      |

mod layers;
mod measures;
mod parts;
mod place;
mod route;
mod rows;
mod shapes;

pub use measures::{BOX_HEIGHT, LABEL_SIZE, NAME_SIZE, text_width};
pub use shapes::{Figure, Point};

use super::arrows::Arrow;
use super::graph::Node;
use measures::page_width;
use parts::{Component, connected_parts};
use shapes::Drawing;

const PART_GAP: f64 = 32.0;
/// A line takes a lane in each row that it passes, so a deep tangle can need millions.
const MAX_LANES: usize = 50_000;

/// `None` if the lines would take more than [`MAX_LANES`] lanes.
pub fn lay_out(nodes: &[Node], arrows: &[Arrow]) -> Option<Vec<Drawing>> {
    let mut spare_lanes = MAX_LANES;
    let draw = |mut part: Component| {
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
