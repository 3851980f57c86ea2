//! From the bytes of a file to its sheets.

use std::io::{self, Read};
use std::sync::Arc;

use super::limits::MAX_FILE_BYTES;
use super::problem::Problem;
use super::separated::Separated;
use super::sheet::{Cells, Sheet};
use super::workbook;
use crate::Severity;
use crate::diagnostic::Report;
use crate::source::{Sources, decode, find_encoding};

pub fn unreadable(name: &str, error: io::Error) -> Problem {
    Problem::new(name, format!("this file cannot be read: {error}"))
}

fn check_size(name: &str, size: u64) -> Result<(), Problem> {
    if size <= MAX_FILE_BYTES {
        return Ok(());
    }
    let limit = MAX_FILE_BYTES >> 30;
    Err(Problem::new(
        name,
        format!("this file is larger than the limit of {limit} GiB"),
    ))
}

/// Reads about `size` bytes, and stops one byte past the limit.
pub fn read(name: &str, reader: impl Read, size: u64) -> Result<Vec<u8>, Problem> {
    check_size(name, size)?;
    let mut bytes = Vec::new();
    (bytes
        .try_reserve_exact(size as usize)
        .map_err(io::Error::from))
    .and_then(|()| reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
    .map_err(|error| unreadable(name, error))?;
    Ok(bytes)
}

pub fn sheets(
    name: &str,
    bytes: Vec<u8>,
    encoding: Option<&str>,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Sheet>, Problem> {
    check_size(name, bytes.len() as u64)?;
    if workbook::is_workbook(&bytes) {
        return workbook::read(name, &bytes, warnings);
    }
    let text = decode_text(name, bytes, encoding, warnings)?;
    let (name, cells) = (name.to_owned(), Cells::Text(Separated::new(text)));
    Ok(vec![Sheet { name, cells }])
}

fn decode_text(
    name: &str,
    bytes: Vec<u8>,
    encoding: Option<&str>,
    warnings: &mut Vec<Problem>,
) -> Result<Arc<String>, Problem> {
    let find = |label| {
        find_encoding(label)
            .ok_or_else(|| Problem::new(name, format!("there is no encoding called `{label}`")))
    };
    let is_old_office = bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]);
    let decoded = decode(bytes, encoding.map(find).transpose()?).map_err(|mut kind| {
        if is_old_office {
            kind = "an xls workbook, one with a password, or another Office file";
        }
        Problem::new(name, format!("this file is {kind}"))
            .help("save the table as xlsx, CSV or TSV")
    })?;
    let text = Arc::new(decoded.text);
    if let Some(doubt) = decoded.doubt {
        let mut sources = Sources::default();
        let file = sources.add(name.to_owned(), Arc::clone(&text));
        let doubt = Report::of_decoding(doubt, &text, file).resolve(&sources);
        let problem = Problem::new(name, doubt.message)
            .in_row(doubt.labels[0].line)
            .help(doubt.help.concat());
        if doubt.severity == Severity::Error {
            return Err(problem);
        }
        warnings.push(problem);
    }
    Ok(text)
}
