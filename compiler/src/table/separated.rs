//! Text whose cells are parted by tabs, commas, semicolons or bars.

use std::sync::Arc;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::body::is_comment;
use super::headings::is_known_heading;
use super::limits::SAMPLE_ROWS;
use super::problem::Problem;
use super::record::{CellType, Record, trim};

/// What a `"` at the start of a cell means.
#[derive(Clone, Copy, PartialEq)]
enum Quotes {
    /// As in CSV: it must be closed.
    Strict,
    /// Between tabs, where the first row shows that its writer quotes freely.
    IfClosed,
    /// Between tabs, quotes that no writer would have needed are text.
    IfNeeded,
    /// UniMorph has no quoting. `dump` writes it with `\t`, `\n`, `\r` and `\\`.
    Never,
}

#[derive(Clone)]
pub struct Separated {
    pub text: Arc<String>,
    /// After any line such as `sep=;`.
    start: usize,
    separator: u8,
    quotes: Quotes,
}

impl Separated {
    pub fn new(text: Arc<String>) -> Self {
        let with = |separator, start| Self {
            text: Arc::clone(&text),
            start,
            separator,
            quotes: match separator {
                b'\t' => Quotes::IfNeeded,
                _ => Quotes::Strict,
            },
        };
        let first_line = text.lines().next().unwrap_or_default();
        let mut chosen = match first_line.trim_start_matches('"').as_bytes() {
            [
                b's' | b'S',
                b'e' | b'E',
                b'p' | b'P',
                b'=',
                separator,
                rest @ ..,
            ] if separator.is_ascii()
                && rest
                    .iter()
                    .all(|byte| [*separator, b'"', b' '].contains(byte)) =>
            {
                with(*separator, first_line.len())
            }
            _ => likeliest([b'\t', b',', b'|', b';'].map(|separator| with(separator, 0))),
        };
        let mut lines = text[chosen.start..].lines().take(SAMPLE_ROWS);
        let last_cell = lines.find_map(|line| trim(line).rsplit_once('\t'));
        if chosen.quotes == Quotes::IfNeeded
            && last_cell.is_some_and(|(_, cell)| cell.starts_with('"') && cell.ends_with('"'))
        {
            chosen.quotes = Quotes::IfClosed;
        }
        chosen
    }

    /// The same text read as UniMorph, if it may be that.
    pub fn as_unimorph(&self) -> Option<Self> {
        (self.quotes == Quotes::IfNeeded).then(|| Self {
            quotes: Quotes::Never,
            ..self.clone()
        })
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines {
            table: self,
            at: self.start,
            line: 1,
            csv: ReaderBuilder::new().delimiter(self.separator).build(),
            unquoted: Vec::new(),
        }
    }

    /// How many of the first rows the separator parts, and whether one of them looks like a header.
    fn fit(&self) -> (usize, bool) {
        let (mut lines, mut record) = (self.lines(), Record::default());
        let (mut parted, mut has_header) = (0, false);
        let mut left = SAMPLE_ROWS;
        while left > 0 {
            let outcome = lines.read("", &mut record);
            match outcome {
                Ok(false) => break,
                Ok(true) if is_comment(&record) => continue,
                _ => left -= 1,
            }
            // A faulty cell counts, so that it is reported under the right separator.
            if record.cells.len() + usize::from(outcome.is_err()) > 1 {
                parted += 1;
                has_header |= is_header(&record);
            }
            if outcome.is_err() {
                break;
            }
        }
        (parted, has_header)
    }
}

/// Under the wrong separator, a cell would have the right one in it or at its edge.
fn is_header(record: &Record) -> bool {
    let is_clean = |text: &str| !text.contains('\t') && text.trim_matches([',', ';', '|']) == text;
    record.texts().any(|(_, text)| is_known_heading(text))
        && record.texts().all(|(_, text)| is_clean(text))
}

/// A header decides. Features hold semicolons and forms may hold commas, so without one the
/// earlier candidate wins if it fits well.
fn likeliest(candidates: [Separated; 4]) -> Separated {
    let fits = candidates.each_ref().map(Separated::fit);
    let most = fits.iter().map(|fit| fit.0).max().unwrap_or(0);
    let fits_well = |parted: usize| parted * 2 >= most;
    let fitting = fits.iter().position(|fit| fits_well(fit.0)).unwrap_or(0);
    let headed = fits
        .iter()
        .position(|fit| fit.1 && (fitting > 0 || fits_well(fit.0)));
    candidates[headed.unwrap_or(fitting)].clone()
}

