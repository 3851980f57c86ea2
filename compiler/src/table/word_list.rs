//! Tables that list words for `#load`: a node in each row, and a path for each column.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use datr_machine::notation::shortened;

use super::body::{Body, NO_TABLE, is_row_number, pass_over_title, start_of_table};
use super::features::split_path;
use super::headings::{is_parent_heading, is_word_list_heading};
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::sheet::Sheet;
use crate::limits::{MAX_NODE_NAME_BYTES, MAX_SOURCE_BYTES};

const EXAMPLE: &str = "a word list starts with a row such as `word,class,mor root`";

/// What the cells of a column are.
pub enum Heading {
    Node,
    Parent,
    Path(Vec<String>),
}

type Header<'a> = (Body<'a>, BTreeMap<usize, Heading>);

/// One sheet.
pub struct WordList {
    pub name: String,
    /// For messages to quote: the file, or a sheet written out with a line for each row.
    pub text: Arc<String>,
    headings: BTreeMap<usize, Heading>,
    values: String,
    /// A column, a stretch of `values`, and one of `text`.
    cells: Vec<(usize, Range<usize>, Range<usize>)>,
}

impl WordList {
    /// About how many bytes its sentences would take as source.
    pub fn size(&self) -> usize {
        let sizes = self
            .headings
            .iter()
            .map(|(&column, heading)| match heading {
                Heading::Path(path) => (column, path.iter().map(|atom| atom.len() + 1).sum()),
                _ => (column, 0),
            });
        let paths = BTreeMap::<usize, usize>::from_iter(sizes);
        let cells = self
            .cells
            .iter()
            .map(|(column, ..)| paths[column] + "<> == ".len());
        cells.fold(self.values.len(), usize::saturating_add)
    }

    /// Each cell that is not empty, with its place in `text`. Every row starts with its node.
    pub fn cells(&self) -> impl Iterator<Item = (&Heading, &str, Range<usize>)> {
        self.cells.iter().map(|(column, value, written)| {
            (
                &self.headings[column],
                &self.values[value.clone()],
                written.clone(),
            )
        })
    }
}

pub fn read(sheets: &[Sheet], warnings: &mut Warnings) -> Result<Vec<WordList>, Problem> {
    let mut plans = read_headers(sheets, warnings)?;
    // Beside a sheet that is plainly a word list, one that is not holds notes.
    let is_plain = |body: &Body| body.header.as_ref().is_some_and(is_plain_header);
    if plans.iter().any(|(_, (body, _))| is_plain(body)) {
        for (sheet, _) in plans.extract_if(.., |(_, (body, _))| !is_plain(body)) {
            let message = "this sheet has no column `class` or `<path>`, so it is left out";
            warnings.push(Problem::new(&sheet.name, message));
        }
    }
    let read = |(sheet, (body, headings))| read_rows(sheet, &body, headings, warnings);
    plans.into_iter().map(read).collect()
}

/// A narrow sheet without a header holds notes.
fn read_headers<'a>(
    sheets: &'a [Sheet],
    warnings: &mut Warnings,
) -> Result<Vec<(&'a Sheet, Header<'a>)>, Problem> {
    let (mut headers, mut notes) = (Vec::new(), Vec::new());
    for sheet in sheets {
        let sample = sheet.sample(|_| true)?;
        match (!sample.is_empty()).then(|| read_header(&sample, warnings)) {
            None => {}
            Some(Ok(header)) => headers.push((sheet, header)),
            Some(Err(problem)) if sample.iter().all(|row| row.cells.len() < 3) => {
                notes.push(problem)
            }
            Some(Err(problem)) => return Err(problem),
        }
    }
    if headers.is_empty() && !notes.is_empty() {
        return Err(notes.swap_remove(0));
    }
    for Problem { file, .. } in notes {
        warnings.push(Problem::new(&file, NO_TABLE));
    }
    Ok(headers)
}

fn is_plain_header(record: &Record) -> bool {
    record
        .texts()
        .skip(1)
        .any(|(_, text)| is_word_list_heading(text))
}

/// The first row of several cells, unless a wider one below is plainly the header.
fn find_header(sample: &[Record]) -> Option<usize> {
    let is_widest = |&index: &usize| {
        let width = sample[index].cells.len();
        sample[..index]
            .iter()
            .all(|above| above.cells.len() < width)
    };
    let plain = sample.iter().position(is_plain_header).filter(is_widest);
    plain.or_else(|| start_of_table(sample, 2))
}

