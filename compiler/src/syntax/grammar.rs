//! Running the pest grammar.

use std::ops::Range;

use pest::Parser;
use pest::error::InputLocation;

use super::scan::Text;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/datr.pest"]
struct Grammar;

/// A rule's match starts or ends at an offset.
pub enum MatchEvent {
    Start(Rule, usize),
    End(Rule, usize),
}

/// The starts and ends of the rules that matched, or the offset where none did.
/// The second of `rules` is the one for ZDATR.
pub fn events<'a>(
    text: Text<'a>,
    rules: [Rule; 2],
    range: Range<usize>,
) -> Result<impl Iterator<Item = MatchEvent> + use<'a>, usize> {
    let base = range.start;
    let rule = rules[usize::from(text.dialect.apostrophe_quotes())];
    match Grammar::parse(rule, &text.all[range]) {
        Ok(pairs) => Ok(pairs.tokens().map(move |token| match token {
            pest::Token::Start { rule, pos } => MatchEvent::Start(rule, base + pos.pos()),
            pest::Token::End { rule, pos } => MatchEvent::End(rule, base + pos.pos()),
        })),
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            Err(base + at)
        }
    }
}
