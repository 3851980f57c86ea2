//! Stage 1: sorts the rows into parts of speech, and those into words.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use datr_machine::notation::shortened;
use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use super::cells::{CellId, Cells};
use super::error::{ImportError, MAX_VARIANT_BYTES, MAX_VARIANTS, within};
use super::features::part_of_speech_name;
use super::rows::{Row, Rows};

pub struct PartOfSpeech {
    pub name: &'static str,
    pub cells: Vec<CellId>,
    /// Distinct, and sorted by lemma, cell and form.
    pub rows: Vec<Row>,
}

impl PartOfSpeech {
    /// The rows of each word.
    pub fn words(&self) -> impl Iterator<Item = &[Row]> {
        by_lemma(&self.rows)
    }
}

fn by_lemma(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|one, next| one.lemma == next.lemma)
}

/// Nothing that is returned depends on the order of `list`.
pub fn sort(
    mut list: Vec<Row>,
    rows: &Rows,
    cells: &Cells,
) -> Result<Vec<PartOfSpeech>, ImportError> {
    let ranks = rows.lemma_ranks();
    list.sort_unstable_by(|&one, &other| {
        let key = |row: Row| (ranks[row.lemma as usize], row.cell);
        (key(one).cmp(&key(other))).then_with(|| rows.form(one).cmp(rows.form(other)))
    });
    let same_cell = |one: &Row, other: &Row| (one.lemma, one.cell) == (other.lemma, other.cell);
    list.dedup_by(|one, other| same_cell(one, other) && rows.form(*one) == rows.form(*other));
    for variants in list.chunk_by(same_cell).filter(|rows| rows.len() > 1) {
        let lemma = shortened(rows.lemma(variants[0]));
        let subject = format_args!("one cell of `{lemma}` has");
        let bytes = variants.iter().map(|&row| rows.form(row).len()).sum();
        within(variants.len(), MAX_VARIANTS, subject, "forms")?;
        within(bytes, MAX_VARIANT_BYTES, subject, "bytes")?;
    }

    let (mut parts, mut part_of_cell) = (Vec::new(), vec![0; cells.paths.len()]);
    for group in group_cells(&list, cells) {
        (group.iter()).for_each(|&cell| part_of_cell[cell as usize] = parts.len());
        parts.push(PartOfSpeech {
            name: part_of_speech_name(group.iter().flat_map(|&cell| cells.meanings(cell))),
            cells: group,
            rows: Vec::new(),
        });
    }
    for row in list {
        parts[part_of_cell[row.cell as usize]].rows.push(row);
    }
    Ok(parts)
}

/// The cells of each part of speech: those with its tag, or else those that words have together.
fn group_cells(list: &[Row], cells: &Cells) -> Vec<Vec<CellId>> {
    let all = 0..cells.paths.len() as CellId;
    let tag = |cell| cells.meanings(cell).find_map(|it| it.part_of_speech);
    let tags: Vec<Option<usize>> = all.clone().map(tag).collect();
    let mut together = link_untagged_cells(list, &tags);
    let mut first_of_group = HashMap::new();
    let mut groups: BTreeMap<CellId, Vec<CellId>> = BTreeMap::new();
    for cell in all {
        let group = tags[cell as usize].ok_or_else(|| together.find_mut(cell));
        let first = *first_of_group.entry(group).or_insert(cell);
        groups.entry(first).or_default().push(cell);
    }
    groups.into_values().collect()
}

/// Links each cell to the commonest cell of most of its words. A few homographs link nothing.
fn link_untagged_cells(list: &[Row], tags: &[Option<usize>]) -> UnionFind<CellId> {
    let is_untagged = |cell: &CellId| tags[*cell as usize].is_none();
    let mut uses = vec![0; tags.len()];
    list.iter().for_each(|row| uses[row.cell as usize] += 1);
    let mut votes: HashMap<(CellId, CellId), usize> = HashMap::new();
    for word in by_lemma(list) {
        let cells = word.iter().map(|row| row.cell).filter(is_untagged);
        if let Some(commonest) = cells.clone().min_by_key(|&it| Reverse(uses[it as usize])) {
            cells.for_each(|cell| *votes.entry((cell, commonest)).or_default() += 1);
        }
    }
    let mut winners = vec![None; tags.len()];
    for ((cell, commonest), count) in votes {
        winners[cell as usize] = winners[cell as usize].max(Some((count, commonest)));
    }
    let mut together = UnionFind::new(tags.len());
    for (cell, winner) in (0..).zip(winners) {
        if let Some((_, commonest)) = winner {
            together.union(cell, commonest);
        }
    }
    together
}
