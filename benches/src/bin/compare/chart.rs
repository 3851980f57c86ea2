//! The headline results as groups of bars, each group on its own scale.

use crate::report::Row;

const WIDTH: usize = 720;
const MARGIN: usize = 20;
const BARS_LEFT: usize = 200;
const LONGEST_BAR: f64 = 440.0;
const LINE: usize = 22;
const GAP: usize = 14;
const OUR_COLOUR: &str = "#1f6feb";
const PEER_COLOUR: &str = "#afb8c1";

/// A name, an amount and its text.
type Bar = (&'static str, f64, String);

/// Rows with one headline share a measurement of datrc, so they make one group.
fn bars(rows: &[&Row]) -> Option<Vec<Bar>> {
    let bar = |name, amount| (name, amount, rows[0].unit.show(amount));
    let mut bars = vec![bar("datrc", rows[0].ours.ok()?)];
    for (name, figure) in rows.iter().filter_map(|row| row.peer) {
        bars.push(bar(name, figure.ok()?));
    }
    Some(bars)
}

pub fn draw(rows: &[Row]) -> String {
    let rows: Vec<_> = rows.iter().filter(|row| row.headline.is_some()).collect();
    let (mut body, mut top) = (String::new(), MARGIN);
    let text = |x: usize, top: usize, style: &str, text: &str| {
        format!("<text x=\"{x}\" y=\"{}\"{style}>{text}</text>\n", top + 13)
    };
    for group in rows.chunk_by(|one, next| one.headline == next.headline) {
        let (Some(title), Some(bars)) = (&group[0].headline, bars(group)) else {
            continue;
        };
        body += &text(MARGIN, top, r#" font-weight="bold""#, title);
        top += LINE;
        let most = bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
        for (index, (name, amount, label)) in bars.iter().enumerate() {
            let length = (amount / most * LONGEST_BAR).ceil() as usize;
            let colour = if index == 0 { OUR_COLOUR } else { PEER_COLOUR };
            body += &text(BARS_LEFT - 8, top, r#" text-anchor="end""#, name);
            body += &format!(
                "<rect x=\"{BARS_LEFT}\" y=\"{top}\" width=\"{length}\" height=\"17\" fill=\"{colour}\"/>\n"
            );
            body += &text(BARS_LEFT + length + 6, top, "", label);
            top += LINE;
        }
        top += GAP;
    }
    body += &text(
        MARGIN,
        top,
        r##" fill="#57606a""##,
        "Shorter is faster. Each group has its own scale.",
    );
    let height = top + LINE + GAP;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
<title>The time that datrc and its peers take</title>
<rect width="{WIDTH}" height="{height}" fill="#fff"/>
{body}</svg>
"##
    )
}
