//! A table as an HTML element.

use super::table::Table;
use crate::escape;

/// Enough for a browser to show the tables by themselves, and nothing that would restyle a page
/// they are pasted into.
pub const START: &str = r#"<meta charset="utf-8"/>
<style>
  .datr table { border-collapse: collapse; margin: 0 0 1.5em; }
  .datr caption { font-weight: bold; padding: 0.3em 0; text-align: start; white-space: nowrap; }
  .datr th, .datr td { border: 1px solid #8886; padding: 0.3em 0.8em; text-align: start; vertical-align: top; white-space: pre-wrap; }
  .datr th, .datr thead td { background: #8882; font-weight: normal; }
</style>
<div class="datr">
"#;
pub const END: &str = "</div>\n";

pub fn write(table: &Table) -> String {
    let caption = escape::html(&table.caption);
    let mut out = format!("<table>\n  <caption>{caption}</caption>\n");
    if table.columns.depth() > 0 {
        out += "  <thead>\n";
        for level in 0..table.columns.depth() {
            out += "    <tr>";
            out += &"<td></td>".repeat(table.rows.depth());
            out.extend(table.columns.spans(level).map(|span| heading("col", span)));
            out += "</tr>\n";
        }
        out += "  </thead>\n";
    }
    out += "  <tbody>\n";
    for (row, values) in table.cells.iter().enumerate() {
        out += "    <tr>";
        let spans = (0..table.rows.depth()).filter_map(|level| table.rows.starting_at(row, level));
        out.extend(spans.map(|span| heading("row", span)));
        out.extend(
            values
                .iter()
                .map(|value| format!("<td>{}</td>", escape::html(value))),
        );
        out += "</tr>\n";
    }
    out + "  </tbody>\n</table>\n"
}

fn heading(scope: &str, (text, span): (&str, usize)) -> String {
    let text = escape::html(text);
    match span {
        1 => format!(r#"<th scope="{scope}">{text}</th>"#),
        _ => format!(r#"<th scope="{scope}" {scope}span="{span}">{text}</th>"#),
    }
}
