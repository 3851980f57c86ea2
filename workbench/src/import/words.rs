//! Stage 1: sorts the rows into parts of speech, and those into words.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use datr_machine::notation::shortened;
use hashbrown::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use super::cells::{CellId, Cells};
use super::error::{ImportError, MAX_VARIANT_BYTES, MAX_VARIANTS, within};
use super::features::part_of_speech_name;
use super::orthography::Orthography;
use super::rows::{Row, Rows, WordKey};

pub struct PartOfSpeech {
    pub name: &'static str,
    pub cells: Vec<CellId>,
    /// Distinct, and sorted by word, cell and form.
    pub rows: Vec<Row>,
    pub orthography: Orthography,
    /// Words that have no row yet, and whose forms are all to be predicted.
    pub formless: Vec<WordKey>,
    /// The cells whose rows were predicted.
    pub predicted: HashSet<(WordKey, CellId)>,
}

impl PartOfSpeech {
    /// The rows of each word.
    pub fn words(&self) -> impl Iterator<Item = &[Row]> + Clone {
        by_word(&self.rows)
    }
}

fn by_word(rows: &[Row]) -> impl Iterator<Item = &[Row]> + Clone {
    rows.chunk_by(|one, next| one.word == next.word)
}

/// Puts rows in an order that does not depend on the table's, and drops repeats. `words` are in
/// the order that is wanted.
pub fn sort_rows(list: &mut Vec<Row>, words: &[WordKey], rows: &Rows) {
    let mut ranks = vec![0; rows.word_count()];
    (words.iter().zip(0u32..)).for_each(|(&word, rank)| ranks[word as usize] = rank);
    list.sort_unstable_by(|&one, &other| {
        let key = |row: Row| (ranks[row.word as usize], row.cell);
        (key(one).cmp(&key(other))).then_with(|| rows.form(one).cmp(rows.form(other)))
    });
    list.dedup_by(|one, other| same_cell(one, other) && rows.form(*one) == rows.form(*other));
}

fn same_cell(one: &Row, other: &Row) -> bool {
    (one.word, one.cell) == (other.word, other.cell)
}

/// `list` has been through `sort_rows`.
pub fn parts_of_speech(
    list: Vec<Row>,
    rows: &Rows,
    cells: &Cells,
) -> Result<Vec<PartOfSpeech>, ImportError> {
    for variants in list.chunk_by(same_cell).filter(|rows| rows.len() > 1) {
        let lemma = shortened(rows.lemma(variants[0].word));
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
            orthography: Orthography::default(),
            formless: Vec::new(),
            predicted: HashSet::new(),
        });
    }
    for row in list {
        parts[part_of_cell[row.cell as usize]].rows.push(row);
    }
    for part in &mut parts {
        part.orthography = Orthography::of(part.words(), rows);
    }
    Ok(parts)
}

/// The cells of each part of speech: those with its tag, or else those that words have together.
fn group_cells(list: &[Row], cells: &Cells) -> Vec<Vec<CellId>> {
    let all = 0..cells.paths.len() as CellId;
    let tag = |cell| cells.meanings(cell).find_map(|it| it.part_of_speech);
    let tags: Vec<Option<usize>> = all.clone().map(tag).collect();
    let mut together = link_untagged_cells(list, &tags, cells);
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
fn link_untagged_cells(list: &[Row], tags: &[Option<usize>], cells: &Cells) -> UnionFind<CellId> {
    let untagged = |word: &[Row]| {
        let own = word.chunk_by(same_cell).map(|variants| variants[0].cell);
        Vec::from_iter(own.filter(|&cell| tags[cell as usize].is_none()))
    };
    let (mut uses, mut words) = (vec![0; tags.len()], 0);
    for own in by_word(list).map(untagged) {
        own.iter().for_each(|&cell| uses[cell as usize] += 1);
        words += u64::from(!own.is_empty());
    }
    let mut votes: HashMap<(CellId, CellId), u64> = HashMap::new();
    for own in by_word(list).map(untagged) {
        if let Some(&commonest) = own.iter().min_by_key(|&&it| Reverse(uses[it as usize])) {
            (own.iter()).for_each(|&cell| *votes.entry((cell, commonest)).or_default() += 1);
        }
    }
    // Where many cells are empty, a word often lacks the commonest by chance. So it is enough that
    // two cells meet about as often as chance has it, unless their features tell them apart.
    let meet_often = |cell: CellId, other: CellId, count: u64| {
        let [name, others] = [cell, other].map(|it| part_of_speech_name(cells.meanings(it)));
        let may_be_alike = name == others || [name, others].contains(&"Word");
        may_be_alike
            && cell != other
            && count * words * 2 >= uses[cell as usize] * uses[other as usize]
    };
    let mut winners = vec![None; tags.len()];
    for ((cell, commonest), count) in votes {
        let vote = (meet_often(cell, commonest, count), count, commonest);
        winners[cell as usize] = winners[cell as usize].max(Some(vote));
    }
    let mut together = UnionFind::new(tags.len());
    for (cell, winner) in (0..).zip(winners) {
        if let Some((.., commonest)) = winner {
            together.union(cell, commonest);
        }
    }
    together
}
