//! The rows of a table, stored compactly as they arrive.

use datr_machine::notation::normalize;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::cells::CellId;
use super::error::{
    ImportError, MAX_CELL_BYTES, MAX_CELLS, MAX_ROWS, MAX_TABLE_BYTES, MAX_TEXT_BYTES, within,
};
use super::facts::Facts;

/// Ends each feature in the text of a cell, and parts a lemma from its id. No row may hold it.
const SEPARATOR: char = '\r';

pub type Texts = IndexSet<Box<str>, DefaultHashBuilder>;
/// A lemma, with its id if it has one.
pub type WordKey = u32;

#[derive(Clone, Copy)]
pub struct Row {
    pub word: WordKey,
    /// As it was first seen, until `renumber_cells`.
    pub cell: CellId,
    start: u32,
    end: u32,
}

/// A word as a row names it.
#[derive(Clone, Copy)]
pub struct Headword<'a> {
    pub lemma: &'a str,
    pub id: Option<&'a str>,
}

#[derive(Default)]
pub struct Rows {
    pub list: Vec<Row>,
    pub facts: Facts,
    /// How many more forms have their features written as in `acc.sg` than as in `ACC;SG`.
    pub lead_of_full_stops: i64,
    /// The cells that the table marks as having no form. Sorted by `sort_words`.
    real_gaps: Vec<(WordKey, CellId)>,
    words: Texts,
    cells: Texts,
    forms: String,
    word_bytes: usize,
    /// Reused for each row's features.
    cell: String,
}

