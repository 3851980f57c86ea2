//! Mistakes in directives that the grammar never sees.

use super::common::{Mistake, katr, missing_stop, unclosed_atom};
use crate::diagnostic::Report;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::directives::Directive;
use crate::syntax::scan::{Lexeme, Text, Token};
use crate::syntax::split::SourcePiece;

const DIRECTIVES: &str =
    "the directives are #vars, #show, #showif, #hide, #query, #atom, #node, #load, #uses and #eof";

pub fn unknown_directive(name: &str, span: Span) -> Report {
    if ["sandhi", "alternative", "hideInternal"].contains(&name) {
        return katr(&format!("`#{name}`"), span);
    }
    let report = Report::error(format!("there is no directive `#{name}`")).at(span, "");
    let known = Directive::names();
    let longer = || {
        known
            .clone()
            .find(|known| name.len() > 2 && name.starts_with(known))
    };
    match nearest(name, known.clone()).or_else(longer) {
        Some(nearest) => {
            let meant = format!("#{nearest}");
            report.suggest(Some(&meant)).fix(span, meant)
        }
        None if ["import", "require", "input", "consult"].contains(&name) => report
            .help("to read another file, write `#load`")
            .fix(span, "#load"),
        None => report.help(DIRECTIVES).help("a comment starts with `%`"),
    }
}

/// A directive whose arguments are ignored must not swallow the statement after it.
pub fn in_skipped_directive(text: Text, piece: &SourcePiece) -> Result<(), Mistake> {
    let mut last_names: [Option<Token>; 2] = [None; 2];
    let mut previous: [Option<Token>; 2] = [None; 2];
    for token in text.tokens(piece.range.clone()) {
        let written = &text.all[token.range()];
        match (token.kind, last_names, previous) {
            (Lexeme::Colon, ..) => last_names = previous,
            (Lexeme::Equals, [Some(before), Some(node)], _) if written == "==" => {
                return Err(missing_stop(text, before, node));
            }
            (Lexeme::Name, _, [_, Some(before)])
                if written
                    .strip_prefix('#')
                    .and_then(Directive::named)
                    .is_some() =>
            {
                return Err(missing_stop(text, before, token));
            }
            (Lexeme::UnclosedQuoted, ..) => return Err(unclosed_atom(text, token).into()),
            _ => {}
        }
        previous = [previous[1], Some(token)];
    }
    Ok(())
}

/// Sussex DATR's `#flag '[_]'` changes what later text means, so it cannot be skipped.
pub fn brackets_flag(text: Text, piece: &SourcePiece) -> Result<(), Report> {
    let written = |token: Token| text.all[token.range()].trim_matches('\'');
    let mut tokens = text
        .tokens(piece.range.start + 1..piece.range.end)
        .peekable();
    if tokens.next().map(written) != Some("flag") {
        return Ok(());
    }
    while let Some(token) = tokens.next() {
        let flag = written(token);
        let is_turned_off = tokens.peek().is_some_and(|&next| written(next) == "off");
        if matches!(flag, "[_]" | "{_}" | "(_)") && !is_turned_off {
            return Err(Report::error(format!("datrc does not have the flag `{flag}`"))
                .at(text.file.span(token.range()), "in Sussex DATR, this gives brackets a meaning")
                .help("remove it, and write each path in full: `<a b> == x` for `<a> == [ <b> == x ]`"));
        }
    }
    Ok(())
}
