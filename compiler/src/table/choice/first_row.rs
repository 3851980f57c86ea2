//! How much speaks against the first row as a header, or as a word.

use super::Reading;
use super::doubt::MAX_CELLS;
use super::evidence::{are_akin, mean};
use crate::table::features::{is_feature_list, tag_likeness};
use crate::table::headings::{Topic, names, role_of};
use crate::table::layout::Role;
use crate::table::record::Record;

/// A header names its columns, has features only over cells, and is unlike the rows.
pub fn of_header(reading: &Reading, header: &Record, lemma: usize) -> f32 {
    let frame = &reading.frame;
    let known = header.texts().filter(|it| role_of(it.1).is_some()).count();
    if !reading.is_wide && reading.is_named && (known >= 2 || frame.is_dump()) {
        return -20.0;
    }
    let mut doubt = match (reading.is_named && reading.is_wide, known) {
        (true, _) => 0.0,
        (false, 1..) => 1.5,
        (false, 0) => 3.0,
    };
    let unknown = |role| {
        reading
            .columns(role)
            .filter(|it| role_of(&it.heading()).is_none() && it.topic.is_none())
    };
    let likeness = |role| {
        mean(
            unknown(role)
                .take(MAX_CELLS)
                .map(|it| tag_likeness(&it.heading())),
        )
    };
    doubt += 1.0 - likeness(Role::Cell).unwrap_or(1.0);
    doubt += 3.0 * (likeness(Role::Form).unwrap_or(0.0) + likeness(Role::Features).unwrap_or(0.0));
    let others = || {
        [Role::Form, Role::Features, Role::Cell]
            .into_iter()
            .flat_map(unknown)
            .take(MAX_CELLS)
    };
    let recurs = |column| {
        frame
            .rows
            .iter()
            .any(|row| row.get(column) == header.get(column))
    };
    doubt += 4.0 * f32::from(others().any(|it| are_akin(header.get(lemma), header.get(it.number))));
    doubt += 4.0 * f32::from(others().any(|it| recurs(it.number)) || known == 0 && recurs(lemma));
    doubt
        + 3.0 * f32::from(frame.rows.is_empty())
        + 6.0 * f32::from(reading.misplaced_heading().is_some())
}

/// The first row is like the others.
pub fn of_no_header(reading: &Reading, lemma: usize) -> f32 {
    let (first, others) = (reading.frame.rows[0], &reading.frame.rows[1..]);
    let has_heading = first.texts().any(|(_, text)| role_of(text).is_some());
    let is_heading = |text: &str| role_of(text).is_some() || Topic::of(text).is_some();
    if first.texts().all(|(_, text)| is_heading(text))
        && !first
            .texts()
            .any(|(column, text)| others.iter().any(|row| row.get(column) == text))
    {
        return 10.0;
    }
    let (Some(form), Some(features)) = (reading.column(Role::Form), reading.column(Role::Features))
    else {
        return 4.5 + 4.0 * f32::from(has_heading);
    };
    let recurs = |row: &Record, column| {
        reading
            .frame
            .rows
            .iter()
            .filter(|it| it.get(column) == row.get(column))
            .count()
            > 1
    };
    let has_tags =
        |row: &Record| tag_likeness(row.get(features)) > tag_likeness(row.get(lemma)).min(0.9);
    let has_form = |row: &Record| are_akin(row.get(lemma), row.get(form));
    let mostly = |holds: &dyn Fn(&Record) -> bool| {
        mean(others.iter().map(|row| holds(row))).unwrap_or(0.0) > 0.5
    };
    // `Art` is a feature among `Nom` and `Gen`, but a heading over `nom` or `N;NOM`.
    let spelling = |row: &Record| {
        let text = row.get(features);
        (
            text.contains(char::is_uppercase),
            text.contains(char::is_lowercase),
        )
    };
    let is_spelt_alike =
        others.is_empty() || others.iter().any(|row| spelling(row) == spelling(first));
    let is_incomplete = [lemma, form, features]
        .iter()
        .any(|&it| first.cell(it).is_none());
    // A header may leave the first column without a heading.
    let lacks_start = first.cells[0].column > reading.frame.columns[0].number;
    let is_lemma_heading = names(first.get(lemma), Role::Lemma) && !has_form(first);
    if (lacks_start || is_lemma_heading)
        && !is_feature_list(first.get(features))
        && !recurs(first, lemma)
    {
        return 8.0;
    }
    if is_incomplete
        || is_feature_list(first.get(features))
        || has_tags(first)
            && !names(first.get(features), Role::Features)
            && (is_spelt_alike || has_form(first))
        || recurs(first, features)
        || recurs(first, lemma)
    {
        return 0.0;
    }
    let is_unlike = !is_spelt_alike
        || mostly(&has_tags)
        || mostly(&|row| recurs(row, lemma))
        || !has_form(first) && (mostly(&has_form) || mostly(&|row| recurs(row, features)));
    6.0 * f32::from(is_unlike) + 4.0 * f32::from(has_heading && !has_form(first))
}
