//! What was understood of a sheet, as plain data.

use std::fmt;

use datr_machine::notation::shortened;

use super::problem::Problem;
use crate::diagnostic::printable;

/// Of more columns with one role, the first few and the last are named.
const MAX_NAMED: usize = 6;

/// How one sheet is read. It displays as a few lines for people:
///
/// ```text
/// `nouns.csv` has a row for each word
///     lemma:    `lemma`
///     facts:    `gloss`
///     cells:    `nom sg`, `nom pl`
///     example:  `hestar` is the `nom;pl` of `hestur`
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// As in [`Problem::file`].
    pub sheet: String,
    /// Whether it has a row for each word, and not one for each form.
    pub is_wide: bool,
    /// Whether its columns have headings.
    pub has_header: bool,
    /// From left to right, without the empty ones. All are left out of a sheet that holds notes.
    pub columns: Vec<Column>,
    /// The first few rows under any header, each with a text for each of `columns`.
    pub rows: Vec<Vec<String>>,
    /// One form from the first rows, as it is read.
    pub example: Option<Example>,
    /// Why the sheet is refused, if it is. The rest is then the best guess.
    pub refusal: Option<Problem>,
}

/// One column of a [`Layout`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Counted from 1.
    pub number: usize,
    /// It is empty if there is none. Two rows of headings are joined by a space.
    pub heading: String,
    /// What it holds.
    pub role: Role,
    /// Its first cell that is not empty.
    pub sample: String,
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The citation form of each row's word.
    Lemma,
    /// The one form of each row, in a long table.
    Form,
    /// Features of every form in the row. Several such columns are joined.
    Features,
    /// The forms of the cell that its heading names, in a wide table.
    Cell,
    /// Something about the word, such as its gloss. The heading gives the path.
    Fact,
    /// What tells words with one lemma apart.
    Id,
    /// Nothing that is read.
    LeftOut,
}

/// A form of a word, to show how a table is read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The word.
    pub lemma: String,
    /// The cell.
    pub features: Vec<String>,
    /// What the word has in that cell.
    pub form: String,
}

impl Role {
    /// Every role.
    pub const ALL: &[Self] = &[
        Self::Lemma,
        Self::Id,
        Self::Fact,
        Self::Features,
        Self::Form,
        Self::Cell,
        Self::LeftOut,
    ];

    /// Its name in [`Columns`](super::Columns).
    pub fn name(self) -> &'static str {
        match self {
            Self::Lemma => "lemma",
            Self::Form => "form",
            Self::Features => "features",
            Self::Cell => "cell",
            Self::Fact => "fact",
            Self::Id => "id",
            Self::LeftOut => "-",
        }
    }
}

fn quoted(text: &str) -> String {
    format!("`{}`", printable(&shortened(text)))
}

impl Column {
    fn label(&self) -> String {
        match self.heading.is_empty() {
            true => format!("column {}", self.number),
            false => quoted(&self.heading),
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.columns.iter().all(|it| it.role == Role::LeftOut) {
            return write!(out, "`{}` is left out", self.sheet);
        }
        let unit = if self.is_wide { "word" } else { "form" };
        write!(out, "`{}` has a row for each {unit}", self.sheet)?;
        if !self.has_header {
            write!(out, ", and no header")?;
        }
        for &role in Role::ALL {
            let columns = self.columns.iter().filter(|it| it.role == role);
            let mut labels = Vec::from_iter(columns.map(Column::label));
            let (count, mut total) = (labels.len(), String::new());
            if count > MAX_NAMED {
                labels.splice(MAX_NAMED - 2..count - 1, ["…".to_owned()]);
                total = format!(" ({count} columns)");
            }
            let name = match (role, count) {
                (_, 0) => continue,
                (Role::LeftOut, _) => "left out:".to_owned(),
                (Role::Cell | Role::Fact, 2..) => format!("{}s:", role.name()),
                _ => format!("{}:", role.name()),
            };
            write!(out, "\n    {name:9} {}{total}", labels.join(", "))?;
        }
        match &self.example {
            Some(example) => write!(out, "\n    example:  {example}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Example {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [form, cell, lemma] = [&self.form, &self.features.join(";"), &self.lemma];
        let [form, cell, lemma] = [form, cell, lemma].map(|text| quoted(text));
        write!(out, "{form} is the {cell} of {lemma}")
    }
}
