//! Settling the columns whose heading does not say enough, by how they vary within a word.
//!
//! `gender` is a fact about nouns, since each has one. It is a feature of adjectives, since each has
//! them all. If only a few words have two, they may be homonyms, and the user must say.

use std::hash::{BuildHasher, Hash, Hasher};

use datr_machine::notation::shortened;
use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::Reading;
use super::advice::{columns_option, option};
use crate::table::headings::Topic;
use crate::table::layout::Role;
use crate::table::marks::is_blank;
use crate::table::problem::{Problem, Warnings};
use crate::table::record::Record;

/// How one column varies in the whole sheet.
#[derive(Default)]
struct Variation {
    /// Those that have something in the column.
    words: usize,
    /// Those that have different things in it.
    varying_words: usize,
    /// The first row that only this column tells from an earlier one, and its lemma.
    clash: Option<(usize, String)>,
}

pub fn settle(reading: &mut Reading, warnings: &mut Warnings) -> Result<(), Problem> {
    let frame = reading.frame.clone();
    let unstated = || (frame.columns.iter().enumerate()).filter(|it| it.1.stated.is_none());
    for (index, column) in unstated() {
        if reading.roles[index] == Role::Id
            && !reading.is_wide
            && !is_id_of_words(reading, column.number)
        {
            reading.roles[index] = Role::LeftOut;
        }
    }
    let about = |topic| unstated().filter(move |it| it.1.topic == Some(topic));
    for (index, column) in [Topic::Inflectional, Topic::Lexical, Topic::Gloss]
        .into_iter()
        .flat_map(about)
    {
        if ![Role::Fact, Role::LeftOut].contains(&reading.roles[index]) {
            continue;
        }
        let (variation, heading) = (vary(reading, column.number), column.heading());
        let Some((row, lemma)) = variation.clash else {
            // The features already say which of its values each form has.
            if variation.varying_words * 2 > variation.words
                && !reading.is_wide
                && column.topic == Some(Topic::Lexical)
            {
                reading.roles[index] = Role::LeftOut;
            }
            continue;
        };
        let problem = |outcome: &str| {
            let message = format!(
                "`{}` has another `{}` in an earlier row{outcome}",
                shortened(&lemma),
                shortened(&heading)
            );
            Problem::new(&frame.sheet.name, message).at(row, column.number)
        };
        let homonyms = format!(
            "if they are different words, give {}",
            option("id", &heading)
        );
        if column.topic == Some(Topic::Gloss)
            || reading.is_wide && reading.column(Role::Cell).is_none()
        {
            warnings.push(problem(", and both are read as one word").help(homonyms));
            continue;
        }
        reading.roles[index] = Role::Features;
        let is_usual = variation.varying_words > 1 && variation.varying_words * 2 > variation.words;
        if !is_usual && column.topic == Some(Topic::Lexical) {
            let (features, keep) = (columns_option(reading), option("keep", &heading));
            let help = format!(
                "{homonyms}; if it is a feature of the forms, give {features}; if one word has both, give {keep}"
            );
            return Err(problem("").help(help));
        }
    }
    Ok(())
}

/// Rows are remembered by their hashes, so that a large sheet needs little memory.
fn hash(hasher: &DefaultHashBuilder, row: &Record, columns: &[usize]) -> u64 {
    let mut state = hasher.build_hasher();
    columns.iter().for_each(|&it| row.get(it).hash(&mut state));
    state.finish()
}

fn vary(reading: &Reading, column: usize) -> Variation {
    let word = reading.numbers(&[Role::Lemma, Role::Id]);
    let cell = reading.numbers(&[Role::Lemma, Role::Id, Role::Features]);
    let (hasher, mut found) = (DefaultHashBuilder::default(), Variation::default());
    let (mut words, mut cells) = (HashMap::<u64, _>::new(), HashMap::<_, u64>::new());
    let form_columns = reading.numbers(&[Role::Cell]);
    reading.frame.scan(usize::MAX, |row| {
        if is_blank(row.get(column)) || row.cell(word[0]).is_none() {
            return;
        }
        let [word_key, cell_key, value] =
            [&word[..], &cell, &[column]].map(|it| hash(&hasher, row, it));
        let (first, varies) = words.entry(word_key).or_insert((value, false));
        *varies |= *first != value;
        // In a wide table, the rows of a noun and a verb fill different columns.
        let filled = row.cells.iter().map(|cell| cell.column);
        let filled = filled.filter(|it| form_columns.binary_search(it).is_ok());
        let mut keys = filled
            .chain(form_columns.is_empty().then_some(0))
            .map(|it| (cell_key, it));
        if found.clash.is_none() && keys.any(|key| *cells.entry(key).or_insert(value) != value) {
            found.clash = Some((row.row, row.get(word[0]).to_owned()));
        }
    });
    found.words = words.len();
    found.varying_words = words.values().filter(|word| word.1).count();
    found
}

/// In a long table, `id` may also number the rows.
fn is_id_of_words(reading: &Reading, id: usize) -> bool {
    // A table of predictions may have just one row for each word.
    if reading.frame.is_predicted() {
        return true;
    }
    let word = reading.numbers(&[Role::Lemma, Role::Id]);
    let cell = reading.numbers(&[Role::Lemma, Role::Id, Role::Features]);
    let (hasher, mut is_optional) = (DefaultHashBuilder::default(), false);
    let (mut words, mut cells) = (HashSet::<u64>::new(), HashSet::<u64>::new());
    reading.frame.scan(usize::MAX, |row| {
        is_optional |= row.cell(id).is_none() && row.cells.len() > 2;
        if row.cell(id).is_some() {
            words.insert(hash(&hasher, row, &word));
            cells.insert(hash(&hasher, row, &cell));
        }
    });
    let (words, cells) = (words.len(), cells.len());
    words * 4 <= cells * 3 || is_optional && words < cells
}
