//! The rows of a table, stored compactly as they arrive.

use datr_machine::notation::normalize;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::error::{
    ImportError, MAX_CELL_BYTES, MAX_CELLS, MAX_ROWS, MAX_TABLE_BYTES, MAX_TEXT_BYTES, within,
};

/// Ends each feature in the text of a cell. No row may hold it.
const END_OF_FEATURE: char = '\r';

type Texts = IndexSet<Box<str>, DefaultHashBuilder>;

#[derive(Clone, Copy)]
pub struct Row {
    pub lemma: u32,
    pub cell: u32,
    start: u32,
    end: u32,
}

#[derive(Default)]
pub struct Rows {
    pub list: Vec<Row>,
    lemmas: Texts,
    cells: Texts,
    forms: String,
    lemma_bytes: usize,
    /// Reused for each row's features.
    cell: String,
}

impl Rows {
    /// A row that is refused leaves no trace.
    pub fn add<'a>(
        &mut self,
        lemma: &str,
        features: impl IntoIterator<Item = &'a str>,
        form: &str,
    ) -> Result<(), ImportError> {
        let (mut lemma_buffer, mut buffer) = (String::new(), String::new());
        self.cell.clear();
        for feature in features {
            self.cell.push_str(checked(feature, &mut buffer)?);
            self.cell.push(END_OF_FEATURE);
            let size = self.cell.len();
            within(size, MAX_CELL_BYTES, "these features take", "bytes")?;
        }
        if self.cell.is_empty() {
            return Err(ImportError::NoFeatures);
        }
        let lemma = checked(lemma, &mut lemma_buffer)?;
        let form = checked(form, &mut buffer)?;
        within(lemma.len(), MAX_TEXT_BYTES, "this lemma has", "bytes")?;
        within(form.len(), MAX_TEXT_BYTES, "this form has", "bytes")?;
        within(self.list.len() + 1, MAX_ROWS, "the table has", "rows")?;
        let bytes = self.forms.len() + self.lemma_bytes + lemma.len() + form.len();
        within(bytes, MAX_TABLE_BYTES, "the table has", "bytes of text")?;

        let cell = match self.cells.get_index_of(self.cell.as_str()) {
            Some(cell) => cell,
            None => {
                let (count, unit) = (self.cells.len() + 1, "different sets of features");
                within(count, MAX_CELLS, "the table has", unit)?;
                self.cells.insert_full(self.cell.as_str().into()).0
            }
        };
        let lemma = self.lemmas.get_index_of(lemma).unwrap_or_else(|| {
            self.lemma_bytes += lemma.len();
            self.lemmas.insert_full(lemma.into()).0
        });
        let start = self.forms.len() as u32;
        self.forms.push_str(form);
        self.list.push(Row {
            lemma: lemma as u32,
            cell: cell as u32,
            start,
            end: self.forms.len() as u32,
        });
        Ok(())
    }

    pub fn lemma(&self, row: Row) -> &str {
        &self.lemmas[row.lemma as usize]
    }

    pub fn form(&self, row: Row) -> &str {
        &self.forms[row.start as usize..row.end as usize]
    }

    /// The alphabetical place of each lemma, by the number that rows have for it.
    pub fn lemma_ranks(&self) -> Vec<u32> {
        let mut order: Vec<usize> = (0..self.lemmas.len()).collect();
        order.sort_by_cached_key(|&lemma| (self.lemmas[lemma].to_lowercase(), &self.lemmas[lemma]));
        let mut ranks = vec![0; order.len()];
        for (rank, lemma) in (0..).zip(order) {
            ranks[lemma] = rank;
        }
        ranks
    }

    /// The features of each cell, by the number that rows have for it.
    pub fn cells(&self) -> impl Iterator<Item = Vec<&str>> {
        (self.cells.iter()).map(|cell| cell.split_terminator(END_OF_FEATURE).collect())
    }

    /// Pieces of text that hold every lemma and form between them.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (self.lemmas.iter().map(|lemma| &**lemma)).chain([self.forms.as_str()])
    }
}

fn checked<'a>(text: &'a str, buffer: &'a mut String) -> Result<&'a str, ImportError> {
    if text.contains('\r') {
        return Err(ImportError::CarriageReturn);
    }
    Ok(normalize(text, buffer))
}
