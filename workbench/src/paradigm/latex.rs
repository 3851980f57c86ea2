//! A table as a LaTeX `tabular`, with the caption as its first row so that it need not float.

use std::iter::repeat_n;

use super::table::Table;
use crate::escape;

const RULE: &str = "  \\hline\n";

pub fn write(table: &Table) -> String {
    let caption = escape::latex(&table.caption);
    let width = table.flat_row(0).count();
    let mut out = format!("\\begin{{tabular}}{{{}}}\n", "l".repeat(width));
    out += &line([format!(r"\multicolumn{{{width}}}{{l}}{{{caption}}}")]);
    out += RULE;
    for level in 0..table.columns.depth() {
        let corner = repeat_n(String::new(), table.rows.depth());
        out += &line(corner.chain(table.columns.spans(level).map(heading)));
    }
    if table.columns.depth() > 0 {
        out += RULE;
    }
    for row in 0..table.cells.len() {
        out += &line(table.flat_row(row).map(escape::latex));
    }
    out + RULE + "\\end{tabular}\n"
}

fn heading((text, span): (&str, usize)) -> String {
    let text = escape::latex(text);
    match span {
        1 => text,
        _ => format!(r"\multicolumn{{{span}}}{{c}}{{{text}}}"),
    }
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    let cells: Vec<String> = cells.into_iter().collect();
    format!("  {} \\\\\n", cells.join(" & ").trim_start())
}
