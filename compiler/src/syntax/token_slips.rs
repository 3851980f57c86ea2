//! Names and quoted atoms that are valid, but most likely slips.

use std::ops::Range;

use datr_machine::notation::is_capital;

use super::scan::Text;
use crate::diagnostic::Report;
use crate::source::invisible_in;

pub fn in_name(text: Text, range: Range<usize>) -> Option<Report> {
    let written = &text.all[range.clone()];
    // All the characters in question start with one of these bytes.
    if !written
        .bytes()
        .any(|byte| matches!(byte, 0xc2 | 0xd8 | 0xe1..=0xe3 | 0xef))
    {
        return None;
    }
    let Some(invisible) = invisible_in(written) else {
        return typographic_quote(text, range);
    };
    let code = u32::from(invisible);
    Some(
        Report::warning(format!(
            "this name holds the invisible character U+{code:04X}"
        ))
        .at(
            text.file.span(range.clone()),
            "so it differs from the name that it looks like",
        )
        .help("type the name again; if the character is meant, put the atom in single quotes")
        .fix(text.file.span(range), written.replace(invisible, "")),
    )
}

fn typographic_quote(text: Text, range: Range<usize>) -> Option<Report> {
    let (all, span) = (text.all, text.file.span(range.clone()));
    let (written, after) = (&all[range.clone()], &all[range.end..]);
    let closes_soon = || {
        all[range.start..]
            .chars()
            .take(80)
            .take_while(|&c| c != '\n')
            .any(|c| c == '’')
    };
    let before_capital = || {
        written
            .strip_prefix(['”', '«'])
            .is_some_and(|rest| rest.starts_with(is_capital))
    };
    Some(
        if written.ends_with(['”', '«', '»']) && after.starts_with('<') || before_capital() {
            Report::warning("this quotation mark is read as an atom")
                .at(span, "")
                .help("global inheritance is written with straight quotes: `\"<root>\"`")
        } else if written.starts_with('‘') && closes_soon() {
            Report::warning("these curly quotes are read as letters of the atom")
                .at(span, "")
                .help("to quote an atom, use straight quotes: `'two words'`")
        } else {
            return None;
        },
    )
}

/// Two apostrophes that were meant as letters, such as glottal stops, quote all that stands between them.
pub fn in_quoted(text: Text, range: Range<usize>) -> Option<Report> {
    let inside = &text.all[range.start + 1..range.end - 1];
    let [open, close] = [range.start, range.end - 1].map(|at| text.file.span(at..at + 1));
    if inside.contains('\n') && inside.contains("==") {
        return Some(
            Report::warning("this quoted atom runs over several lines and holds `==`")
                .at(open, "it starts here")
                .help("if it was meant to end on this line, add the closing `'`"),
        );
    }
    let (message, if_meant) = if let Some(sign) = swallowed_sign(inside) {
        (
            format!("this quoted atom holds `{sign}`, so it swallows a sentence"),
            format!("write `\\{sign}` in it"),
        )
    } else if inside.starts_with(char::is_alphabetic)
        && inside.ends_with([' ', '\t', '\n', '<'])
        && text.all[range.end..].starts_with(char::is_alphabetic)
    {
        (
            "this quoted atom ends where another word starts with `'`".to_owned(),
            "put a space after it".to_owned(),
        )
    } else {
        return None;
    };
    Some(
        Report::warning(message)
            .at(open, "it starts here")
            .at(close, "and ends here")
            .help("for an apostrophe that is a letter, write `\\'`")
            .help(format!("if the quoted atom is meant, {if_meant}")),
    )
}

/// The sign after a left side, unless the atom starts as a quoted piece of DATR would.
fn swallowed_sign(inside: &str) -> Option<&'static str> {
    if !inside.contains('=') || inside.starts_with(['<', '>']) {
        return None;
    }
    inside
        .split('>')
        .skip(1)
        .find_map(|after| match after.trim_start() {
            rest if rest.starts_with("==") => Some("=="),
            rest if rest.starts_with("= ") => Some("="),
            _ => None,
        })
}
