//! Paradigms laid out as in a grammar book, for the terminal and for papers.

mod axes;
mod cells;
mod html;
mod latex;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use cells::Paradigm;

/// The notation that tables are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Ruled columns for the terminal.
    Text,
    /// Pipe tables, as on GitHub.
    Markdown,
    /// Table elements to paste into a page.
    Html,
    /// Tabular environments that need no package.
    Latex,
}

/// Writes each paradigm as its grids, then a list of the paths that fit in none.
pub fn render(paradigms: &[Paradigm], style: Style) -> String {
    let write = match style {
        Style::Text => text::terminal,
        Style::Markdown => text::markdown,
        Style::Html => html::write,
        Style::Latex => latex::write,
    };
    let tables = paradigms.iter().flat_map(table::tables);
    let written: Vec<String> = tables.map(|table| write(&table)).collect();
    written.join("\n")
}
