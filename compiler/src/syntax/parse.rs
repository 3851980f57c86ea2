//! Turning pieces into statements.

use std::ops::Range;

use bumpalo::Bump;

use super::directives::Directive;
use super::grammar::{MatchEvent, Rule, events};
use super::mistakes::{self, Mistake};
use super::scan::Text;
use super::split::{Excess, FileCutter, SourcePiece};
use super::statement::{Sentence, Statement, TermKind};
use super::terms::Terms;
use crate::diagnostic::Report;
use crate::limits::{MAX_NESTING, MAX_NODE_NAME_BYTES, MAX_REPORTS, MAX_SENTENCE_TOKENS};
use crate::source::Span;

/// Deeper pieces are parsed on a stack of their own, whatever the caller's is.
const SHALLOW: usize = 16;
const DEEP_STACK_BYTES: usize = 16 << 20;

/// Parses pieces in order, stopping early once there are more errors than are shown.
pub fn parse<'a>(
    text: Text<'a>,
    pieces: &[SourcePiece],
    arena: &'a mut Bump,
) -> Vec<Statement<'a>> {
    // WebAssembly has no threads, so there the program is linked with a deep stack.
    if cfg!(target_family = "wasm") || pieces.iter().all(|piece| piece.nesting <= SHALLOW) {
        return parse_here(text, pieces, arena);
    }
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(DEEP_STACK_BYTES)
            .spawn_scoped(scope, move || parse_here(text, pieces, arena))
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => {
                let message = format!("cannot start a thread to read deeply nested paths: {error}");
                vec![Statement::Report(Report::error(message))]
            }
        }
    })
}

fn parse_here<'a>(
    text: Text<'a>,
    pieces: &[SourcePiece],
    arena: &'a mut Bump,
) -> Vec<Statement<'a>> {
    let mut parser = PieceParser {
        text,
        arena,
        terms: Terms::new(text, arena),
        statements: Vec::new(),
        errors: 0,
    };
    for piece in pieces {
        let mut next = Some(piece.clone());
        while let Some(piece) = next.filter(|_| parser.errors <= MAX_REPORTS) {
            next = parser.read(piece);
        }
    }
    parser.statements
}

struct PieceParser<'a> {
    text: Text<'a>,
    arena: &'a Bump,
    terms: Terms<'a>,
    statements: Vec<Statement<'a>>,
    errors: usize,
}

impl<'a> PieceParser<'a> {
    /// Returns what is left to read if a mistake hid the start of another statement.
    fn read(&mut self, piece: SourcePiece) -> Option<SourcePiece> {
        let first_statement = self.statements.len();
        let outcome = self.try_read(&piece);
        self.terms.clear();
        let Err(Mistake { report, resume_at }) = outcome else {
            self.statements
                .extend(self.terms.warnings.drain(..).map(Statement::Report));
            return None;
        };
        self.terms.warnings.clear();
        self.statements.truncate(first_statement);
        self.statements.push(Statement::Report(report));
        self.errors += 1;
        Some(SourcePiece {
            range: resume_at?..piece.range.end,
            continues: false,
            ..piece
        })
    }

    fn try_read(&mut self, piece: &SourcePiece) -> Result<(), Mistake> {
        if let Some((token, excess)) = piece.excess {
            let message = match excess {
                Excess::Nesting => {
                    format!("paths are nested deeper than the limit of {MAX_NESTING}")
                }
                Excess::Tokens => format!(
                    "this is longer than the limit of {MAX_SENTENCE_TOKENS} names and symbols"
                ),
            };
            let span = self.text.file.span(token.range());
            return Err(Report::error(message)
                .at(span, "the limit is passed here")
                .into());
        }
        if let Some(mark) = piece.question_mark {
            self.read_descriptors(piece.range.start..mark)?;
            let asked = self.arena.alloc_slice_copy(&self.terms.list);
            self.statements.push(Statement::Question(asked));
            return Ok(());
        }
        let directive = self.directive(piece).transpose()?;
        match directive {
            Some((directive @ (Directive::Skipped | Directive::Native | Directive::Eof), span)) => {
                mistakes::in_skipped_directive(self.text, piece)?;
                mistakes::brackets_flag(self.text, piece)?;
                self.statements
                    .push(Statement::Directive(directive, span, &[]));
            }
            _ => self.read_with_grammar(piece, directive)?,
        }
        if piece.unfinished {
            return Err(mistakes::no_final_stop(self.text, piece).into());
        }
        Ok(())
    }

