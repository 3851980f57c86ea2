//! Statements that start with neither `Node:` nor `#`.

use super::common::{katr, unclosed_atom};
use crate::diagnostic::Report;
use crate::source::Span;
use crate::syntax::directives::Directive;
use crate::syntax::scan::{Lexeme, Text, Token};

/// How far back the full stop before a statement is looked for.
const LOOK_BACK_BYTES: usize = 4096;

pub fn check(text: Text, [first, second, third]: [Token; 3]) -> Result<(), Report> {
    let written = |token: Token| &text.all[token.range()];
    let (name, span) = (written(first), text.file.span(first.range()));
    let stop = stop_before(text, first.start);
    let shares_line = |one: usize, other: usize| !text.all[one..other].contains('\n');
    Err(match (first.kind, second.kind) {
        (Lexeme::Name, Lexeme::Colon) => return Ok(()),
        (Lexeme::Name, _) if name.starts_with('{') => katr("a left side in braces", span),
        (Lexeme::Name, _) if name.starts_with("//") || name.starts_with("/*") => {
            Report::error(format!("`{}` does not start a comment in DATR", &name[..2]))
                .at(span, "")
                .help("start each line of a comment with `%`")
                .fix(text.file.span(first.start..first.start + 2), "%")
        }
        (Lexeme::Name, _) if Directive::named(name).is_some() => {
            Report::error(format!("missing `#` before `{name}`"))
                .write(span, &format!("#{name}"))
        }
        (Lexeme::Name, Lexeme::Open) => match name.strip_suffix([';', ',']) {
            Some(node) => Report::error(format!("expected `:` after `{node}`"))
                .write(span, &format!("{node}:")),
            None => Report::error(format!("missing `:` after `{name}`"))
                .add(span.end(), ":"),
        },
        (Lexeme::Open, _) => {
            let report = Report::error("this sentence belongs to no node")
                .at(span, "a node's name and `:` must come first");
            match stop {
                Some(stop) => report
                    .at(stop, "this full stop ends the block")
                    .help("only the last sentence of a node has a full stop; remove the others")
                    .fix(stop, ""),
                None => report.help("a block looks like `Walk: <mor root> == walk.`"),
            }
        }
        (Lexeme::Stop, _) if text.all[first.end..].starts_with(['/', '\\']) => {
            Report::error("this full stop ends the statement")
                .at(span, "")
                .help("a file name that starts with a dot needs single quotes: `#load '../nouns'.`")
        }
        (Lexeme::Stop, _) => Report::error("this full stop ends nothing").at(span, "remove it").fix(span, ""),
        (Lexeme::UnclosedQuoted, _) => unclosed_atom(text, first),
        (Lexeme::Quoted, Lexeme::Colon) => Report::error("a node's name takes no quotes")
            .at(span, "single quotes make this an atom")
            .fix(span, &name[1..name.len() - 1]),
        _ if let Some(stop) = stop.filter(|stop| shares_line(stop.range().end, first.start)) => {
            Report::error("text follows the full stop that ends a statement")
                .at(span, "this is neither a node with `:` nor a directive")
                .at(stop, "the statement ends here")
                .help("an atom or a file name that holds a full stop needs single quotes, as in `'e.g.'`")
                .help("a comment starts with `%`")
        }
        (Lexeme::Name, Lexeme::Equals) => Report::error(format!("missing `:` and a path after `{name}`"))
            .add(span.end(), ": <>")
            .help(format!("to inherit everything, write `{name}: <> == Verb`")),
        (Lexeme::Name, Lexeme::Name)
            if third.kind == Lexeme::Colon
                && name.starts_with(char::is_uppercase)
                && shares_line(first.end, second.start) =>
        {
            Report::error("a node's name cannot hold a space").write(
                text.file.span(first.start..second.end),
                &format!("{name}_{}", written(second)),
            )
        }
        _ => Report::error("expected a node and `:`, or a directive")
            .at(span, "")
            .help("if this is a title or a remark, start its line with `%`")
            .help("a block looks like `Walk: <mor root> == walk.`"),
    })
}

/// The full stop of the statement before, if it is near. It only words a message, so `%` is taken for a comment anywhere.
fn stop_before(text: Text, at: usize) -> Option<Span> {
    let from = text
        .all
        .ceil_char_boundary(at.saturating_sub(LOOK_BACK_BYTES));
    let mut start = at;
    for line in text.all[from..at].split_inclusive('\n').rev() {
        start -= line.len();
        let code = line.split('%').next().unwrap_or(line).trim_end();
        if !code.is_empty() {
            let end = start + code.len();
            return code.ends_with('.').then(|| text.file.span(end - 1..end));
        }
    }
    None
}
