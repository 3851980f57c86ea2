//! Reading a right side into postfix terms, pairing its brackets and quotes.

use super::Reader;
use super::left_sides::Bindings;
use crate::diagnostic::Report;
use crate::limits::MAX_NESTING;
use crate::source::Span;
use crate::syntax::katr::{KatrLexeme, Token};
use crate::theory::{DescriptorForm, NodeIndex, PathForm, Term, Terms};

/// A descriptor whose path is being read.
struct Unclosed {
    node: Option<NodeIndex>,
    quote: Option<Span>,
    bracket: Span,
}

impl Reader<'_, '_> {
    pub(super) fn add_right_side(
        &mut self,
        mut tokens: &[Token],
        bindings: &Bindings,
    ) -> Result<Terms, Report> {
        let (start, mut unclosed) = (self.builder.theory.terms.len(), Vec::<Unclosed>::new());
        let mut last = None;
        while let [first, rest @ ..] = tokens {
            let (span, all) = (self.span(first), tokens);
            let has_colon = rest
                .first()
                .is_some_and(|next| next.kind == KatrLexeme::Colon);
            tokens = rest;
            let term = match first.kind {
                KatrLexeme::Word if first.text == "!" => Term::Refuse,
                KatrLexeme::Word if !has_colon && first.text.starts_with('$') => {
                    Term::Bound(bindings.position(&first.text, span)?)
                }
                KatrLexeme::Word if !has_colon && !self.is_node(&first.text) => {
                    Term::Atom(self.name(&first.text))
                }
                KatrLexeme::Word | KatrLexeme::Quote | KatrLexeme::Open => {
                    tokens = all;
                    self.start_descriptor(&mut tokens, &mut unclosed)?
                }
                KatrLexeme::Close => {
                    let Unclosed { node, quote, .. } = unclosed.pop().ok_or_else(|| {
                        Report::error("this `>` closes no path")
                            .at(span, "")
                            .fix(span, "")
                    })?;
                    let form =
                        self.end_descriptor(&mut tokens, quote, span, PathForm::Extensible)?;
                    node.map_or(Term::Path(form), |node| Term::Node(node, form))
                }
                _ => return Err(self.misplaced(first)),
            };
            self.builder.theory.terms.push(term);
            last = Some(self.span(&all[all.len() - tokens.len() - 1]));
        }
        match unclosed.pop().zip(last) {
            Some((path, last)) => Err(Report::error("this `<` is never closed")
                .at(path.bracket, "")
                .at(last.end(), "the sentence ends here")),
            None => Ok(self.builder.theory.terms_since(start)),
        }
    }

    /// Reads a bare node, or a descriptor as far as its `<`.
    fn start_descriptor(
        &mut self,
        tokens: &mut &[Token],
        unclosed: &mut Vec<Unclosed>,
    ) -> Result<Term, Report> {
        let mut last = self.span(&tokens[0]);
        let quote = take(tokens, KatrLexeme::Quote).map(|_| last);
        let mut node = None;
        if let Some(name) = take(tokens, KatrLexeme::Word) {
            let (colon, span) = (take(tokens, KatrLexeme::Colon), self.span(name));
            if let (Some(colon), false) = (colon, tokens.first().is_some_and(is_opening)) {
                return Err(self.misplaced(colon));
            }
            self.expect_node(name)?;
            let name = self.name(&name.text);
            let index = self.builder.theory.node_for(name, span);
            if colon.is_none() {
                let form = self.end_descriptor(tokens, quote, span, PathForm::Absent)?;
                return Ok(Term::Node(index, form));
            }
            (node, last) = (Some(index), span);
        }
        let Some(bracket) = take(tokens, KatrLexeme::Open).map(|open| self.span(open)) else {
            return Err(match tokens.first() {
                Some(set) if set.kind == KatrLexeme::OpenSet => self.misplaced(set),
                _ => Report::error("double quotes hold a node or a path")
                    .at(last, "")
                    .help("write `\"<stem>\"`, `\"Verb\"` or `\"Verb:<stem>\"`"),
            });
        };
        if unclosed.len() >= MAX_NESTING {
            let message = format!("paths are nested deeper than the limit of {MAX_NESTING}");
            return Err(Report::error(message).at(bracket, ""));
        }
        unclosed.push(Unclosed {
            node,
            quote,
            bracket,
        });
        Ok(Term::Open)
    }

    /// Takes the closing quote after `last`, if there was an opening one.
    fn end_descriptor(
        &self,
        tokens: &mut &[Token],
        quote: Option<Span>,
        last: Span,
        path: PathForm,
    ) -> Result<DescriptorForm, Report> {
        match quote {
            Some(quote) if take(tokens, KatrLexeme::Quote).is_none() => {
                let report = Report::error("this `\"` is never closed");
                Err(report.at(quote, "").add(last.end(), "\""))
            }
            _ => Ok(DescriptorForm {
                global: quote.is_some(),
                path,
            }),
        }
    }

    fn misplaced(&self, token: &Token) -> Report {
        let (message, help) = match token.kind {
            KatrLexeme::OpenSet | KatrLexeme::CloseSet => (
                "a set cannot stand on a right side",
                "to ask for a path, write `<…>`; to start a sentence, put `=` after the set",
            ),
            KatrLexeme::Colon => (
                "this `:` does not stand between a node and a path",
                "a descriptor looks like `Verb:<past>`, and no atom can hold a `:`",
            ),
            _ => (
                "this sign has no left side",
                "a sentence starts with a path or a set of atoms, as in `<past> = ed`",
            ),
        };
        Report::error(message).at(self.span(token), "").help(help)
    }
}

fn is_opening(token: &Token) -> bool {
    matches!(token.kind, KatrLexeme::Open | KatrLexeme::OpenSet)
}

/// The first token, if it is of this kind.
pub(super) fn take<'t, 'a>(
    tokens: &mut &'t [Token<'a>],
    kind: KatrLexeme,
) -> Option<&'t Token<'a>> {
    let (first, rest) = tokens
        .split_first()
        .filter(|(first, _)| first.kind == kind)?;
    *tokens = rest;
    Some(first)
}
