//! Reading `#sandhi` and `#alternative`, whose sides are text rather than words.

use datr_machine::format::katr::{SandhiPiece, SandhiRule};

use super::Reader;
use crate::diagnostic::Report;
use crate::source::Span;
use crate::syntax::katr::{Token, pattern_variable_len, spaced};
use crate::theory::NameId;

type RulePieces = Vec<SandhiPiece<NameId>>;

/// The group that the digit after `mark` names, if `text` starts with the two.
fn group_in(text: &str, mark: char) -> Option<u32> {
    text.strip_prefix(mark)?
        .chars()
        .next()?
        .to_digit(10)?
        .checked_sub(1)
}

impl Reader<'_, '_> {
    pub(super) fn add_rule(
        &mut self,
        is_alternative: bool,
        tokens: &[Token],
        directive: Span,
    ) -> Result<(), Report> {
        let is_arrow = |pair: &[Token]| spaced(pair).ends_with("=>");
        let Some(arrow) = tokens.windows(2).position(is_arrow) else {
            return Err(Report::error("this rule has no `=>`")
                .at(directive, "")
                .help("it looks like `#sandhi n p => m p .`, and ends with its line"));
        };
        let span = self.span_of_all(tokens);
        let written = spaced(&tokens[..arrow + 2]);
        let mut groups = 0;
        let pattern = written[..written.len() - "=>".len()].trim_end();
        let rule = SandhiRule {
            is_alternative,
            pattern: self.read_pattern(pattern, tokens, &mut groups)?,
            replacement: self.read_replacement(&tokens[arrow + 2..], groups)?,
        };
        if rule.matches_empty_text() {
            return Err(Report::error("this pattern matches empty text")
                .at(span, "")
                .help("give it a character, or a variable without `*`"));
        }
        self.builder
            .theory
            .katr
            .rules
            .push((rule, directive.through(span)));
        Ok(())
    }

    fn read_pattern(
        &mut self,
        mut text: &str,
        mut tokens: &[Token],
        groups: &mut u32,
    ) -> Result<RulePieces, Report> {
        let mut pieces = Vec::new();
        while let Some(first) = text.chars().next() {
            let (piece, len) = if let Some(len) = pattern_variable_len(text) {
                let span = self.find(&text[..len], &mut tokens);
                let name = self.use_variable(&text[..len], span);
                *groups += 1;
                match text[len..].strip_prefix('*') {
                    Some(rest) => (
                        SandhiPiece::Many(name),
                        text.len() - rest.trim_start().len(),
                    ),
                    None => (SandhiPiece::One(name), len),
                }
            } else if let Some(group) = group_in(text, '\\') {
                if group >= *groups {
                    return Err(no_group(
                        &text[..2],
                        self.find(&text[..2], &mut tokens),
                        *groups,
                    ));
                }
                (SandhiPiece::Group(group), 2)
            } else {
                match (first, text.chars().nth(1)) {
                    ('$', None) => (SandhiPiece::End, 1),
                    ('\\', Some(next)) => (SandhiPiece::Character(next), 1 + next.len_utf8()),
                    _ => (SandhiPiece::Character(first), first.len_utf8()),
                }
            };
            pieces.push(piece);
            text = &text[len..];
        }
        Ok(pieces)
    }

    fn read_replacement(&self, mut tokens: &[Token], groups: u32) -> Result<RulePieces, Report> {
        let (written, mut pieces) = (spaced(tokens), Vec::new());
        let mut text = &written[..];
        while let Some(first) = text.chars().next() {
            let (piece, len) = match group_in(text, '$') {
                Some(group) if group < groups => (SandhiPiece::Group(group), 2),
                Some(_) => {
                    return Err(no_group(
                        &text[..2],
                        self.find(&text[..2], &mut tokens),
                        groups,
                    ));
                }
                None => (SandhiPiece::Character(first), first.len_utf8()),
            };
            pieces.push(piece);
            text = &text[len..];
        }
        Ok(pieces)
    }

    /// Goes on to the token that holds `text`. There must be a token.
    fn find(&self, text: &str, tokens: &mut &[Token]) -> Span {
        let found = tokens.iter().position(|token| token.text.contains(text));
        *tokens = &tokens[found.unwrap_or(0)..];
        self.span(&tokens[0])
    }
}

fn no_group(written: &str, span: Span, groups: u32) -> Report {
    Report::error(format!("there is no group for `{written}`"))
        .at(span, "")
        .help(format!(
            "each variable of the pattern is a group, and {groups} come before this"
        ))
}
