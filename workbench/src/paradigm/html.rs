//! A table as an HTML element.

use super::table::Table;
use crate::escape;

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
