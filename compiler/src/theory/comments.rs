//! Comments that start with `datrc:`, which other implementations ignore.

use datr_machine::notation::is_space;

use crate::diagnostic::{PendingFix, Report};
use crate::dialect::Dialect;
use crate::source::{FileId, Sources, Span};
use crate::suggest::nearest;
use crate::syntax::{Text, token_ranges};

/// The dialect that a comment in `text` states. A comment that just misses the form gives a warning.
pub fn dialect_in(text: &str, file: FileId) -> Result<Option<(Dialect, Span)>, Report> {
    let (mut stated, mut near_miss) = (None, None);
    let (all, dialect) = (text, Dialect::default());
    for (comment, span) in comments_for_datrc(Text { all, file, dialect }) {
        let mut words = comment
            .strip_prefix("datrc:")
            .unwrap_or_default()
            .split_whitespace();
        if words.next() != Some("dialect") {
            let words = comment.split(|character: char| !character.is_alphabetic());
            let mut words = words.filter(|word| {
                !word.is_empty() && !["datrc", "dialect"].contains(&&*word.to_lowercase())
            });
            near_miss = near_miss.or(words
                .next()
                .and_then(Dialect::from_name)
                .map(|meant| (meant, span)));
            continue;
        }
        let name = words.next().unwrap_or_default().trim_end_matches('.');
        let dialect = Dialect::from_name(name).ok_or_else(|| {
            let start = name.as_ptr().addr().saturating_sub(text.as_ptr().addr());
            Report::error(format!("there is no dialect called `{name}`"))
                .at(span, "")
                .respell(
                    file.span(start..start + name.len()),
                    name,
                    nearest(name, Dialect::choices().map(Dialect::name)),
                )
                .help("the dialects are `keller`, `sussex`, `zdatr` and `katr`")
        })?;
        let (first, first_span) = *stated.get_or_insert((dialect, span));
        if first != dialect {
            return Err(Report::error("this file states two dialects")
                .at(span, "")
                .at(first_span, "")
                .help("a whole theory is read in one dialect, so remove one of the comments"));
        }
    }
    match (stated, near_miss) {
        (None, Some((meant, span))) => {
            Err(Report::warning("this comment does not choose a dialect")
                .at(span, "")
                .help(format!("write `% datrc: dialect {meant}`"))
                .fix(span, format!("datrc: dialect {meant}")))
        }
        _ => Ok(stated),
    }
}

/// Puts the comment that chooses a dialect at the top of the first file.
pub fn stating(dialect: Dialect, sources: &Sources) -> Option<PendingFix> {
    let top = sources.first()?.span(0..0);
    Some(PendingFix::new(
        top,
        format!("% datrc: dialect {dialect}\n"),
    ))
}

/// The comments that start with `datrc`, without their `%`.
pub fn comments_for_datrc(text: Text<'_>) -> impl Iterator<Item = (&str, Span)> {
    let mut tokens = token_ranges(text).peekable();
    let (text, file) = (text.all, text.file);
    let (mut line_end, mut code_end) = (0, 0);
    let is_blank = |character: char| is_space(character) && character != '\n';
    memchr::memmem::find_iter(text.as_bytes(), "datrc").filter_map(move |at| {
        if at < line_end || !text[..at].trim_end_matches(is_blank).ends_with('%') {
            return None;
        }
        while let Some(token) = tokens.next_if(|token| token.end <= at) {
            code_end = token.end;
        }
        // Only a comment's first word counts: later ones talk about the line, or are in a quoted atom.
        let before = text[code_end..at]
            .trim_end_matches(|character| character == '%' || is_blank(character));
        let opens_comment = before.is_empty() || before.ends_with('\n');
        if !opens_comment || tokens.peek().is_some_and(|quoted| quoted.start < at) {
            return None;
        }
        let comment = text[at..].lines().next()?;
        line_end = at + comment.len();
        Some((comment, file.span(at..line_end)))
    })
}
