//! Mistakes that can be met in several places.

use std::ops::Range;

use datr_machine::notation::curly_quote_in;

use crate::diagnostic::{PendingFix, Report};
use crate::source::Span;
use crate::syntax::scan::{Text, Token};
use crate::syntax::split::SourcePiece;

pub struct Mistake {
    pub report: Report,
    /// Where another statement seems to start, inside the faulty one.
    pub resume_at: Option<usize>,
}

impl From<Report> for Mistake {
    fn from(report: Report) -> Self {
        Self {
            report,
            resume_at: None,
        }
    }
}

pub fn unexpected(text: Text, offset: usize) -> Report {
    let span = text
        .file
        .span(offset..text.all.ceil_char_boundary(offset + 1));
    Report::error("this cannot stand here")
        .at(span, "")
        .help("a sentence looks like `<mor past> == \"<mor root>\" ed`")
        .help("an atom that holds any of `: \" = < > % .` needs single quotes")
}

pub fn no_final_stop(text: Text, piece: &SourcePiece) -> Report {
    Report::error("missing full stop at the end of the file")
        .add(text.file.span(piece.range.clone()).end(), ".")
}

pub fn katr(what: &str, span: Span) -> Report {
    Report::error(format!(
        "{what} belongs to KATR, and this file is read as DATR"
    ))
    .at(span, "")
    .how_to_choose_katr()
}

pub fn curly_quote(text: Text, name: Range<usize>) -> Result<(), Report> {
    let Some(at) = curly_quote_in(&text.all[name.start..], name.len()) else {
        return Ok(());
    };
    let start = name.start + at;
    let open = start..start + '“'.len_utf8();
    let line = text.all[open.end..].lines().next().unwrap_or_default();
    let close = line.char_indices().find(|(_, it)| "”“\"".contains(*it));
    let straightened = close.map(|(at, close)| {
        let span = text.file.span(start..open.end + at + close.len_utf8());
        PendingFix::new(span, format!("\"{}\"", &line[..at]))
    });
    Err(
        Report::error("this is a curly quote; DATR needs straight quotes")
            .at(text.file.span(open), "write `\"` here, and to close it")
            .help("word processors change quotes as you type; a plain text editor does not")
            .offer(straightened),
    )
}

/// `next` starts a statement, but the one that ends with `last` has no full stop.
pub fn missing_stop(text: Text, last: Token, next: Token) -> Mistake {
    let name = &text.all[next.range()];
    let span = text.file.span(next.range());
    let report = match name.rsplit_once('.') {
        Some((end, node)) if !end.is_empty() && !text.all[last.end..next.start].contains('\n') => {
            Report::error(format!(
                "the full stop in `{name}` is read as part of one name"
            ))
            .at(span, "")
            .help(format!("put a space after the full stop: `{end}. {node}`"))
            .fix(span, format!("{end}. {node}"))
        }
        _ => Report::missing_stop(name, span, text.file.span(last.range())),
    };
    Mistake {
        report,
        resume_at: Some(next.start),
    }
}

pub fn unclosed_atom(text: Text, token: Token) -> Report {
    let report = Report::error("this `'` is never closed")
        .at(
            text.file.span(token.start..token.start + 1),
            "a quoted atom starts here",
        )
        .help("end the atom with `'`, or write `\\'` for an apostrophe");
    match text.dialect.apostrophe_quotes() {
        true => report.help("in the zdatr dialect, `'` starts a quoted atom even inside a name"),
        false => report,
    }
}
