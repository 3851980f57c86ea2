//! Taking the arguments of a directive apart.

use crate::diagnostic::Report;
use crate::source::Span;
use crate::syntax::{Name, Term, TermKind};

/// A path in a directive: its node if it has one, its contents, and where it stands.
pub type WrittenPath<'a, 't> = (Option<(Name<'t>, Span)>, &'a [Term<'t>], Span);

pub fn misplaced(term: &Term, expected: &str, example: &str) -> Report {
    let remark = match term.kind {
        TermKind::Name(Name { text: ",", .. }) => "only spaces separate them",
        TermKind::GlobalNode(_) => "text takes single quotes, not double ones",
        _ => "",
    };
    Report::error(format!("expected {expected} here"))
        .at(term.span, remark)
        .help(format!(
            "the directive looks like `{example}`, with a full stop at its end"
        ))
}

pub fn names<'t>(arguments: &[Term<'t>], example: &str) -> Result<Vec<(&'t str, Span)>, Report> {
    let name = |term: &Term<'t>| match term.kind {
        TermKind::Name(Name { text, .. }) | TermKind::Quoted(text) => Ok((text, term.span)),
        _ => Err(misplaced(term, "a name", example)),
    };
    arguments.iter().map(name).collect()
}

pub fn paths<'a, 't>(
    mut arguments: &'a [Term<'t>],
    with_node: bool,
    example: &str,
) -> Result<Vec<WrittenPath<'a, 't>>, Report> {
    let mut paths = Vec::new();
    while let [first, rest @ ..] = arguments {
        let close = rest
            .iter()
            .position(|term| matches!(term.kind, TermKind::Close { .. }));
        match (first.kind, close) {
            (
                TermKind::Open {
                    node,
                    global: false,
                },
                Some(close),
            ) if node.is_some() == with_node => {
                let node = node.map(|node| (node, first.span));
                paths.push((node, &rest[..close], first.span.through(rest[close].span)));
                arguments = &rest[close + 1..];
            }
            _ => {
                return Err(misplaced(
                    first,
                    if with_node {
                        "a node and a path"
                    } else {
                        "a path"
                    },
                    example,
                ));
            }
        }
    }
    Ok(paths)
}

/// The arguments of `#showif <path> = value: shown`.
pub struct ConditionParts<'a, 't> {
    pub path: &'a [Term<'t>],
    pub value: Vec<Term<'t>>,
    pub shown: Vec<Term<'t>>,
}

pub fn condition_parts<'a, 't>(
    directive: Span,
    arguments: &'a [Term<'t>],
    example: &str,
) -> Result<ConditionParts<'a, 't>, Report> {
    let incomplete = |span| {
        Report::error("`#showif` needs a path, `=`, a value, `:` and the paths to show")
            .at(span, "")
            .help(format!("the directive looks like `{example}`"))
    };
    let mut sides = arguments.splitn(2, |term| matches!(term.kind, TermKind::Equals));
    let (Some([_, path @ .., _]), Some(rest)) = (sides.next(), sides.next()) else {
        return Err(incomplete(directive));
    };
    let is_atom = |term: &&Term| matches!(term.kind, TermKind::Name(_) | TermKind::Quoted(_));
    let mut value: Vec<Term> = rest.iter().take_while(is_atom).copied().collect();
    let mut shown = rest[value.len()..].to_vec();
    let first = shown.first_mut().ok_or_else(|| incomplete(directive))?;
    match first.kind {
        TermKind::Colon => _ = shown.remove(0),
        // The grammar takes `noun: <sg>` for a node and a path.
        TermKind::Open {
            node: Some(name),
            global: false,
        } => {
            value.push(Term {
                kind: TermKind::Name(name),
                span: first.span,
            });
            first.kind = TermKind::Open {
                node: None,
                global: false,
            };
        }
        _ => return Err(incomplete(first.span)),
    }
    Ok(ConditionParts { path, value, shown })
}