    /// Which directive the piece is, if it is one, and where its name stands.
    fn directive(&self, piece: &SourcePiece) -> Option<Result<(Directive, Span), Report>> {
        let name = self.text.directive_name(piece.range.clone())?;
        let span = self.text.file.span(piece.range.start..name.end);
        let name = &self.text.all[name];
        Some(match Directive::read(name) {
            Some(directive) => Ok((directive, span)),
            None => Err(mistakes::unknown_directive(name, span)),
        })
    }

    fn read_with_grammar(
        &mut self,
        piece: &SourcePiece,
        directive: Option<(Directive, Span)>,
    ) -> Result<(), Mistake> {
        let rules = match piece.continues {
            true => [Rule::more_sentences, Rule::zdatr_more_sentences],
            false => [Rule::statement, Rule::zdatr_statement],
        };
        let events = events(self.text, rules, piece.range.clone());
        let mut sentence: Option<Sentence> = None;
        let (mut left_start, mut left_end) = (0, 0);
        for event in events.map_err(|at| mistakes::explain(self.text, piece, at))? {
            match event {
                MatchEvent::Start(Rule::left_side | Rule::EOI, at) => {
                    left_start = at;
                    match (sentence.take(), directive) {
                        (Some(sentence), _) => self.finish(sentence, piece.nesting)?,
                        (None, Some((directive, span))) => {
                            let arguments = self.arena.alloc_slice_copy(&self.terms.list[1..]);
                            self.statements
                                .push(Statement::Directive(directive, span, arguments));
                        }
                        (None, None) => self.start_block()?,
                    }
                    self.terms.clear();
                }
                MatchEvent::End(Rule::left_side, at) => left_end = at,
                MatchEvent::End(sign @ (Rule::defines | Rule::claims), at) => {
                    sentence = Some(Sentence {
                        left: self.arena.alloc_slice_copy(&self.terms.list),
                        right: &[],
                        is_goal: sign == Rule::claims,
                        left_span: self.text.file.span(left_start..left_end),
                        span: self.text.file.span(left_start..at),
                    });
                    self.terms.clear();
                }
                event => self.terms.accept(event)?,
            }
        }
        Ok(())
    }

    fn start_block(&mut self) -> Result<(), Report> {
        if let Some(head) = self.terms.list.first()
            && let TermKind::Name(name) = head.kind
        {
            if name.text.len() > MAX_NODE_NAME_BYTES {
                let message = format!(
                    "this name is longer than the limit of {MAX_NODE_NAME_BYTES} bytes for a node"
                );
                return Err(Report::error(message).at(head.span, ""));
            }
            self.statements.push(Statement::Block(name, head.span));
        }
        Ok(())
    }

    fn finish(&mut self, mut sentence: Sentence<'a>, nesting: usize) -> Result<(), Report> {
        if let (Some(first), Some(end)) = (self.terms.list.first(), self.terms.end) {
            sentence.span = sentence.span.through(self.text.file.span(end..end));
            let right = first.span.range().start..end;
            if self.text.drops_parentheses_of(right.clone()) {
                self.terms.clear();
                let inside = right.start + 1..right.end - 1;
                // Without the `(`, a `'` may pair up differently and uncover what was never measured.
                let measured = FileCutter::within(self.text, inside.clone()).next();
                if measured
                    .is_some_and(|inside| inside.nesting > nesting || inside.excess.is_some())
                {
                    return Err(mistakes::unexpected(self.text, inside.start));
                }
                self.read_descriptors(inside)?;
            }
        }
        sentence.right = self.arena.alloc_slice_copy(&self.terms.list);
        self.statements.push(Statement::Sentence(sentence));
        Ok(())
    }

    fn read_descriptors(&mut self, range: Range<usize>) -> Result<(), Report> {
        let events = events(self.text, [Rule::wrapped, Rule::zdatr_wrapped], range);
        for event in events.map_err(|at| mistakes::unexpected(self.text, at))? {
            self.terms.accept(event)?;
        }
        Ok(())
    }
}
