//! Sentences that are valid DATR, but almost surely not what their author meant.
//!
//! Every sentence passes through here, so each test starts with something cheap.

use crate::diagnostic::Report;
use crate::source::{Sources, Span, ends_in_indent};
use crate::syntax::{Directive, Name, NameRole, Sentence, Term, TermKind};

/// How much of what may be a remark is read, so that a long line takes linear time.
const REMARK_BYTES: usize = 256;

/// The first slip in a definition.
pub fn find(sentence: &Sentence, sources: &Sources) -> Option<Report> {
    if let Some(report) = commas_between(sentence.left, sources) {
        return Some(report);
    }
    let mut depth = 0usize;
    for (index, term) in sentence.right.iter().enumerate() {
        let (before, after) = (&sentence.right[..index], &sentence.right[index + 1..]);
        let slip = match term.kind {
            TermKind::Name(name) => foreign_comment(name.text, term.span, after, sources)
                .or_else(|| swallowed_directive(name.text, term.span, after, sources)),
            TermKind::Open {
                node: None,
                global: false,
            } => before.last().and_then(|previous| {
                before_path(previous, term.span, sources).or_else(|| {
                    (depth == 0).then(|| missing_sign(sentence, term, after, sources))?
                })
            }),
            _ => None,
        };
        if slip.is_some() {
            return slip;
        }
        match term.kind {
            TermKind::Open { .. } => depth += 1,
            TermKind::Close { .. } => depth -= 1,
            _ => {}
        }
    }
    separator(sentence, sources).or_else(|| percentage(sentence.right.last()?, sources))
}

fn bare_atom<'a>(term: &Term<'a>) -> Option<&'a str> {
    match term.kind {
        TermKind::Name(Name {
            text,
            looks: NameRole::Atom,
        }) => Some(text),
        _ => None,
    }
}

/// `<mor, past>`, or `sg, du, pl` in a range.
pub fn commas_between(terms: &[Term], sources: &Sources) -> Option<Report> {
    let [others @ .., last] = terms else {
        return None;
    };
    let word_before_comma = |term| {
        bare_atom(term)?
            .strip_suffix(',')
            .filter(|word| word.ends_with(char::is_alphanumeric))
    };
    let first = others.first()?;
    let is_list = others.iter().all(|term| word_before_comma(term).is_some());
    (is_list && word_before_comma(last).is_none()).then(|| {
        let atom = sources.text(first.span);
        let written = terms.iter().map(|term| sources.text(term.span));
        let without_commas = Vec::from_iter(written.map(|atom| atom.trim_end_matches(',')));
        Report::warning(format!("the comma is read as part of the atom `{atom}`"))
            .at(first.span, "")
            .help(format!(
                "only spaces separate atoms; if the comma is meant, write `'{atom}'`"
            ))
            .fix(first.span.through(last.span), without_commas.join(" "))
    })
}

/// `<root> == walk,` with another sentence on the next line.
fn separator(sentence: &Sentence, sources: &Sources) -> Option<Report> {
    let last = sentence.right.last()?;
    let word = bare_atom(last)?.strip_suffix([',', ';'])?;
    let (before, after) = sources.around(last.span);
    let is_attached =
        word.ends_with(char::is_alphanumeric) || word.is_empty() && before.ends_with(['"', '>']);
    let next_line = after.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    (is_attached && next_line.trim_start().starts_with('<')).then(|| {
        let atom = sources.text(last.span);
        let mark = &atom[atom.len() - 1..];
        Report::warning(format!("this `{mark}` is read as part of the value"))
            .at(last.span, "")
            .help(format!(
                "nothing separates sentences, so remove it; if it is meant, write `'{atom}'`"
            ))
            .fix(last.span, &atom[..atom.len() - 1])
    })
}

/// `<gloss> == 50% of`, where the rest of the line is lost.
fn percentage(last: &Term, sources: &Sources) -> Option<Report> {
    let number = bare_atom(last).filter(|atom| atom.bytes().all(|byte| byte.is_ascii_digit()))?;
    sources.around(last.span).1.starts_with('%').then(|| {
        Report::warning("this `%` starts a comment, so the value ends before it")
            .at(last.span.end(), "")
            .help(format!(
                "for a percentage, write `'{number}%'`; for a comment, put a space before the `%`"
            ))
    })
}

