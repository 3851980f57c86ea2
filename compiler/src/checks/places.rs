//! Finding the parts of a sentence in the source, so that a message points at the very text to replace.

use crate::Compilation;
use crate::diagnostic::PendingFix;
use crate::source::Span;
use crate::syntax::{first_written, left_side_of, one_line, tokens_from};
use crate::theory::{DescriptorForm, NodeIndex, PathForm, Sentence, Term};

/// A descriptor: the number of its sentence, and its place among the terms of the right side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Site {
    pub sentence: usize,
    pub term: usize,
}

fn closes(token: &str) -> bool {
    matches!(token, ">" | ".>")
}

impl Compilation {
    fn tokens_from(&self, span: Span) -> impl Iterator<Item = (Span, &str)> {
        tokens_from(&self.sources, self.theory.dialect, span)
    }

    fn right_tokens(&self, sentence: &Sentence) -> impl Iterator<Item = (Span, &str)> {
        let end = sentence.span.end();
        let tokens = self.tokens_from(sentence.span);
        let within = tokens.take_while(move |&(span, _)| span < end);
        within.skip_while(|&(_, token)| token != "==").skip(1)
    }

    /// Source text on one line.
    pub(super) fn quote(&self, span: Span) -> String {
        one_line(self.sources.text(span), self.theory.dialect)
    }

    pub(super) fn quote_left(&self, sentence: &Sentence) -> String {
        left_side_of(self.sources.text(sentence.span), self.theory.dialect)
    }

    /// In a word list, it is the cell.
    pub(super) fn left_span(&self, sentence: &Sentence) -> Span {
        self.first_path(sentence.span)
    }

    /// The path with which a sentence or a goal starts.
    pub(super) fn first_path(&self, whole: Span) -> Span {
        let close = self.tokens_from(whole).find(|&(_, token)| closes(token));
        close.map_or(whole, |(span, _)| whole.through(span))
    }

    /// Where `name` first stands on a right side, or else the whole sentence.
    pub(super) fn span_on_right(&self, sentence: &Sentence, name: &str) -> Span {
        let found = self.right_tokens(sentence).find(|token| token.1 == name);
        found.map_or(sentence.span, |token| token.0)
    }

    /// Where `name` first stands in a directive, from `start` on.
    pub(super) fn span_in_directive(&self, start: Span, name: &str) -> Span {
        first_written(&self.sources, self.theory.dialect, start, name)
    }

    /// Puts a sentence before all the others of a node.
    pub(super) fn first_sentence(&self, node: NodeIndex, sentence: &str) -> Option<PendingFix> {
        let mut tokens = self.tokens_from(self.theory.node(node).span);
        let (colon, next) = (tokens.nth(1)?.0.end(), tokens.next());
        let gap = next.map_or("", |(next, _)| self.sources.text(colon.through(next)));
        Some(match gap.trim_end_matches('<').rsplit_once('\n') {
            Some((_, indent)) => PendingFix::new(colon, format!("\n{indent}{sentence}")),
            None => PendingFix::new(colon, format!(" {sentence} ")),
        })
    }

    pub(super) fn term_at(&self, site: Site) -> Term {
        self.theory
            .terms(self.theory.sentences[site.sentence].right)[site.term]
    }

    /// A descriptor as it is written, with its node and its quotes.
    pub(super) fn site_span(&self, site: Site) -> Span {
        let sentence = &self.theory.sentences[site.sentence];
        match self.term_at(site) {
            Term::Node(node, form) if form.path == PathForm::Absent => {
                self.span_on_right(sentence, self.theory.node_name(node))
            }
            _ => self.path_span(site).unwrap_or(sentence.span),
        }
    }

    fn path_span(&self, site: Site) -> Option<Span> {
        let sentence = &self.theory.sentences[site.sentence];
        let (form, node_tokens) = match self.term_at(site) {
            Term::Node(_, form) => (form, 2),
            Term::Path(form) => (form, 0),
            _ => return None,
        };
        // Descriptors are in postfix order, which is that of their closing brackets.
        let earlier = &self.theory.terms(sentence.right)[..site.term];
        let mut to_skip = earlier.iter().filter(|term| has_path(term)).count();
        let tokens: Vec<_> = self.right_tokens(sentence).collect();
        let (mut open, quotes) = (Vec::new(), usize::from(form.global));
        for (at, &(_, token)) in tokens.iter().enumerate() {
            if token == "<" {
                open.push(at);
            } else if closes(token) {
                let start = open.pop()?;
                if to_skip == 0 {
                    let first = tokens[start.checked_sub(node_tokens + quotes)?].0;
                    return Some(first.through(tokens.get(at + quotes)?.0));
                }
                to_skip -= 1;
            }
        }
        None
    }
}

/// Whether a term is a descriptor that is written with `<…>`.
pub(super) fn has_path(term: &Term) -> bool {
    matches!(term, Term::Node(_, DescriptorForm { path, .. }) | Term::Path(DescriptorForm { path, .. }) if *path != PathForm::Absent)
}
