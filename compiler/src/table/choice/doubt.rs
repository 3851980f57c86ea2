//! How much speaks against a reading. A plain sign of a misreading counts 3 or 4.

use super::Reading;
use super::evidence::mean;
use super::first_row::{of_header, of_no_header};
use super::frame::Headed;
use crate::table::features::is_feature_list;
use crate::table::headings::role_of;
use crate::table::layout::Role;
use crate::table::record::Record;

/// The columns of a wide table that are looked at.
pub const MAX_CELLS: usize = 32;

pub fn of(reading: &Reading) -> f32 {
    let Some(lemma) = reading.column(Role::Lemma) else {
        return f32::INFINITY;
    };
    let frame = &reading.frame;
    let features = reading
        .columns(Role::Features)
        .map(|it| of_features(reading, it.number, lemma));
    let shape = match reading.column(Role::Form) {
        Some(form) if !reading.is_wide => of_long(reading, lemma, form),
        _ => of_wide(reading, lemma),
    };
    let first_row = match frame.header {
        Some(header) => of_header(reading, header, lemma),
        None => of_no_header(reading, lemma),
    };
    4.0 * frame.tag_likeness(lemma) + mean(features).unwrap_or(0.0) + shape + first_row
}

/// Features look like tags or serve many words, and are not like the words.
fn of_features(reading: &Reading, column: usize, lemma: usize) -> f32 {
    let frame = &reading.frame;
    let words = [Some(lemma), reading.column(Role::Form)]
        .into_iter()
        .flatten();
    let kinship = words
        .filter_map(|word| frame.kinship(word, column))
        .fold(0.0, f32::max);
    3.0 * (1.0 - frame.tag_likeness(column)) * (1.0 - frame.sharing(column, lemma)) + 4.0 * kinship
}

/// A form is like its lemma, belongs to no other, and is the only one in its cell.
fn of_long(reading: &Reading, lemma: usize, form: usize) -> f32 {
    let frame = &reading.frame;
    let unexplained = reading
        .columns(Role::LeftOut)
        .filter(|it| it.is_unexplained())
        .count();
    let unlikeness = 1.0 - frame.kinship(lemma, form).unwrap_or(0.5);
    let mut doubt = 3.0 * unlikeness
        + 4.0 * frame.tag_likeness(form)
        + 3.0 * frame.repetition(&reading.numbers(&[Role::Lemma, Role::Features]));
    if !reading.is_named {
        let [lemmas, forms] = frame.distinct([lemma, form]);
        doubt += unexplained as f32;
        // Of two columns of like words, that with fewer has the lemmas.
        let mut sharing = 2.0 * frame.sharing(form, lemma);
        if lemmas > forms {
            let excess = 1.0 + (lemmas - forms) * (12.0 / lemmas).min(1.3);
            doubt += excess.min(8.0) * (2.0 - 2.0 * unlikeness).min(1.0);
            sharing *= unlikeness;
        }
        // Of two columns that are unlike the lemmas, that with fewer has the features.
        let [forms_again, cells] =
            frame.distinct([form, reading.column(Role::Features).unwrap_or(0)]);
        doubt += sharing + 5.0 * unlikeness * f32::from(forms_again < cells && unlikeness > 0.7);
        doubt += match frame.header {
            Some(_) => 2.0 * unlikeness + 6.0 * lacking_features(reading, form),
            None => of_order(reading, lemma, form, lemmas < forms),
        };
        // This only orders readings that are otherwise equal.
        doubt += 0.004 * reading.longer_lemmas();
    }
    doubt
}

/// The share of forms whose rows have no features.
fn lacking_features(reading: &Reading, form: usize) -> f32 {
    let features = reading.numbers(&[Role::Features]);
    let rows = reading
        .frame
        .rows
        .iter()
        .filter(|row| row.cell(form).is_some());
    mean(rows.map(|row| features.iter().all(|&it| row.cell(it).is_none()))).unwrap_or(0.0)
}

