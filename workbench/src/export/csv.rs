//! Records as in RFC 4180, which a spreadsheet will not run.

use std::iter::once;

use datr_vm::{Answer, EvalError};

use super::sink::Sink;
use super::spelling::JoinedPieces;

pub const HEADER: &str = "node,path,value\r\n";

/// Node, path and value, with `join` between the atoms of the value.
#[inline(never)]
pub fn write_answer<S: Sink>(sink: &mut S, answer: &Answer, join: &str) -> Result<(), S::Error> {
    write_cell(sink, once(answer.node()), ",")?;
    write_cell(sink, JoinedPieces::new(answer.path(), " ").iter(), ",")?;
    match answer.outcome() {
        Ok(Some(value)) => {
            let pieces = JoinedPieces::new(value, join);
            let value = pieces.iter();
            let mark = reads_as_no_value(value.clone().flat_map(str::chars)).then_some("\\");
            write_cell(sink, mark.into_iter().chain(value), "\r\n")
        }
        Ok(None) => write_cell(sink, once("+?"), "\r\n"),
        Err(error) => write_failure(sink, &error),
    }
}

pub fn write_malformed(out: &mut String, text: &str, error: &EvalError) {
    let Ok(()) = write_cell(out, once(text), ",,");
    let Ok(()) = write_failure(out, error);
}

/// A line of any cells. `separator` is a comma or a tab.
pub fn write_record<'a>(out: &mut String, cells: impl Iterator<Item = &'a str>, separator: char) {
    for cell in cells {
        let Ok(()) = write_separated(out, once(cell), "", separator as u8);
        out.push(separator);
    }
    out.pop();
    out.push('\n');
}

fn write_failure<S: Sink>(sink: &mut S, error: &EvalError) -> Result<(), S::Error> {
    write_cell(sink, ["+! ", &error.to_string()].into_iter(), "\r\n")
}

/// A cell comes in pieces because it may be too large to hold whole.
fn write_cell<'a, S: Sink>(
    sink: &mut S,
    pieces: impl Iterator<Item = &'a str> + Clone,
    end: &str,
) -> Result<(), S::Error> {
    write_separated(sink, pieces, end, b',')
}

fn write_separated<'a, S: Sink>(
    sink: &mut S,
    pieces: impl Iterator<Item = &'a str> + Clone,
    end: &str,
    separator: u8,
) -> Result<(), S::Error> {
    let is_special = |byte| byte == separator || matches!(byte, b'"' | b'\r' | b'\n');
    let needs_quotes = pieces.clone().any(|piece| piece.bytes().any(is_special));
    let quote = needs_quotes.then_some('"');
    let guard = reads_as_formula(pieces.clone().flat_map(str::chars)).then_some('\'');
    sink.text().extend(quote.into_iter().chain(guard));
    for piece in pieces {
        match needs_quotes {
            true => sink.text().push_str(&piece.replace('"', "\"\"")),
            false => sink.text().push_str(piece),
        }
        sink.write_if_full()?;
    }
    sink.text().extend(quote);
    sink.text().push_str(end);
    Ok(())
}

/// Apostrophes are passed over, so that a reader can tell the added one from a glottal stop.
fn reads_as_formula(mut cell: impl Iterator<Item = char>) -> bool {
    let first = cell.find(|next| !matches!(next, '\'' | ' '));
    first.is_some_and(|first| "=+-@＝＋－＠\t\r\n".contains(first))
}

/// Backslashes are passed over, for the like reason.
fn reads_as_no_value(value: impl Iterator<Item = char>) -> bool {
    let mut rest = value.skip_while(|&next| next == '\\');
    rest.next() == Some('+')
        && matches!(
            (rest.next(), rest.next()),
            (Some('?'), None) | (Some('!'), _)
        )
}
