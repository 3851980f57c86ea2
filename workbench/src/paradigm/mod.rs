//! Paradigms laid out as in a grammar book, for the terminal and for papers.

mod axes;
mod cells;
mod columns;
mod html;
mod latex;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use cells::Paradigm;
pub use table::{Headings, Table};

use crate::{Error, Selection};

/// The notation that tables are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Ruled columns for the terminal.
    Text,
    /// Pipe tables, as on GitHub.
    Markdown,
    /// Table elements with a style of their own, to open or to paste into a page.
    Html,
    /// Tabular environments that need no package.
    Latex,
}

/// Writes each paradigm as its grids, then a list of the paths that fit in none.
pub fn render(paradigms: &[Paradigm], style: Style) -> String {
    let (mut renderer, mut out) = (Renderer::new(style), String::new());
    for paradigm in paradigms {
        renderer.write(&mut out, paradigm);
    }
    renderer.finish(&mut out);
    out
}

/// Does what [`render`] does, one paradigm at a time and with a choice of columns.
///
/// ```
/// # use datr_workbench::{Loader, Selection, paradigm::{Paradigm, Renderer, Style}};
/// let source = "#vars $n: sg pl.  #vars $c: nom gen.  #show <$n $c>.  Ox: <> == ox.";
/// let selection = Selection::shown(&Loader::default().compile_str(source)?)?;
/// let mut renderer = Renderer::new(Style::Markdown).columns(&selection, ["$c"])?;
/// let mut out = String::new();
/// for paradigm in Paradigm::each(&selection, "") {
///     renderer.write(&mut out, &paradigm?);
/// }
/// renderer.finish(&mut out);
/// assert!(out.contains("| nom | gen |"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Renderer {
    style: Style,
    columns: columns::Columns,
    has_started: bool,
}

impl Renderer {
    /// One that chooses the columns by itself.
    pub fn new(style: Style) -> Self {
        Self {
            style,
            columns: Default::default(),
            has_started: false,
        }
    }

    /// Makes columns of the axes on which these atoms, or the atoms of these variables, lie.
    /// They nest, and lead their axes, in this order. Each must be in a path of the selection.
    pub fn columns(
        self,
        selection: &Selection,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, Error> {
        let columns = columns::find(selection, names)?;
        Ok(Self { columns, ..self })
    }

    /// Like [`columns`](Self::columns), for names as people type them. One text may list several,
    /// as `sg,pl` and `<sg pl>` do.
    pub fn listed_columns(
        self,
        selection: &Selection,
        lists: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, Error> {
        let columns = columns::find_listed(selection, lists)?;
        Ok(Self { columns, ..self })
    }

    /// The tables of one paradigm as data, for a front end that draws them itself.
    ///
    /// ```
    /// # use datr_workbench::{Loader, Selection, paradigm::{Paradigm, Renderer, Style}};
    /// let source = "#show <sg nom> <sg gen> <pl nom> <pl gen>.  Ox: <sg> == ox  <pl nom> == ox en.";
    /// let selection = Selection::shown(&Loader::default().compile_str(source)?)?;
    /// let tables = Renderer::new(Style::Text).tables(&Paradigm::all(&selection, "")?[0]);
    /// assert_eq!(tables[0].cells(), [["ox", "oxen"], ["ox", "—"]]);
    /// assert_eq!(tables[0].path(1, 1), ["pl", "gen"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tables(&self, paradigm: &Paradigm) -> Vec<Table> {
        table::tables(paradigm, &self.columns)
    }

    /// Appends the tables of one paradigm.
    pub fn write(&mut self, out: &mut String, paradigm: &Paradigm) {
        let (start, write): (_, fn(&Table) -> String) = match self.style {
            Style::Text => ("", text::terminal),
            Style::Markdown => ("", text::markdown),
            Style::Html => (html::START, html::write),
            Style::Latex => ("", latex::write),
        };
        for table in self.tables(paradigm) {
            let has_started = std::mem::replace(&mut self.has_started, true);
            out.push_str(if has_started { "\n" } else { start });
            out.push_str(&write(&table));
        }
    }

    /// Appends what must follow the last table.
    pub fn finish(self, out: &mut String) {
        if self.has_started && self.style == Style::Html {
            out.push_str(html::END);
        }
    }
}