/// A remark after a value, marked as other languages do it.
fn foreign_comment(mark: &str, span: Span, later: &[Term], sources: &Sources) -> Option<Report> {
    if !matches!(mark, "#" | "//" | "/*") || later.is_empty() {
        return None;
    }
    let (before, after) = sources.around(span);
    let near = &after[..after.floor_char_boundary(REMARK_BYTES)];
    let rest = near.lines().next()?;
    let is_prose = || {
        let mut words = rest.split_whitespace();
        let is_word = |word: &str| word.chars().all(char::is_alphabetic);
        words.clone().all(is_word) && words.any(|word| word.chars().count() > 2)
    };
    let is_comment = match mark {
        "/*" => near.contains("*/"),
        // Phonologists write a word boundary so, hence it must also be set apart.
        "#" => (before.ends_with("  ") || before.ends_with('\t')) && is_prose(),
        _ => is_prose(),
    };
    is_comment.then(|| {
        Report::warning(format!("`{mark}` does not start a comment in DATR"))
            .at(span, "this and the words after it are part of the value")
            .help(format!(
                "a comment starts with `%`; if the atom is meant, write `'{mark}'`"
            ))
    })
}

/// The name of the directive that these terms start with, if they are laid out as one.
pub fn directive_at<'a>(
    text: &'a str,
    span: Span,
    later: &[Term<'a>],
    sources: &Sources,
) -> Option<&'a str> {
    let name = match text.strip_prefix('#')? {
        "" => bare_atom(later.first()?)?,
        name => name,
    };
    Directive::named(name)?;
    let (before, after) = sources.around(span);
    let starts_line = ends_in_indent(before);
    (starts_line || text == "#show" && after.starts_with(" <")).then_some(name)
}

fn swallowed_directive(
    text: &str,
    span: Span,
    later: &[Term],
    sources: &Sources,
) -> Option<Report> {
    let name = directive_at(text, span, later, sources)?;
    Some(
        Report::warning(format!("`#{name}` is not read as a directive here"))
            .at(span, "the statement before has not ended")
            .help("end the statement before it with a full stop"),
    )
}

/// `Verb<past>`, and stand-ins for the `"` of `"<root>"`.
fn before_path(previous: &Term, open: Span, sources: &Sources) -> Option<Report> {
    let gap = sources.text(previous.span.end().through(open));
    let written = sources.text(previous.span);
    Some(match (previous.kind, written, gap) {
        (
            TermKind::Name(Name {
                looks: NameRole::Node,
                ..
            }),
            _,
            "<",
        ) => Report::warning("without `:`, the node and the path are two separate descriptors")
            .add(previous.span.end(), ":")
            .help("if two are meant, put a space between them"),
        // A French word processor puts a no-break space after the quote.
        (_, "''" | "``", "<") | (_, "«", "\u{a0}<" | "\u{202f}<") => {
            Report::warning("this quotation mark is read as an atom")
                .at(previous.span, "")
                .help("global inheritance is written with straight double quotes: `\"<root>\"`")
        }
        _ => return None,
    })
}

/// A path on a right side that stands straight below the left side, as the next sentence would.
fn missing_sign(
    sentence: &Sentence,
    open: &Term,
    later: &[Term],
    sources: &Sources,
) -> Option<Report> {
    let column = |span| {
        let before = sources.around(span).0.chars().rev().take(REMARK_BYTES);
        before.chain(['\n']).position(|character| character == '\n')
    };
    if !ends_in_indent(sources.around(open.span).0)
        || column(open.span) != column(sentence.left_span)
    {
        return None;
    }
    let close = later
        .iter()
        .find(|term| !matches!(term.kind, TermKind::Name(_) | TermKind::Quoted(_)))?;
    matches!(close.kind, TermKind::Close { cut: false }).then(|| {
        let path = sources.text(open.span.through(close.span));
        Report::warning(format!(
            "`{path}` has no `==`, so it is read as part of the value above"
        ))
        .add(close.span.end(), " ==")
        .help("if it does continue that value, indent it further")
    })
}
