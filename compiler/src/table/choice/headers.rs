//! Finding the row that is the header, if any is.

use std::ops::RangeInclusive;

use hashbrown::HashSet;

use super::frame::is_dump_header;
use crate::table::body::start_of_table;
use crate::table::features::tag_likeness;
use crate::table::headings::{Topic, names, plain, role_of};
use crate::table::layout::Role;
use crate::table::record::Record;

/// So many rows above a header may be as wide as it is.
const MAX_TITLES: usize = 5;

/// The place of that row in `sample`, and those of all the rows of headings. `stated` are the
/// headings that `--columns` names.
pub fn find(
    sample: &[Record],
    stated: &[&str],
    may_be_wide: bool,
) -> (usize, RangeInclusive<usize>) {
    let has = |row: &Record, heading: &str| row.texts().any(|(_, it)| plain(it) == plain(heading));
    let has_stated = |row: &Record| row.cells.len() > 1 && stated.iter().all(|it| has(row, it));
    let index = (sample
        .iter()
        .position(has_stated)
        .filter(|_| !stated.is_empty()))
    .or_else(|| sample.iter().position(is_long_header))
    .or_else(|| naming_the_lemma(sample))
    .unwrap_or_else(|| first_full_row(sample, may_be_wide));
    let header = &sample[index];
    if !may_be_wide || is_long_header(header) {
        return (index, index..=index);
    }
    let is_lemma = |text: &str| {
        names(text, Role::Lemma) || stated.first().is_some_and(|it| plain(it) == plain(text))
    };
    let lemma = header.texts().find(|(_, text)| is_lemma(text));
    (
        index,
        heading_rows(
            sample,
            index,
            lemma.map_or(header.cells[0].column, |it| it.0),
        ),
    )
}

fn is_long_header(row: &Record) -> bool {
    let has = |role| row.texts().any(|(_, text)| names(text, role));
    let has_dimension = || {
        row.texts()
            .any(|(_, text)| Topic::of(text) == Some(Topic::Inflectional))
    };
    has(Role::Lemma) && has(Role::Form) && (has(Role::Features) || has_dimension())
        || is_dump_header(row)
}

fn naming_the_lemma(sample: &[Record]) -> Option<usize> {
    let first_full = start_of_table(sample, 3).unwrap_or(sample.len());
    sample.iter().enumerate().position(|(index, record)| {
        let (above, width) = (&sample[..index], record.cells.len());
        let is_group = |row: &Record| row.cells[0].column > record.cells[0].column;
        let is_header = match width {
            // pandas names the lemma in a row of its own, under two rows of headings.
            1 => index == 2 && above.iter().all(is_group),
            // The word `lemma` may be in a table too, but then rows like it come before.
            _ => {
                index <= first_full
                    || (above.iter()).all(|row| row.cells.len() < width || is_group(row))
                    || index < MAX_TITLES && has_cells(record)
            }
        };
        is_header
            && record
                .texts()
                .any(|(_, text)| role_of(text).is_some_and(|it| it.0 == Role::Lemma))
    })
}

/// Whether all its headings but one are features, as in `lemma,sg,pl`.
fn has_cells(row: &Record) -> bool {
    let words = row
        .texts()
        .filter(|it| tag_likeness(it.1) == 0.0 && Topic::of(it.1).is_none());
    row.cells.len() > 2 && words.count() == 1
}

/// Narrower rows before it are titles, or the names of groups of columns.
fn first_full_row(sample: &[Record], may_be_wide: bool) -> usize {
    let Some(index) = start_of_table(sample, 2) else {
        return 0;
    };
    let (row, next) = (&sample[index], sample.get(index + 1));
    // Only the column of the lemmas may lack a heading.
    let lacks_headings = |next: &Record| {
        next.texts()
            .skip(1)
            .any(|(column, _)| row.cell(column).is_none())
    };
    match next {
        Some(next) if lacks_headings(next) && next.cells.len() > row.cells.len() => index + 1,
        _ if may_be_wide => index,
        _ => start_of_table(sample, 3).unwrap_or(index),
    }
}

/// There may be two, as when `sg` stands over `nom` and `gen`.
fn heading_rows(sample: &[Record], index: usize, lemma: usize) -> RangeInclusive<usize> {
    let header = &sample[index];
    if header.cells.len() == 1 {
        return if index == 2 { 0..=1 } else { index..=index };
    }
    let adjoins = |other: &&Record| {
        let is_shared = |column| ["", header.get(column)].contains(&other.get(column));
        other.row.abs_diff(header.row) == 1 && is_shared(lemma) && is_shared(header.cells[0].column)
    };
    let names = |record: &Record| {
        let cells = record.texts().filter(|&(column, _)| column != lemma);
        HashSet::<&str>::from_iter(cells.map(|(_, text)| text)).len()
    };
    let has_repeats = names(header) + 1 < header.cells.len();
    let is_unheaded =
        |(column, _)| column > header.cells[0].column && header.cell(column).is_none();
    let above = sample[..index].last().filter(adjoins);
    let below = sample.get(index + 1).filter(adjoins);
    if above.is_some_and(|above| names(above) > 1) {
        index - 1..=index
    } else if below.is_some_and(|below| has_repeats || below.texts().any(is_unheaded)) {
        index..=index + 1
    } else {
        index..=index
    }
}