fn read_header<'a>(sample: &[Record<'a>], warnings: &mut Warnings) -> Result<Header<'a>, Problem> {
    let one_column = || sample[0].problem("there is only one column").help(EXAMPLE);
    let index = find_header(sample).ok_or_else(one_column)?;
    let (header, rows) = (&sample[index], &sample[index + 1..]);
    let recurs = |(column, text)| rows.iter().any(|row| row.get(column) == text);
    if !is_plain_header(header) && header.texts().skip(1).any(recurs) {
        return Err(header
            .problem("this row seems to be a word, not a header")
            .help(EXAMPLE));
    }
    pass_over_title(&sample[..index], header, warnings);
    let mut body = Body::under(header);
    // The first column needs no heading.
    let firsts = rows
        .iter()
        .filter_map(|row| row.texts().find(|(_, text)| !is_row_number(text)));
    if let Some((column, _)) = firsts.min().filter(|first| first.0 < body.columns[0]) {
        body.columns.insert(0, column);
    }
    if is_parent_heading(header.get(body.columns[0])) {
        let message = "the first column must name the nodes, not their parents";
        return Err(header.problem_at(body.columns[0], message).help(EXAMPLE));
    }
    let mut headings = BTreeMap::from([(body.columns[0], Heading::Node)]);
    let mut seen = hashbrown::HashSet::new();
    for cell in header
        .cells
        .iter()
        .filter(|cell| cell.column > body.columns[0])
    {
        let text = header.value(cell, warnings)?;
        let path = (!is_parent_heading(text)).then(|| split_path(text));
        if !seen.insert(path.clone()) {
            let message = format!(
                "`{}` heads the same path as an earlier column",
                shortened(text)
            );
            return Err(header.problem_at(cell.column, message));
        }
        headings.insert(cell.column, path.map_or(Heading::Parent, Heading::Path));
    }
    Ok((body, headings))
}

fn read_rows(
    sheet: &Sheet,
    body: &Body,
    headings: BTreeMap<usize, Heading>,
    warnings: &mut Warnings,
) -> Result<WordList, Problem> {
    let (mut values, mut cells, mut copy) = (String::new(), Vec::new(), Transcript::default());
    body.for_each_row(sheet, |record, _| {
        check_name(record, body.columns[0], warnings)?;
        for cell in record
            .cells
            .iter()
            .filter(|cell| cell.column >= body.columns[0])
        {
            let (start, value) = (values.len(), record.value(cell, warnings)?);
            let written = match sheet.text() {
                Some(_) => cell.written.clone(),
                None => copy.add(record, value)?,
            };
            values.push_str(value);
            cells.push((cell.column, start..values.len(), written));
        }
        Ok(())
    })?;
    Ok(WordList {
        name: sheet.name.clone(),
        text: sheet.text().map_or(Arc::new(copy.text), Arc::clone),
        headings,
        values,
        cells,
    })
}

fn check_name(record: &Record, column: usize, warnings: &mut Warnings) -> Result<(), Problem> {
    let here = |message: &str| record.problem_at(column, message);
    match record.get(column).len() {
        0 => return Err(here("this row names no node")),
        1..=MAX_NODE_NAME_BYTES => {}
        _ => {
            return Err(here(&format!(
                "this name is longer than the limit of {MAX_NODE_NAME_BYTES} bytes"
            )));
        }
    }
    if record
        .cells
        .last()
        .is_some_and(|last| last.column == column)
    {
        warnings.count("this row has a name and nothing else", here);
    }
    Ok(())
}

/// A sheet as text, in which line and row have the same number.
#[derive(Default)]
struct Transcript {
    text: String,
    line_breaks: usize,
}

impl Transcript {
    fn add(&mut self, record: &Record, value: &str) -> Result<Range<usize>, Problem> {
        let breaks = record.row - 1 - self.line_breaks;
        if (self.text.len() + value.len()).saturating_add(breaks) > MAX_SOURCE_BYTES {
            let limit = MAX_SOURCE_BYTES >> 20;
            return Err(record.problem(format!("this sheet is past the size limit of {limit} MiB")));
        }
        self.line_breaks += breaks;
        match breaks {
            0 => self.text.push_str(" | "),
            _ => self.text.extend(std::iter::repeat_n('\n', breaks)),
        }
        let start = self.text.len();
        self.text.push_str(&value.replace('\n', " "));
        Ok(start..self.text.len())
    }
}
