//! Finds the grids in a set of paths. An axis is a position at which the paths differ.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;

use super::columns::Columns;

/// Longer paths are input to a transducer rather than features, and costly to compare.
const MAX_PATH_ATOMS: usize = 16;
/// A grid with fewer of its cells filled reads worse than a list.
const MIN_PERCENT_FILLED: usize = 60;
/// The same, if its columns were asked for.
const MIN_PERCENT_FILLED_IF_ASKED: usize = 10;
/// An atom this many times rarer than another on its axis would head a line of dashes.
const STRAY_RARITY: usize = 4;
/// Beyond this many rows, a further axis moves to the columns if they have room.
const COMFORTABLE_ROWS: usize = 12;
const MAX_NESTED_COLUMNS: usize = 6;

/// A defined path.
#[derive(Clone, Copy)]
pub struct DefinedPath<'a> {
    /// Its place in the shown order.
    pub shown: usize,
    pub path: &'a [String],
    /// One for each column that its value takes.
    pub parts: &'a [String],
}

impl<'a> DefinedPath<'a> {
    pub fn atoms_at(&self, axes: &[usize]) -> Vec<&'a str> {
        axes.iter().map(|&axis| self.path[axis].as_str()).collect()
    }
}

/// Forms with paths of one length that differ only on the axes.
pub struct PathGrid<'a> {
    pub forms: Vec<DefinedPath<'a>>,
    pub row_axes: Vec<usize>,
    pub column_axes: Vec<usize>,
}

/// Splits forms with distinct paths into grids and the rest, both in shown order.
pub fn find_grids<'a>(
    forms: Vec<DefinedPath<'a>>,
    wanted: &Columns,
) -> (Vec<PathGrid<'a>>, Vec<DefinedPath<'a>>) {
    let (mut grids, mut rest) = (Vec::new(), Vec::new());
    let mut pending = group_by(forms, |form| form.path.len());
    // Whatever goes back on the stack is smaller than what came off it.
    while let Some(forms) = pending.pop() {
        let length = forms[0].path.len();
        if length > MAX_PATH_ATOMS {
            rest.extend(forms);
            continue;
        }
        let axes = find_axes(&forms);
        let asked = asked_axes(&forms, &axes, wanted);
        if asked.is_none() && (axes.len() < 2 || forms.len() < 3) {
            rest.extend(forms);
        } else if let Some(parts) =
            split_unrelated(&forms, &axes).or_else(|| split_strays(&forms, &axes))
        {
            pending.extend(parts);
        } else if let Some((row_axes, column_axes)) = asked.or_else(|| assign_axes(&forms, &axes)) {
            grids.push(PathGrid {
                forms,
                row_axes,
                column_axes,
            });
        } else {
            pending.extend(group_by(forms, |form| &form.path[axes[0]]));
        }
    }
    grids.sort_by_key(|grid| grid.forms[0].shown);
    rest.sort_by_key(|form| form.shown);
    (grids, rest)
}

/// Outermost first. They nest as they are shown, which need not be as they stand in a path.
fn find_axes(forms: &[DefinedPath]) -> Vec<usize> {
    let changes = |&axis: &usize| {
        let pairs = forms.windows(2);
        pairs
            .filter(|pair| pair[0].path[axis] != pair[1].path[axis])
            .count()
    };
    let mut axes = Vec::from_iter((0..forms[0].path.len()).filter(|axis| changes(axis) > 0));
    if axes.len() > 2 {
        axes.sort_by_cached_key(changes);
    }
    axes
}

/// Separates families of paths, where paths that differ in one atom are of one family.
fn split_unrelated<'a>(
    forms: &[DefinedPath<'a>],
    axes: &[usize],
) -> Option<Vec<Vec<DefinedPath<'a>>>> {
    let mut families = UnionFind::new(forms.len());
    for &axis in axes {
        let mut first_alike = HashMap::new();
        for (index, form) in forms.iter().enumerate() {
            let other_atoms = (&form.path[..axis], &form.path[axis + 1..]);
            families.union(index, *first_alike.entry(other_atoms).or_insert(index));
        }
    }
    let mut parts: IndexMap<usize, Vec<DefinedPath>> = IndexMap::new();
    for (family, form) in families.into_labeling().into_iter().zip(forms) {
        parts.entry(family).or_default().push(*form);
    }
    (parts.len() > 1).then(|| parts.into_values().collect())
}

