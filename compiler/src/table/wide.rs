//! The header of a table with a row for each word.

use std::collections::BTreeMap;

use datr_vm::internal::notation::shortened;
use hashbrown::HashSet;

use super::body::{Body, pass_over_title};
use super::columns::{plain, split_features};
use super::problem::{Problem, Warnings};
use super::record::Record;

const REMARKS: [&str; 6] = ["note", "notes", "remark", "remarks", "comment", "comments"];

pub struct Paradigm {
    pub lemma: usize,
    /// The features of each column of forms.
    pub cells: BTreeMap<usize, Vec<String>>,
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
    body.first_row = sample[last].row + 1;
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
        let features = Vec::from_iter(headings.into_iter().flat_map(split_features));
        let heading = features.join(" ");
        let here = |message: String| sample[last].problem_at(column, message);
        if REMARKS.contains(&&*plain(&heading)) {
            warnings.push(here(format!("the column `{heading}` is left out")));
        } else if seen.insert(features.clone()) {
            cells.insert(column, features);
        } else {
            let message = format!("two columns are headed `{}`", shortened(&heading));
            let help = "give each its own features; a second form of a cell goes in a second row";
            return Err(here(message).help(help));
        }
    }
    Ok((body, Paradigm { lemma, cells }))
}

/// A header may take two rows, as when `sg` and `pl` each stand over `nom` and `gen`.
fn header_rows(sample: &[Record], index: usize, lemma: usize) -> (usize, usize) {
    let header = &sample[index];
    let adjoins = |other: &&Record| {
        other.row.abs_diff(header.row) == 1 && ["", header.get(lemma)].contains(&other.get(lemma))
    };
    let names = |record: &Record| {
        let cells = record.texts().filter(|&(column, _)| column != lemma);
        HashSet::<&str>::from_iter(cells.map(|(_, text)| text)).len()
    };
    let has_repeats = names(header) + 1 < header.cells.len();
    let has_gaps = |below: &Record| {
        below
            .texts()
            .any(|(column, _)| column > lemma && header.cell(column).is_none())
    };
    if sample[..index]
        .last()
        .filter(adjoins)
        .is_some_and(|above| names(above) > 1)
    {
        (index - 1, index)
    } else if (sample.get(index + 1).filter(adjoins))
        .is_some_and(|below| has_repeats || has_gaps(below))
    {
        (index, index + 1)
    } else {
        (index, index)
    }
}