impl Rows {
    /// A row that is refused leaves no trace.
    pub fn add<'a>(
        &mut self,
        word: Headword,
        features: impl IntoIterator<Item = &'a str>,
        form: &str,
    ) -> Result<Row, ImportError> {
        let buffer = &mut String::new();
        let form = checked(form, "this form has", buffer)?;
        self.require_room(form)?;
        let (word, cell) = self.number(word, features)?;
        let row = self.store(word, cell, form)?;
        self.list.push(row);
        Ok(row)
    }

    pub fn add_real_gap<'a>(
        &mut self,
        word: Headword,
        features: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), ImportError> {
        let gap = self.number(word, features)?;
        self.real_gaps.push(gap);
        Ok(())
    }

    pub fn add_fact(
        &mut self,
        word: Headword,
        path: &[String],
        value: &str,
    ) -> Result<(), ImportError> {
        let owned = |text| Ok(checked(text, "this fact has", &mut String::new())?.to_owned());
        let path = path.iter().map(|atom| owned(atom));
        let (path, value) = (path.collect::<Result<_, ImportError>>()?, owned(value)?);
        let word = self.add_word(word)?;
        self.facts.add(word, path, &value);
        Ok(())
    }

    pub fn add_word(&mut self, Headword { lemma, id }: Headword) -> Result<WordKey, ImportError> {
        let (buffer, with_id) = (&mut String::new(), &mut String::new());
        let mut key = checked(lemma, "this lemma has", buffer)?;
        if let Some(id) = id {
            *with_id = format!("{key}{SEPARATOR}");
            with_id.push_str(checked(id, "this id has", &mut String::new())?);
            key = with_id;
        }
        if let Some(word) = self.words.get_index_of(key) {
            return Ok(word as WordKey);
        }
        self.require_room(key)?;
        self.word_bytes += key.len();
        Ok(self.words.insert_full(key.into()).0 as WordKey)
    }

    fn number<'a>(
        &mut self,
        word: Headword,
        features: impl IntoIterator<Item = &'a str>,
    ) -> Result<(WordKey, CellId), ImportError> {
        let mut buffer = String::new();
        self.cell.clear();
        for feature in features {
            (self.cell).push_str(checked(feature, "these features take", &mut buffer)?);
            self.cell.push(SEPARATOR);
            let size = self.cell.len();
            within(size, MAX_CELL_BYTES, "these features take", "bytes")?;
        }
        if self.cell.is_empty() {
            return Err(ImportError::NoFeatures);
        }
        let known = self.cells.get_index_of(self.cell.as_str());
        let count = self.cells.len() + usize::from(known.is_none());
        within(
            count,
            MAX_CELLS,
            "the table has",
            "different sets of features",
        )?;
        let word = self.add_word(word)?;
        let cell = known.unwrap_or_else(|| self.cells.insert_full(self.cell.as_str().into()).0);
        Ok((word, cell as CellId))
    }

    fn require_room(&self, text: &str) -> Result<(), ImportError> {
        within(self.list.len() + 1, MAX_ROWS, "the table has", "rows")?;
        let bytes = self.forms.len() + self.word_bytes + text.len();
        within(bytes, MAX_TABLE_BYTES, "the table has", "bytes of text")
    }

    /// Keeps the text of a form, for a row that the caller puts where it belongs.
    pub fn store(&mut self, word: WordKey, cell: CellId, form: &str) -> Result<Row, ImportError> {
        // The numbers of a row hold twice the limit, so the word that came with it cannot matter.
        within(
            self.forms.len(),
            MAX_TABLE_BYTES,
            "the table has",
            "bytes of text",
        )?;
        let start = self.forms.len() as u32;
        self.forms.push_str(form);
        let end = self.forms.len() as u32;
        Ok(Row {
            word,
            cell,
            start,
            end,
        })
    }

    /// Gives each cell its final number. One that only has gaps has none.
    pub fn renumber_cells(&mut self, numbers: &[Option<CellId>]) {
        let number = |cell: CellId| numbers[cell as usize];
        (self.list.iter_mut()).for_each(|row| row.cell = number(row.cell).unwrap_or_default());
        (self.facts.list.iter_mut()).for_each(|fact| fact.beside = fact.beside.and_then(number));
        let gaps = self.real_gaps.iter();
        self.real_gaps = Vec::from_iter(gaps.filter_map(|gap| Some((gap.0, number(gap.1)?))));
    }

    /// Takes rows without an id for those of the one word that has their lemma and an id, since
    /// only some of the tables may have ids. Returns the words that remain, in alphabetical order.
    pub fn sort_words(&mut self) -> Vec<WordKey> {
        let mut order = Vec::from_iter(0..self.words.len() as WordKey);
        order.sort_by_cached_key(|&word| {
            let (lemma, id) = (self.lemma(word), self.id(word));
            (lemma.to_lowercase(), lemma, id.map(str::len), id)
        });
        let mut merged = Vec::from_iter(0..self.words.len() as WordKey);
        for homonyms in order.chunk_by(|&one, &next| self.lemma(one) == self.lemma(next)) {
            if let &[without, with] = homonyms
                && self.id(without).is_none()
            {
                merged[without as usize] = with;
            }
        }
        let merge = |word: &mut WordKey| *word = merged[*word as usize];
        self.list.iter_mut().for_each(|row| merge(&mut row.word));
        self.real_gaps.iter_mut().for_each(|gap| merge(&mut gap.0));
        self.real_gaps.sort_unstable();
        (self.facts.list.iter_mut()).for_each(|fact| merge(&mut fact.word));
        self.facts.list.sort_by_key(|fact| fact.word);
        order.retain(|&word| merged[word as usize] == word);
        order
    }

    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    pub fn lemma(&self, word: WordKey) -> &str {
        let key = &self.words[word as usize];
        key.split_once(SEPARATOR).map_or(key, |(lemma, _)| lemma)
    }

    pub fn id(&self, word: WordKey) -> Option<&str> {
        Some(self.words[word as usize].split_once(SEPARATOR)?.1)
    }

    pub fn form(&self, row: Row) -> &str {
        &self.forms[row.start as usize..row.end as usize]
    }

    pub fn is_real_gap(&self, word: WordKey, cell: CellId) -> bool {
        self.real_gaps.binary_search(&(word, cell)).is_ok()
    }

    /// The features of each cell, in the order in which they were first seen.
    pub fn cells(&self) -> impl Iterator<Item = Vec<&str>> {
        (self.cells.iter()).map(|cell| cell.split_terminator(SEPARATOR).collect())
    }

    /// Pieces of text that hold every lemma, form and fact between them.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let others = self.words.iter().chain(&self.facts.values);
        others.map(|text| &**text).chain([self.forms.as_str()])
    }
}

/// The text in NFC. `subject` says what it is, should it be too long.
fn checked<'a>(
    text: &'a str,
    subject: &str,
    buffer: &'a mut String,
) -> Result<&'a str, ImportError> {
    if text.contains('\r') {
        return Err(ImportError::CarriageReturn);
    }
    let text = normalize(text, buffer);
    within(text.len(), MAX_TEXT_BYTES, subject, "bytes")?;
    Ok(text)
}
