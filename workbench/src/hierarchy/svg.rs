//! The hierarchy as a picture that needs no other program.

use html_escape::encode_text;

use super::arrows::{Arrow, kinds_to_explain, merge_links};
use super::graph::{Hierarchy, LinkKind, Node};
use super::layout::{BOX_HEIGHT, Figure, LABEL_SIZE, NAME_SIZE, Point, lay_out, text_width};
use crate::text::with_commas;
use crate::{Error, ErrorKind, escape};

pub(super) const MAX_SVG_BOXES: usize = 1_000;
/// Parallel links of one kind count as one.
pub(super) const MAX_SVG_LINKS: usize = 5_000;
const MARGIN: f64 = 16.0;
const LEGEND_HEIGHT: f64 = 36.0;
const SAMPLE_WIDTH: f64 = 28.0;
const DEFINED_BOX: &str = r##"fill="#f3f5f8" stroke="#333333""##;
const UNDEFINED_BOX: &str = r##"fill="white" stroke="#777777" stroke-dasharray="3 3""##;

impl Hierarchy {
    /// An SVG document, unless there is too much to draw. The attribute `data-node` of each box is
    /// its place among the [`nodes`](Self::nodes).
    pub fn svg(&self) -> Result<String, Error> {
        check_limit(self.nodes.len(), MAX_SVG_BOXES, "boxes")?;
        let arrows = merge_links(self);
        check_limit(arrows.len(), MAX_SVG_LINKS, "links")?;
        let drawings = lay_out(&self.nodes, &arrows).ok_or_else(|| {
            Error::new(
                ErrorKind::TooLarge,
                "the links are too tangled to draw as SVG".to_owned(),
            )
        })?;

        let mut body = String::new();
        let (mut width, mut height) = (0.0_f64, 0.0_f64);
        for drawing in drawings {
            let (x, y) = drawing.corner;
            let shapes = drawing
                .shapes
                .iter()
                .map(|shape| element(shape, &self.nodes, &arrows));
            body += &group((x + MARGIN, y + MARGIN), &shapes.collect::<String>());
            width = width.max(x + drawing.width);
            height = height.max(y + drawing.height);
        }
        let (legend, legend_width) = legend(&self.nodes, &arrows);
        if !legend.is_empty() {
            height += LEGEND_HEIGHT;
            width = width.max(legend_width);
            body += &group((MARGIN, height + MARGIN - LABEL_SIZE / 2.0), &legend);
        }
        let (width, height) = ((width + 2.0 * MARGIN).ceil(), height + 2.0 * MARGIN);
        Ok(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="{NAME_SIZE}">
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
        ))
    }
}

fn check_limit(count: usize, limit: usize, what: &str) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    let [count, limit] = [count, limit].map(with_commas);
    let why = format!("the picture would have {count} {what}, and SVG is limited to {limit}");
    Err(Error::new(ErrorKind::TooLarge, why))
}

fn element(shape: &Figure, nodes: &[Node], arrows: &[Arrow]) -> String {
    match *shape {
        Figure::Box {
            node,
            corner: (x, y),
            width,
        } => {
            let (outline, lettering) = if nodes[node].defined {
                (DEFINED_BOX, "")
            } else {
                (UNDEFINED_BOX, r##" fill="#666666" font-style="italic""##)
            };
            let baseline = (x + width / 2.0, y + (BOX_HEIGHT + NAME_SIZE) / 2.0 - 2.0);
            let look = format!(r#"{outline} data-node="{node}""#);
            rectangle((x, y), (width, BOX_HEIGHT), &look)
                + &text(
                    baseline,
                    &format!(r#"text-anchor="middle"{lettering}"#),
                    &nodes[node].label(),
                )
        }
        Figure::Line {
            kind,
            ref points,
            arrow,
        } => {
            let title = arrow.map(|arrow| title(&arrows[arrow], nodes));
            line(kind, points, title)
        }
        Figure::Head {
            kind,
            tip: (x, y),
            points_up,
        } => {
            let length = if points_up { 8 } else { -8 };
            format!(
                "<path d=\"M{x} {y}l4 {length}h-8z\" fill=\"{}\"/>\n",
                kind.colour()
            )
        }
        Figure::Junction { kind, at: (x, y) } => {
            format!(
                "<circle cx=\"{x}\" cy=\"{y}\" r=\"2.2\" fill=\"{}\"/>\n",
                kind.colour()
            )
        }
        Figure::Label { arrow, start } => match &arrows[arrow].label {
            Some(label) => small_text(start, arrows[arrow].kind.colour(), label),
            None => String::new(),
        },
    }
}

fn title(arrow: &Arrow, nodes: &[Node]) -> String {
    let [heir, parent] = [arrow.heir, arrow.parent].map(|node| escape::terminal(&nodes[node].name));
    format!("{heir} → {parent}: {}", arrow.tooltip)
}

/// A row of samples with their meanings, centred on y = 0, and its width.
fn legend(nodes: &[Node], arrows: &[Arrow]) -> (String, f64) {
    let mut entries: Vec<_> = kinds_to_explain(arrows).into_iter().map(Some).collect();
    if nodes.iter().any(|node| !node.defined) {
        entries.push(None);
    }
    let (mut out, mut x) = (String::new(), 0.0);
    for kind in entries {
        out += &match kind {
            Some(kind) => line(kind, &[(x, 0.0), (x + SAMPLE_WIDTH, 0.0)], None),
            None => rectangle((x, -6.0), (SAMPLE_WIDTH, 12.0), UNDEFINED_BOX),
        };
        let meaning = kind.map_or("undefined node", LinkKind::name);
        out += &small_text((x + SAMPLE_WIDTH + 6.0, 3.5), "black", meaning);
        x += SAMPLE_WIDTH + text_width(meaning, LABEL_SIZE) + MARGIN;
    }
    (out, x)
}

fn line(kind: LinkKind, points: &[Point], title: Option<String>) -> String {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
    let pattern = match kind {
        LinkKind::Default => r#"stroke-width="1.2""#,
        LinkKind::Main | LinkKind::PathSpecific => r#"stroke-width="1.2" stroke-dasharray="5 3""#,
        LinkKind::Global => r#"stroke-width="1.8" stroke-dasharray="0.1 4" stroke-linecap="round""#,
    };
    let (points, colour) = (points.join(" "), kind.colour());
    let start = format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" {pattern}"#);
    match title {
        Some(title) => format!(
            "{start}><title>{}</title></polyline>\n",
            encode_text(&title)
        ),
        None => format!("{start}/>\n"),
    }
}

fn rectangle((x, y): Point, (width, height): (f64, f64), look: &str) -> String {
    format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"4\" {look}/>\n")
}

fn small_text(start: Point, colour: &str, content: &str) -> String {
    text(
        start,
        &format!(r#"font-size="{LABEL_SIZE}" fill="{colour}""#),
        content,
    )
}

fn text((x, y): Point, look: &str, content: &str) -> String {
    let content = encode_text(content);
    format!("<text x=\"{x}\" y=\"{y}\" {look}>{content}</text>\n")
}

fn group((x, y): Point, content: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">\n{content}</g>\n")
}
