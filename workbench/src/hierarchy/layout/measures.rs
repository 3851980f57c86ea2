//! How much room things take, in pixels.

use unicode_width::UnicodeWidthChar;

use crate::hierarchy::arrows::Arrow;
use crate::text::visible;

pub const BOX_HEIGHT: f64 = 26.0;
pub const NAME_SIZE: f64 = 13.0;
pub const LABEL_SIZE: f64 = 10.0;
pub const BOX_PADDING: f64 = 8.0;
pub const BOX_GAP: f64 = 12.0;
/// The distance between lines that meet the same side of a box.
pub const PORT_GAP: f64 = 14.0;
const MIN_PAGE_WIDTH: f64 = 1400.0;

/// A screen's width, or more if the picture would otherwise be taller than wide.
pub fn page_width(area: f64) -> f64 {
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
pub fn port_width(arrow: &Arrow) -> f64 {
    PORT_GAP
        + arrow
            .label
            .as_ref()
            .map_or(0.0, |label| text_width(label, LABEL_SIZE))
}
