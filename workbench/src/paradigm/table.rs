//! Headings and cells in their final order, not yet in any notation.

use std::collections::{HashMap, HashSet};
use std::iter::repeat_n;
use std::slice;

use indexmap::IndexSet;

use super::axes::{DefinedPath, PathGrid, find_grids};
use super::cells::{EMPTY, Paradigm};
use super::columns::Columns;

const UNDEFINED: &str = "—";

/// A grid, or a list, which has one path a row and no column headings.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) caption: String,
    pub(super) rows: Headings,
    pub(super) columns: Headings,
    /// By row, then by column.
    pub(super) cells: Vec<Vec<String>>,
    /// A path of each row. Its others differ from it only on the `column_axes`.
    row_paths: Vec<Vec<String>>,
    column_axes: Vec<usize>,
}

/// For each row or column, its heading at each level of nesting, outermost first.
#[derive(Clone, Debug)]
pub struct Headings(pub(super) Vec<Vec<String>>);

impl Headings {
    /// How many levels there are.
    pub fn depth(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    /// The heading that starts here and how many lines it spans; `None` inside a span.
    /// It panics if there is no such line or level.
    pub fn starting_at(&self, line: usize, level: usize) -> Option<(&str, usize)> {
        let is_shared = |other: &Vec<String>| other[..=level] == self.0[line][..=level];
        if line > 0 && is_shared(&self.0[line - 1]) {
            return None;
        }
        let span = self.0[line..].iter().take_while(|other| is_shared(other));
        Some((&self.0[line][level], span.count()))
    }

    /// The headings of one level, each with its span.
    pub fn spans(&self, level: usize) -> impl Iterator<Item = (&str, usize)> {
        (0..self.0.len()).filter_map(move |line| self.starting_at(line, level))
    }

    /// The headings of one line, blank where they would repeat the line before.
    pub(super) fn without_repeats(&self, line: usize) -> impl Iterator<Item = &str> {
        (0..self.depth())
            .map(move |level| self.starting_at(line, level).map_or("", |(text, _)| text))
    }
}

impl Table {
    /// The node, and for a grid the atoms that all its paths share.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// What stands before the rows.
    pub fn rows(&self) -> &Headings {
        &self.rows
    }

    /// What stands above the columns.
    pub fn columns(&self) -> &Headings {
        &self.columns
    }

    /// The text of the cells, by row and then by column. A gap is `—`, and the empty value `∅`.
    pub fn cells(&self) -> &[Vec<String>] {
        &self.cells
    }

    /// The path that a cell stands for, even if it is a gap. It panics if there is no such cell.
    pub fn path(&self, row: usize, column: usize) -> Vec<String> {
        let mut path = self.row_paths[row].clone();
        for (level, &axis) in self.column_axes.iter().enumerate() {
            path[axis].clone_from(&self.columns.0[column][level]);
        }
        path
    }

    /// The row's headings and then its values, for notations in which nothing spans rows.
    pub(super) fn flat_row(&self, row: usize) -> impl Iterator<Item = &str> {
        let values = self.cells[row].iter().map(String::as_str);
        self.rows.without_repeats(row).chain(values)
    }
}

/// The rank of an atom, by path length, position and atom: as asked for, or else as first shown.
type AtomOrder<'a> = HashMap<(usize, usize, &'a str), usize>;

pub fn tables(paradigm: &Paradigm, wanted: &Columns) -> Vec<Table> {
    let mut order = AtomOrder::new();
    let mut seen = HashSet::new();
    let mut forms = Vec::new();
    for (shown, (path, value)) in paradigm.cells.iter().enumerate() {
        // Undefined paths count here, so that a gap does not reorder the headings.
        for (position, atom) in path.iter().enumerate() {
            let rank = || wanted.get_index_of(atom).unwrap_or(wanted.len() + shown);
            order
                .entry((path.len(), position, atom))
                .or_insert_with(rank);
        }
        if let Some(value) = value
            && seen.insert(path)
        {
            let parts = (paradigm.parted.get(&shown)).map_or(slice::from_ref(value), Vec::as_slice);
            forms.push(DefinedPath { shown, path, parts });
        }
    }
    let (grids, rest) = find_grids(forms, wanted);
    let node = &paradigm.node;
    let mut tables: Vec<Table> = grids
        .iter()
        .map(|grid| grid_table(node, grid, &order))
        .collect();
    if !rest.is_empty() {
        tables.push(list_table(node, &rest));
    }
    tables
}