pub struct Lines<'a> {
    table: &'a Separated,
    pub at: usize,
    line: usize,
    csv: Reader,
    unquoted: Vec<u8>,
}

impl Lines<'_> {
    /// Reads the next row that is not empty, if there is one.
    pub fn read<'f>(&mut self, file: &'f str, record: &mut Record<'f>) -> Result<bool, Problem> {
        let bytes = self.table.text.as_bytes();
        while self.at < bytes.len() {
            record.start(file, self.line);
            for column in 1.. {
                let end = self.read_cell(column, record)?;
                self.at = end + 1;
                if bytes.get(end) != Some(&self.table.separator) {
                    break;
                }
            }
            self.line += 1;
            if !record.cells.is_empty() && !self.is_markdown(record) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The fence around a table that was copied from a page, or the rule under its header.
    fn is_markdown(&self, record: &Record) -> bool {
        let is_rule = |(_, text): (_, &str)| {
            let dashes = text.trim_matches(':');
            !dashes.is_empty() && dashes.bytes().all(|byte| b"-+".contains(&byte))
        };
        record.cells.len() == 1 && record.get(1).starts_with("```")
            || self.table.separator == b'|' && record.texts().all(is_rule)
    }

    /// Returns where the cell ends.
    fn read_cell(&mut self, column: usize, record: &mut Record) -> Result<usize, Problem> {
        let (table, rest) = (self.table, &self.table.text[self.at..]);
        let len = memchr::memchr2(table.separator, b'\n', rest.as_bytes()).unwrap_or(rest.len());
        let text = trim(&rest[..len]);
        let start = text.as_ptr().addr() - table.text.as_ptr().addr();
        if table.quotes != Quotes::Never && text.starts_with('"') {
            if let Some(end) = self.unquote(start) {
                let text = String::from_utf8_lossy(&self.unquoted);
                record.push(column, trim(&text), CellType::Text, start..end)?;
                self.line += text.matches('\n').count();
                return Ok(end);
            }
            if table.quotes == Quotes::Strict {
                let message = "this cell opens a quote, but does not end by closing it";
                let help = r#"in CSV, the text `"a" b` is written `"""a"" b"`"#;
                return Err(record.problem_at(column, message).help(help));
            }
        }
        let written = start..start + text.len();
        if table.quotes == Quotes::Never && text.as_bytes().contains(&b'\\') {
            record.push(column, &unescape(text), CellType::Text, written)?;
        } else {
            record.push(column, text, CellType::Text, written)?;
        }
        Ok(self.at + len)
    }

    /// Reads the cell whose quote opens at `start`, and returns where it ends if it is truly quoted.
    fn unquote(&mut self, start: usize) -> Option<usize> {
        let (text, mut end, mut buffer) = (&self.table.text, start, [0; 128]);
        self.csv.reset();
        self.unquoted.clear();
        loop {
            let (result, read, wrote) = self.csv.read_field(&text.as_bytes()[end..], &mut buffer);
            self.unquoted.extend(&buffer[..wrote]);
            end += read;
            if matches!(result, ReadFieldResult::Field { .. } | ReadFieldResult::End) {
                // What ended the cell has been read too, unless the text did.
                end -= usize::from(read > 0);
                break;
            }
        }
        // The parser forgives any misuse of quotes, which would swallow rows in silence.
        let holds = |byte| self.unquoted.contains(byte);
        let inner = self.unquoted.iter().filter(|&&byte| byte == b'"').count();
        let is_closed = trim(&text[start..end]).ends_with('"')
            && end - start == self.unquoted.len() + inner + 2;
        let is_meant = self.table.quotes != Quotes::IfNeeded
            || b"\",;\t\n".iter().any(holds) && !b"\t\n".iter().all(holds);
        (is_closed && is_meant).then_some(end)
    }
}

/// Any other backslash is text.
pub fn unescape(text: &str) -> String {
    let parts = text
        .split(r"\\")
        .map(|part| (part.replace(r"\t", "\t").replace(r"\n", "\n")).replace(r"\r", "\r"));
    Vec::from_iter(parts).join(r"\")
}
