//! What a layout yields.

use crate::hierarchy::graph::LinkKind;

pub type Point = (f64, f64);

pub enum Figure {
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
    pub shapes: Vec<Figure>,
    pub corner: Point,
    pub width: f64,
    pub height: f64,
}