fn grid_table(node: &str, grid: &PathGrid, order: &AtomOrder) -> Table {
    let length = grid.forms[0].path.len();
    let lines = |axes: &[usize]| {
        let mut lines: IndexSet<_> = grid.forms.iter().map(|form| form.atoms_at(axes)).collect();
        lines.sort_by_cached_key(|atoms| {
            let ranks = axes
                .iter()
                .zip(atoms)
                .map(|(&axis, &atom)| order[&(length, axis, atom)]);
            ranks.collect::<Vec<_>>()
        });
        lines
    };
    let (rows, columns) = (lines(&grid.row_axes), lines(&grid.column_axes));
    let (mut values, mut widths) = (HashMap::new(), vec![1; columns.len()]);
    for form in &grid.forms {
        if let Some(row) = rows.get_index_of(&form.atoms_at(&grid.row_axes))
            && let Some(column) = columns.get_index_of(&form.atoms_at(&grid.column_axes))
        {
            values.insert((row, column), form.parts);
            widths[column] = widths[column].max(form.parts.len());
        }
    }
    let row_of_cells = |row| {
        let widths = widths.iter().enumerate();
        let parts = |column| values.get(&(row, column)).copied();
        (widths.flat_map(|(column, &width)| cell_texts(parts(column), width))).collect()
    };
    let heading = |atoms: &Vec<&str>| Vec::from_iter(atoms.iter().map(|atom| atom.to_string()));
    // A heading that is repeated spans its columns.
    let spanning = |(atoms, &width)| repeat_n(heading(atoms), width);
    let row_path = |atoms: &Vec<&str>| {
        let mut path = grid.forms[0].path.to_vec();
        for (&axis, &atom) in grid.row_axes.iter().zip(atoms) {
            atom.clone_into(&mut path[axis]);
        }
        path
    };
    Table {
        row_paths: rows.iter().map(row_path).collect(),
        column_axes: grid.column_axes.clone(),
        caption: format!("{node}:<{}>", shared_atoms(grid)),
        rows: Headings(rows.iter().map(heading).collect()),
        columns: Headings(columns.iter().zip(&widths).flat_map(spanning).collect()),
        cells: (0..rows.len()).map(row_of_cells).collect(),
    }
}

/// The atoms that all of the grid's paths share, with an ellipsis for each run of axes.
fn shared_atoms(grid: &PathGrid) -> String {
    let is_axis = |at| grid.row_axes.contains(&at) || grid.column_axes.contains(&at);
    let path = grid.forms[0].path.iter().enumerate();
    let mut atoms: Vec<_> = path
        .map(|(at, atom)| (!is_axis(at)).then_some(atom.as_str()))
        .collect();
    atoms.dedup_by(|next, previous| next.is_none() && previous.is_none());
    let atoms: Vec<_> = atoms.iter().map(|atom| atom.unwrap_or("…")).collect();
    atoms.join(" ")
}

fn list_table(node: &str, forms: &[DefinedPath]) -> Table {
    let heading = |form: &DefinedPath| vec![format!("<{}>", form.path.join(" "))];
    let width = forms.iter().fold(1, |width, it| it.parts.len().max(width));
    Table {
        row_paths: forms.iter().map(|form| form.path.to_vec()).collect(),
        column_axes: Vec::new(),
        caption: node.to_string(),
        rows: Headings(forms.iter().map(heading).collect()),
        columns: Headings(Vec::new()),
        cells: forms
            .iter()
            .map(|form| cell_texts(Some(form.parts), width).collect())
            .collect(),
    }
}

/// The cells of a path that has `width` columns, with nothing in those that its value lacks.
fn cell_texts(parts: Option<&[String]>, width: usize) -> impl Iterator<Item = String> {
    (0..width).map(move |column| match parts {
        Some(parts) => parts.get(column).map_or(String::new(), |it| cell_text(it)),
        None => UNDEFINED.into(),
    })
}

/// Quotes a value that would pass for a blank or for one of the two marks.
fn cell_text(value: &str) -> String {
    match value.trim_matches(' ') {
        _ if value.is_empty() => EMPTY.to_string(),
        "" | UNDEFINED | EMPTY => format!("'{value}'"),
        _ => value.to_string(),
    }
}