/// Without a header, UniMorph's order and that of a dump are the likeliest.
fn of_order(reading: &Reading, lemma: usize, form: usize, has_paradigms: bool) -> f32 {
    let (frame, features) = (&reading.frame, reading.column(Role::Features).unwrap_or(0));
    let is_theorem = |row: &&Record| {
        row.get(lemma).starts_with(char::is_uppercase) && !is_feature_list(row.get(features))
    };
    let has_nodes = |column| {
        let is_name = |text: &str| {
            text.starts_with(char::is_uppercase)
                && text.contains(char::is_lowercase)
                && !text.contains(' ')
        };
        frame.rows.iter().all(|row| is_name(row.get(column)))
    };
    if reading.is_like_tsv_dump() && frame.rows.iter().all(is_theorem) {
        0.0
    } else if !(lemma < form && form < features) {
        let is_elsewhere = has_nodes(frame.columns[0].number) && !has_nodes(lemma);
        2.0 + 2.0 * (1.0 - frame.kinship(lemma, form).unwrap_or(0.5))
            + 3.0 * f32::from(is_elsewhere)
    } else if has_paradigms {
        0.0
    } else {
        2.0 * reading.longer_lemmas().max(0.0)
    }
}

/// The cells hold forms, and a word has one row.
fn of_wide(reading: &Reading, lemma: usize) -> f32 {
    let frame = &reading.frame;
    let cells = Vec::from_iter(reading.columns(Role::Cell).take(MAX_CELLS));
    let kinships = || {
        cells
            .iter()
            .filter_map(|cell| frame.kinship(lemma, cell.number))
    };
    let kinship = match frame.header {
        Some(_) => kinships().reduce(f32::max),
        None => mean(kinships()),
    };
    let sharing = cells.iter().map(|cell| frame.sharing(cell.number, lemma));
    let sharing = sharing
        .filter(|_| frame.header.is_none())
        .fold(0.0, f32::max);
    let repeated = reading.repeated_words();
    3.0 * sharing
        + 3.0 * (1.0 - kinship.unwrap_or(0.5))
        + 4.0 * mean(cells.iter().map(|cell| frame.tag_likeness(cell.number))).unwrap_or(0.0)
        + 4.0 * repeated
        + 3.0 * (2.0 * repeated).min(1.0) * (1.0 - kinships().fold(1.0, f32::min))
}

impl Reading<'_, '_> {
    /// The share of rows of a wide table that are for the same word and features as an earlier one.
    pub fn repeated_words(&self) -> f32 {
        self.frame
            .repetition(&self.numbers(&[Role::Lemma, Role::Id, Role::Features, Role::Fact]))
    }

    /// The share of lemmas that are their form and more, less that of forms that are their lemma
    /// and more. It is high if the two columns have been mistaken for each other.
    pub fn longer_lemmas(&self) -> f32 {
        let [lemma, form] = [Role::Lemma, Role::Form].map(|role| self.column(role).unwrap_or(0));
        let pairs = self
            .frame
            .pairs(lemma, form)
            .filter(|(lemma, form)| lemma != form);
        mean(
            pairs.map(|(lemma, form)| {
                f32::from(lemma.contains(form)) - f32::from(form.contains(lemma))
            }),
        )
        .unwrap_or(0.0)
    }

    /// Whether anything shows that its features are no forms: they look like tags, or serve several
    /// words, or a word has several rows.
    pub fn shows_features(&self) -> bool {
        let (Some(lemma), Some(features)) = (self.column(Role::Lemma), self.column(Role::Features))
        else {
            return false;
        };
        let frame = &self.frame;
        frame.tag_likeness(features) > 0.4
            || frame.sharing(features, lemma) > 0.2
            || frame.repetition(&[lemma]) > 0.2
    }

    /// A cell of a wide table that is headed `form` or `features`, as only a long table's columns are.
    pub fn misplaced_heading(&self) -> Option<&Headed> {
        // Beside `lemma`, `word` is a form.
        let is_word = |it: &Headed| it.is_called("word");
        let has_word = self.columns(Role::Lemma).any(is_word);
        let is_misplaced = |it: &&Headed| {
            role_of(&it.heading())
                .is_some_and(|named| named.0 != Role::Lemma || has_word || is_word(it))
        };
        self.columns(Role::Cell)
            .find(is_misplaced)
            .filter(|_| self.frame.stated_wide.is_none())
    }
}
