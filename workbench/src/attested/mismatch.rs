//! What the lexicon has in place of what a table attests.

use std::fmt;

use datr_compiler::table::Form;

use crate::text::visible;

/// An attested form that the lexicon gets wrong or lacks. It displays as `datrc check` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The table, as in [`Form::file`].
    pub file: String,
    /// Counted from 1.
    pub row: usize,
    /// Counted from 1.
    pub column: usize,
    /// The word.
    pub lemma: String,
    /// As in [`Form::id`].
    pub id: Option<String>,
    /// The cell, or the path of a fact.
    pub features: Vec<String>,
    /// What the table has. It is empty for a gap.
    pub form: String,
    /// What kind of thing that is.
    pub attested: Attested,
    /// What the nodes with this lemma give instead. It is empty if there are none.
    pub given: Vec<Given>,
}

/// What a table says about a cell or a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Attested {
    /// The word has this form.
    Form,
    /// The word has no form.
    Gap,
    /// The word has this gloss, gender or the like.
    Fact,
}

/// What one node has in a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Given {
    /// As DATR, such as `Ox:<pl>`.
    pub query: String,
    /// Each variant, up to a hundred. There are none if the query is undefined.
    pub forms: Vec<String>,
}

impl Mismatch {
    pub(super) fn new(form: &Form, attested: Attested, given: Vec<Given>) -> Self {
        Self {
            file: form.file.to_owned(),
            row: form.row,
            column: form.column,
            lemma: form.lemma.to_owned(),
            id: form.id.map(str::to_owned),
            features: form.features.to_vec(),
            form: form.text.to_owned(),
            attested,
            given,
        }
    }

    /// Whether the lexicon has no form in this cell, rather than a wrong one.
    pub fn is_missing(&self) -> bool {
        self.given.iter().all(|given| given.forms.is_empty())
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (kind, attested) = match self.attested {
            Attested::Form if self.is_missing() => ("missing form", &*self.form),
            Attested::Form => ("wrong form", &*self.form),
            Attested::Gap => ("wrong form", "no form"),
            Attested::Fact => ("wrong fact", &*self.form),
        };
        let Self {
            file, row, lemma, ..
        } = self;
        let id = (self.id.as_ref()).map_or(String::new(), |id| format!(" ({id})"));
        let heading = format!(
            "{file}:{row}: {kind}: {lemma}{id} {}",
            self.features.join(";")
        );
        write!(
            out,
            "{}\n    attested: {}",
            visible(&heading),
            visible(attested)
        )?;
        if self.given.is_empty() {
            write!(out, "\n    lexicon:  no word has this lemma")?;
        }
        for Given { query, forms } in &self.given {
            let line = match forms.is_empty() {
                true => format!("{query} is undefined"),
                false => format!("{}, from {query}", forms.join(" or ")),
            };
            write!(out, "\n    lexicon:  {}", visible(&line))?;
        }
        Ok(())
    }
}
