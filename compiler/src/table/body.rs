//! What every layout has: perhaps a title, a header, and rows that keep to its columns.

use datr_machine::notation::shortened;

use super::marks::is_spreadsheet_error;
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::sheet::Sheet;

pub const NO_TABLE: &str = "this sheet holds no table, so it is left out";

/// Which rows and columns hold data.
pub struct Body<'a> {
    pub first_row: usize,
    /// In order. A cell in any other column is an error.
    pub columns: Vec<usize>,
    pub header: Option<Record<'a>>,
    /// Whether comments are passed over. In a word list, `#` may start a name.
    pub has_comments: bool,
}

impl<'a> Body<'a> {
    pub fn under(header: &Record<'a>) -> Self {
        Self {
            first_row: header.row + 1,
            columns: header.cells.iter().map(|cell| cell.column).collect(),
            header: Some(header.clone()),
            has_comments: false,
        }
    }

    /// Visits each row of data, and says how much of the sheet has been read.
    pub fn for_each_row<E: From<Problem>>(
        &self,
        sheet: &Sheet,
        mut visit: impl FnMut(&Record, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut rows, mut record, mut previous) = (sheet.rows(), Record::default(), 0);
        while rows.read(&mut record)? {
            let follows_gap = previous >= self.first_row && record.row > previous + 1;
            previous = record.row;
            let is_data =
                record.row >= self.first_row && !(self.has_comments && is_comment(&record));
            if is_data && !self.repeats_header(&record, follows_gap)? {
                self.check_columns(&record)?;
                visit(&record, rows.done())?;
            }
        }
        Ok(())
    }

    /// Tables that were joined have the header again.
    fn repeats_header(&self, record: &Record, follows_gap: bool) -> Result<bool, Problem> {
        let Some(header) = &self.header else {
            return Ok(false);
        };
        if header.texts().next() != record.texts().next() {
            return Ok(false);
        }
        let is_same = header.texts().eq(record.texts());
        // The word `word` may be in a table, but its forms start alike.
        let start = |text: &str| text.chars().next();
        let first = start(record.text(&record.cells[0]));
        let is_word = record.texts().skip(1).any(|(_, text)| start(text) == first);
        if follows_gap && !is_same && !is_word {
            return Err(second_table(record));
        }
        Ok(is_same)
    }

    fn check_columns(&self, record: &Record) -> Result<(), Problem> {
        for (column, text) in record.texts() {
            if self.columns.binary_search(&column).is_ok()
                || column < self.columns[0] && is_row_number(text)
            {
                continue;
            }
            let (text, count) = (shortened(text), self.columns.len());
            let (message, help) = match self.header {
                Some(_) => (
                    format!("`{text}` is in a column with no heading"),
                    "give the column a heading",
                ),
                None => (
                    format!("`{text}` is outside the table's {count} columns"),
                    "say what every column holds, as in `--columns lemma,form,features,-`",
                ),
            };
            let help =
                format!("{help}; in CSV, a cell that holds the separator needs double quotes");
            return Err(record.problem_at(column, message).help(help));
        }
        Ok(())
    }
}

/// R and pandas number the rows, in a first column with no heading.
pub fn is_row_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn second_table(header: &Record) -> Problem {
    (header.problem("a second table seems to start here, under another header"))
        .help("give each table its own file or sheet")
}

/// A word may start with `#` too, but then so do its forms, or no space follows.
pub fn is_comment(record: &Record) -> bool {
    let first = record.text(&record.cells[0]);
    first.starts_with('#')
        && (record.cells.len() < 3 || first.trim_start_matches('#').starts_with(' '))
        && !is_spreadsheet_error(first)
        && !record
            .texts()
            .skip(1)
            .any(|(_, text)| text.starts_with('#'))
}

/// The first row with so many cells.
pub fn start_of_table(sample: &[Record], cells: usize) -> Option<usize> {
    (sample.iter()).position(|record| record.cells.len() >= cells && !is_comment(record))
}

/// Warns of rows above a header that may be more than a title.
pub fn pass_over_title(above: &[Record], header: &Record, warnings: &mut Warnings) {
    for record in above {
        let is_group =
            record.row + 1 == header.row && record.cells[0].column > header.cells[0].column;
        if (is_group || record.cells.len() >= header.cells.len().min(3)) && !is_comment(record) {
            let message = "this row is above the header, so it is left out";
            warnings.count(message, |message| record.problem(message));
        }
    }
}
