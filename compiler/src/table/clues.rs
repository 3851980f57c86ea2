//! What the first rows of a table suggest about it.

use hashbrown::HashSet;

use super::body::is_comment;
use super::columns::{plain, role_of};
use super::record::Record;

pub fn first_with<T>(sample: &[Record], find: impl Fn(&Record) -> Option<T>) -> Option<(usize, T)> {
    (sample.iter().enumerate()).find_map(|(index, record)| Some((index, find(record)?)))
}

/// The first row with so many cells.
pub fn start_of_table(sample: &[Record], cells: usize) -> Option<usize> {
    (sample.iter()).position(|record| record.cells.len() >= cells && !is_comment(record))
}

/// The columns of the commonest kind of row, so that a faulty one is reported as such.
pub fn usual_columns(rows: &[Record]) -> Vec<usize> {
    let columns = |row: &Record| Vec::from_iter(row.cells.iter().map(|cell| cell.column));
    let kinds = Vec::from_iter(rows.iter().map(columns));
    let rank = |kind: &&Vec<usize>| {
        let count = kinds.iter().filter(|other| other == kind).count();
        (kind.len() >= 3, count, kind.len() == 3)
    };
    kinds.iter().max_by_key(rank).cloned().unwrap_or_default()
}

pub fn all([lemma, form, features]: [Option<usize>; 3]) -> Option<[usize; 3]> {
    Some([lemma?, form?, features?])
}

pub fn column_headed(record: &Record, heading: &str) -> Option<usize> {
    let found = record
        .texts()
        .find(|(_, text)| plain(text) == plain(heading));
    found
        .map(|(column, _)| column)
        .filter(|_| record.cells.len() > 1)
}

pub fn roles_named(record: &Record) -> [Option<usize>; 3] {
    let named = Vec::from_iter(
        record
            .texts()
            .filter_map(|(column, text)| Some((role_of(text)?, column))),
    );
    let best = |wanted| named.iter().filter(|((role, _), _)| *role == wanted).min();
    [0, 1, 2].map(|role| best(role).map(|&(_, column)| column))
}

pub fn is_feature_list(text: &str) -> bool {
    text.contains(';') && !text.contains("; ")
}

pub fn looks_like_tags(text: &str) -> bool {
    text.contains(';') || text.contains(char::is_uppercase) && !text.contains(char::is_lowercase)
}

/// Whether a row that uses a heading's word is data all the same, as `word words N;PL` is.
pub fn is_attested_row(record: &Record, roles: [usize; 3]) -> bool {
    let [lemma, form, features] = roles.map(|column| record.get(column));
    let stem = &lemma[..lemma.floor_char_boundary(4)];
    let is_one_tag =
        features.len() <= 4 && looks_like_tags(features) && role_of(features).is_none();
    form.contains(stem) || role_of(lemma).is_none() && (is_feature_list(features) || is_one_tag)
}

/// Whether two cells of a row have the same first letter, as most forms of a word do.
pub fn start_alike(row: &Record, one: usize, other: usize) -> bool {
    row.get(one).chars().next() == row.get(other).chars().next()
}

/// Whether the first row is unlike all the others, as a header in another language is.
pub fn is_strange_header(rows: &[Record], roles: [usize; 3]) -> bool {
    let [_, form, features] = roles.map(|column| rows[0].get(column));
    let recurs = |column| {
        rows[1..]
            .iter()
            .any(|row| row.get(column) == rows[0].get(column))
    };
    let others_have_tags = mostly(&rows[1..], |row| looks_like_tags(row.get(roles[2])));
    let others_recur = rows.len() > 4 && distinct(&rows[1..], roles[2]) * 2 < rows.len();
    (others_have_tags || others_recur)
        && !(looks_like_tags(features) || features.is_empty() || form.is_empty())
        && !(recurs(roles[0]) || recurs(roles[2]))
        && !start_alike(&rows[0], roles[0], roles[1])
}

pub fn mostly(rows: &[Record], holds: impl Fn(&Record) -> bool) -> bool {
    rows.iter().filter(|row| holds(row)).count() * 2 > rows.len()
}

pub fn distinct(rows: &[Record], column: usize) -> usize {
    HashSet::<&str>::from_iter(rows.iter().map(|row| row.get(column))).len()
}