/// Separates the paths with a rare atom, on the first axis that has one.
fn split_strays<'a>(
    forms: &[DefinedPath<'a>],
    axes: &[usize],
) -> Option<Vec<Vec<DefinedPath<'a>>>> {
    axes.iter().find_map(|&axis| {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        for form in forms {
            *uses.entry(&form.path[axis]).or_default() += 1;
        }
        let most = *uses.values().max()?;
        let is_stray = |form: &DefinedPath| uses[form.path[axis].as_str()] * STRAY_RARITY < most;
        let parts = group_by(forms.to_vec(), is_stray);
        (parts.len() > 1).then_some(parts)
    })
}

/// The axes of the rows and of the columns, if any axis has a wanted atom.
fn asked_axes(
    forms: &[DefinedPath],
    axes: &[usize],
    wanted: &Columns,
) -> Option<(Vec<usize>, Vec<usize>)> {
    let rank = |&axis: &usize| {
        let ranks = forms
            .iter()
            .filter_map(|form| wanted.get_index_of(&form.path[axis]));
        ranks.min()
    };
    let (rows, mut columns): (Vec<_>, Vec<_>) = axes.iter().partition(|axis| rank(axis).is_none());
    columns.sort_by_cached_key(rank);
    let is_usable = !columns.is_empty()
        && percent_filled(forms, &rows, &columns) >= MIN_PERCENT_FILLED_IF_ASKED;
    is_usable.then_some((rows, columns))
}

fn percent_filled(forms: &[DefinedPath], rows: &[usize], columns: &[usize]) -> usize {
    forms.len() * 100 / distinct(forms, rows) / distinct(forms, columns)
}

/// Shares the axes out to rows and columns, unless the grid would be too empty.
fn assign_axes(forms: &[DefinedPath], axes: &[usize]) -> Option<(Vec<usize>, Vec<usize>)> {
    // Among equals the last axis but one wins: number in both <number case> and
    // <tense number person>.
    let mut candidates = Vec::from_iter(axes.iter().rev().copied());
    candidates.rotate_left(1);
    candidates.sort_by_cached_key(|&axis| distinct(forms, &[axis]));
    let split = |column_count: usize| -> (Vec<usize>, Vec<usize>) {
        axes.iter()
            .partition(|axis| !candidates[..column_count].contains(axis))
    };
    let is_full = |rows: &[usize], columns: &[usize]| {
        percent_filled(forms, rows, columns) >= MIN_PERCENT_FILLED
    };
    let (mut rows, mut columns) = split(1);
    while rows.len() > 1 && distinct(forms, &rows) > COMFORTABLE_ROWS {
        let (fewer_rows, more_columns) = split(columns.len() + 1);
        if distinct(forms, &more_columns) > MAX_NESTED_COLUMNS
            || !is_full(&fewer_rows, &more_columns)
        {
            break;
        }
        (rows, columns) = (fewer_rows, more_columns);
    }
    is_full(&rows, &columns).then_some((rows, columns))
}

/// How many combinations of atoms occur on the axes.
fn distinct(forms: &[DefinedPath], axes: &[usize]) -> usize {
    let combinations: HashSet<_> = forms.iter().map(|form| form.atoms_at(axes)).collect();
    combinations.len()
}

fn group_by<'a, K: Hash + Eq>(
    forms: Vec<DefinedPath<'a>>,
    key: impl Fn(&DefinedPath<'a>) -> K,
) -> Vec<Vec<DefinedPath<'a>>> {
    let mut groups: IndexMap<K, Vec<DefinedPath>> = IndexMap::new();
    for form in forms {
        groups.entry(key(&form)).or_default().push(form);
    }
    groups.into_values().collect()
}
