//! Where statements and sentences start among tokens that may not make sense.

use super::directives::Directive;
use super::scan::{Lexeme, Text, Token};
use crate::source::ends_in_indent;

/// Whether the first of `tokens` starts a line as a statement would, though no full stop came before.
pub fn starts_statement(text: Text, tokens: &[Token]) -> bool {
    let starts_line = || ends_in_indent(&text.all[..tokens[0].start]);
    match tokens {
        [name, colon, rest @ ..] if (name.kind, colon.kind) == (Lexeme::Name, Lexeme::Colon) => {
            // The first left side may have lost its `>` too.
            let is_unclosed =
                || matches!(after_atoms(rest), Some([next, ..]) if next.kind == Lexeme::Equals);
            starts_line() && (left_side_len(rest).is_some() || is_unclosed())
        }
        [first, ..] => {
            let name = text.directive_name(first.start..tokens[tokens.len() - 1].end);
            name.is_some_and(|name| Directive::named(&text.all[name]).is_some()) && starts_line()
        }
        [] => false,
    }
}

/// How many tokens come before the sign, if `tokens` start with a left side.
pub fn left_side_len(tokens: &[Token]) -> Option<usize> {
    let ([close, sign], right) = after_atoms(tokens)?.split_first_chunk()?;
    (close.kind == Lexeme::Close && sign.kind == Lexeme::Equals)
        .then_some(tokens.len() - right.len() - 1)
}

/// What follows a `<` and the names after it.
fn after_atoms(tokens: &[Token]) -> Option<&[Token]> {
    let (_, inside) = (tokens.split_first()).filter(|(open, _)| open.kind == Lexeme::Open)?;
    let is_atom = |token: &&Token| matches!(token.kind, Lexeme::Name | Lexeme::Quoted);
    Some(&inside[inside.iter().take_while(is_atom).count()..])
}
