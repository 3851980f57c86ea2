//! The header of a table with a row for each word.

use std::collections::BTreeMap;

use datr_machine::notation::shortened;
use hashbrown::HashSet;

use super::body::{Body, pass_over_title};
use super::clues::start_of_table;
use super::columns::{plain, role_of, split_features};
use super::problem::{Problem, Warnings};
use super::record::Record;

const REMARKS: [&str; 6] = ["note", "notes", "remark", "remarks", "comment", "comments"];

fn is_remark(heading: &str) -> bool {
    REMARKS.contains(&&*plain(&split_features(heading).concat()))
}

pub struct Paradigm {
    pub lemma: usize,
    /// The features of each column of forms.
    pub cells: BTreeMap<usize, Vec<String>>,
}

/// The place among the first rows of the one that starts by naming the lemma, and that column.
pub fn find_header(sample: &[Record]) -> Option<(usize, usize)> {
    let first_full = start_of_table(sample, 3).unwrap_or(sample.len());
    sample.iter().enumerate().find_map(|(index, record)| {
        let (lemma, heading) = record.texts().next()?;
        let (above, width) = (&sample[..index], record.cells.len());
        let is_group = |row: &Record| row.cells[0].column > lemma;
        let is_header = match width {
            // pandas names the lemma in a row of its own, under two rows of headings.
            1 => index == 2 && above.iter().all(is_group),
            // The word `lemma` may be in a table too, but then rows like it come before.
            _ => {
                index <= first_full
                    || above
                        .iter()
                        .all(|row| row.cells.len() < width || is_group(row))
            }
        };
        (is_header && role_of(heading)?.0 == 0).then_some((index, lemma))
    })
}

pub fn read_header<'a>(
    sample: &[Record<'a>],
    index: usize,
    lemma: usize,
    warnings: &mut Warnings,
) -> Result<(Body<'a>, Paradigm), Problem> {
    let (first, last) = header_rows(sample, index, lemma);
    let rows = &sample[first..=last];
    pass_over_title(&sample[..first], &sample[index], warnings);
    let mut body = Body::under(&sample[index]);
    body.first_row = sample[last.max(index)].row + 1;
    body.columns.extend(
        rows.iter()
            .flat_map(Record::texts)
            .map(|(column, _)| column),
    );
    body.columns.sort_unstable();
    body.columns.dedup();
    let (mut cells, mut seen, mut group) = (BTreeMap::new(), HashSet::new(), "");
    for &column in body.columns.iter().filter(|&&column| column != lemma) {
        let mut headings = Vec::new();
        for row in rows {
            headings.push(
                row.cell(column)
                    .map_or(Ok(""), |cell| row.value(cell, warnings))?,
            );
        }
        // A group's name stands over the first of its columns only.
        if let [upper, _] = &mut headings[..] {
            group = if upper.is_empty() { group } else { upper };
            *upper = group;
        }
        headings.dedup();
        let here = |message: String| sample[last].problem_at(column, message);
        if let Some(remark) = headings.iter().find(|it| is_remark(it)) {
            warnings.push(here(format!("the column `{remark}` is left out")));
            continue;
        }
        let features = Vec::from_iter(headings.into_iter().flat_map(split_features));
        if seen.insert(features.clone()) {
            cells.insert(column, features);
        } else {
            let heading = features.join(" ");
            let message = format!("two columns are headed `{}`", shortened(&heading));
            let help = "give each its own features; a second form of a cell goes in a second row";
            return Err(here(message).help(help));
        }
    }
    Ok((body, Paradigm { lemma, cells }))
}

/// The first and last row of the headings. There may be two, as when `sg` stands over `nom` and `gen`.
fn header_rows(sample: &[Record], index: usize, lemma: usize) -> (usize, usize) {
    let header = &sample[index];
    if header.cells.len() == 1 {
        return (index - 2, index - 1);
    }
    let adjoins = |other: &&Record| {
        other.row.abs_diff(header.row) == 1 && ["", header.get(lemma)].contains(&other.get(lemma))
    };
    let names = |record: &Record| {
        let cells = record.texts().filter(|&(column, _)| column != lemma);
        HashSet::<&str>::from_iter(cells.map(|(_, text)| text)).len()
    };
    let has_repeats = names(header) + 1 < header.cells.len();
    let is_unheaded = |(column, _)| column > lemma && header.cell(column).is_none();
    let above = sample[..index].last().filter(adjoins);
    let below = sample.get(index + 1).filter(adjoins);
    if above.is_some_and(|above| names(above) > 1) {
        (index - 1, index)
    } else if below.is_some_and(|below| has_repeats || below.texts().any(is_unheaded)) {
        (index, index + 1)
    } else {
        (index, index)
    }
}
