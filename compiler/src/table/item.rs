//! What a table says about its words.

use super::problem::Problem;

/// One form of a word, and where the table has it. Its text is trimmed and in NFC.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Form<'a> {
    /// The word's citation form.
    pub lemma: &'a str,
    /// What tells the word from others with its lemma: its cell in the id column, if that is filled.
    pub id: Option<&'a str>,
    /// The features of the cell, in the order written.
    pub features: &'a [String],
    /// What the table has between those features: `;`, a space, or `.` as in `acc.sg`.
    /// It is a space if there is only one.
    pub separator: char,
    /// The form itself.
    pub text: &'a str,
    /// Whether the row may be one that `datrc dump` or `query` wrote: the name of a node in place
    /// of the lemma, a whole path, and a whole value with something between its atoms.
    pub is_theorem: bool,
    /// As in [`Problem::file`].
    pub file: &'a str,
    /// Counted from 1. In a text file it is the line.
    pub row: usize,
    /// Counted from 1.
    pub column: usize,
    /// How far the reading has got, as a part and the whole.
    pub progress: (usize, usize),
}

impl Form<'_> {
    /// An error or a warning about this form, with its place.
    pub fn problem(&self, message: &str) -> Problem {
        Problem::new(self.file, message).at(self.row, self.column)
    }
}

/// One thing that a table says about a word. The facts of a row come before its forms.
///
/// An empty cell and `#MISSING#` say nothing: that form has not been collected.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Item<'a> {
    /// The word has this form.
    Form(Form<'a>),
    /// The word has no form in this cell, as `#DEF#` or a dash says. The text is empty.
    Gap(Form<'a>),
    /// Something else about the word: a path such as `gloss` in `features`, and its value in
    /// `text`. Each row of the word may repeat it, or give another value.
    Fact(Form<'a>),
    /// The row names the word, and has neither a form nor a gap. Features and text are empty.
    Word(Form<'a>),
}

impl<'a> Item<'a> {
    /// What every kind of item has: the word, and the place in the table.
    pub fn form(&self) -> &Form<'a> {
        let (Self::Form(form) | Self::Gap(form) | Self::Fact(form) | Self::Word(form)) = self;
        form
    }
}
