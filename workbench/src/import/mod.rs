//! From the rows of a table to a theory.

#[allow(dead_code)]
mod error;
#[allow(dead_code)]
mod rows;

use std::collections::{BTreeMap, BTreeSet};

use datr_vm::internal::notation::quoted;

pub use error::ImportError;
use rows::Rows;

/// Collects rows of lemma, features and form, and writes a theory that gives exactly those rows.
#[derive(Default)]
pub struct Importer {
    rows: Rows,
}

/// A theory made from a table, and how large it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The theory, as DATR source.
    pub source: String,
    /// Its entries: one for each lemma in each part of speech.
    pub words: usize,
    /// The nodes that words inherit from, the parts of speech among them.
    pub classes: usize,
    /// The words that state a form, a stem or a gap that their class does not give them.
    pub exceptions: usize,
    /// The distinct rows of the table.
    pub rows: usize,
}

impl Importer {
    /// An importer with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a row. Its text is brought to NFC, and a repeated row counts once.
    ///
    /// After an error the importer is as it was before the call.
    pub fn add<'a>(
        &mut self,
        lemma: &str,
        features: impl IntoIterator<Item = &'a str>,
        form: &str,
    ) -> Result<(), ImportError> {
        self.rows.add(lemma, features, form)
    }

    /// Writes the theory. `progress` is told now and then how much of how much work is done.
    pub fn finish(self, mut progress: impl FnMut(u64, u64)) -> Result<Imported, ImportError> {
        if self.rows.list.is_empty() {
            return Err(ImportError::NoRows);
        }
        let path = |cell: Vec<&str>| cell.into_iter().map(quoted).collect::<Vec<_>>().join(" ");
        let paths: Vec<String> = self.rows.cells().map(path).collect();
        let mut words: BTreeMap<&str, BTreeMap<&str, BTreeSet<String>>> = BTreeMap::new();
        for &row in &self.rows.list {
            let cells = words.entry(self.rows.lemma(row)).or_default();
            let forms = cells.entry(&paths[row.cell as usize]).or_default();
            forms.insert(quoted(self.rows.form(row)));
        }
        let mut source =
            "% datrc: dialect keller\n% datrc: lemma <lemma>\n% datrc: variants |\n".to_owned();
        source += &format!("#show <{}>.\n", paths.join("> <"));
        let mut rows = 0;
        for (number, (lemma, cells)) in words.iter().enumerate() {
            source += &format!("Word{number}:\n    <lemma> == {}", quoted(lemma));
            for (path, forms) in cells {
                rows += forms.len();
                let forms = Vec::from_iter(forms.iter().map(String::as_str)).join(" | ");
                source += &format!("\n    <{path}> == {forms}\n    <{path} $more> == UNDEF");
            }
            source += ".\n";
        }
        progress(1, 1);
        Ok(Imported {
            source,
            words: words.len(),
            classes: 0,
            exceptions: words.len(),
            rows,
        })
    }
}
