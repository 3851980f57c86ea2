//! The two notations whose columns are lined up with spaces.

use std::iter::{once, repeat_n};

use comfy_table::presets::UTF8_FULL_CONDENSED;
use comfy_table::{ContentLineStyle, LineStyle, TableStyle};
use unicode_width::UnicodeWidthStr;

use super::table::Table;
use crate::escape;

const RULES: TableStyle = UTF8_FULL_CONDENSED
    .header_lines(ContentLineStyle::new('│', '│', '│'))
    .header_separator(LineStyle::new('├', '─', '┼', '┤'))
    .content_lines(ContentLineStyle::new('│', '│', '│'));

pub fn terminal(table: &Table) -> String {
    let caption = escape::terminal(&table.caption);
    let mut lined_up = comfy_table::Table::new();
    lined_up.load_style(RULES);
    lined_up.add_rows((0..table.cells.len()).map(|row| table.flat_row(row).map(escape::terminal)));
    if table.columns.depth() > 0 {
        lined_up.set_header(header(table, |column| {
            let levels = table.columns.without_repeats(column).map(escape::terminal);
            levels.collect::<Vec<_>>().join("\n")
        }));
    }
    format!("{caption}\n{lined_up}\n")
}

pub fn markdown(table: &Table) -> String {
    let caption = escape::markdown(&table.caption);
    // A pipe table has exactly one header row.
    let mut rows = vec![match table.columns.depth() {
        0 => once("path")
            .chain(repeat_n("value", table.cells[0].len()))
            .map(String::from)
            .collect(),
        _ => header(table, |column| {
            escape::markdown(&table.columns.0[column].join(" "))
        }),
    }];
    rows.extend(
        (0..table.cells.len()).map(|row| table.flat_row(row).map(escape::markdown).collect()),
    );
    // Padded here because comfy-table wraps very long cells, which would split the row.
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(widest).collect();
    rows.insert(
        1,
        widths
            .iter()
            .map(|&width| "-".repeat(width.max(1)))
            .collect(),
    );
    let mut out = format!("**{caption}**\n\n");
    for row in &rows {
        for (cell, width) in row.iter().zip(&widths) {
            out += &format!(
                "| {cell}{} ",
                " ".repeat(width.saturating_sub(cell.width()))
            );
        }
        out += "|\n";
    }
    out
}

fn header(table: &Table, heading: impl Fn(usize) -> String) -> Vec<String> {
    let corner = repeat_n(String::new(), table.rows.depth());
    corner
        .chain((0..table.columns.0.len()).map(heading))
        .collect()
}
