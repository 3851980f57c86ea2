//! Taking the items of a file in order, and saying when one is out of place.

use super::Reader;
use crate::diagnostic::Report;
use crate::limits::{MAX_NODE_NAME_BYTES, MAX_SENTENCE_TOKENS};
use crate::source::{FileId, Span};
use crate::syntax::katr::{Item, ItemKind, KatrLexeme, Token, spaced};
use crate::theory::advice;
use crate::theory::builder::{Builder, OpenBlock};

/// Where in a file the reader is.
#[derive(Clone, Copy, Default)]
pub enum BlockState {
    #[default]
    BetweenBlocks,
    /// With the last token so far.
    InBlock(Span),
    /// After a mistake that may have hidden a block's start or its end.
    Lost,
}

/// What the reader of files is to do after an item.
pub enum Next {
    Item,
    Load(Vec<(String, Span)>),
    EndOfFile,
}

impl Builder<'_> {
    pub fn add_katr_item(&mut self, item: &Item, file: FileId, place: &mut BlockState) -> Next {
        let mut reader = Reader {
            builder: self,
            file,
        };
        reader.add(item, place).unwrap_or_else(|report| {
            self.reports.push(report);
            Next::Item
        })
    }
}

impl Reader<'_, '_> {
    fn add(&mut self, item: &Item, place: &mut BlockState) -> Result<Next, Report> {
        let (before, tokens) = (*place, &item.tokens[..]);
        let Some((first, last)) = tokens.first().zip(tokens.last()) else {
            return match before {
                BlockState::InBlock(last) => {
                    Err(Report::error("missing full stop at the end of the file")
                        .add(last.end(), "."))
                }
                _ => Ok(Next::EndOfFile),
            };
        };
        *place = match (item.kind, before) {
            (ItemKind::Stop | ItemKind::Directive, _) => BlockState::BetweenBlocks,
            (ItemKind::Head, _) | (ItemKind::Sentence, BlockState::InBlock(_)) => {
                BlockState::InBlock(self.span(last))
            }
            _ => BlockState::Lost,
        };
        if let (ItemKind::Head | ItemKind::Directive, BlockState::InBlock(last)) =
            (item.kind, before)
        {
            let missing = Report::missing_stop(&first.text, self.span(first), last);
            self.builder.reports.push(missing);
        }
        if item.kind != ItemKind::Sentence {
            self.builder.end_block();
        }
        if tokens.len() > MAX_SENTENCE_TOKENS {
            let message = format!("this is longer than the limit of {MAX_SENTENCE_TOKENS} tokens");
            return Err(Report::error(message).at(self.span(first), ""));
        }
        match (item.kind, before) {
            (ItemKind::Directive, _) => return self.add_directive(tokens),
            (ItemKind::Head, _) => self.start_block(first)?,
            (ItemKind::Sentence, BlockState::BetweenBlocks) => {
                return Err(Report::error("this sentence belongs to no node")
                    .at(self.span_of_all(tokens), "")
                    .help("a full stop ends a block, so only its last sentence has one after it")
                    .help("a block starts with a name and a colon, as in `Walk:`"));
            }
            // An unclosed path takes in the full stop after it.
            (ItemKind::Sentence, _) => self
                .add_sentence(tokens)
                .inspect_err(|_| *place = BlockState::Lost)?,
            (ItemKind::Stop, BlockState::BetweenBlocks) => {
                return Err(Report::error("this full stop ends nothing")
                    .at(self.span(first), "")
                    .help("a directive ends with its line, and a block with one full stop")
                    .fix(self.span(first), ""));
            }
            (ItemKind::Stray, _) => return Err(self.stray(tokens, before)),
            _ => {}
        }
        Ok(Next::Item)
    }

    fn start_block(&mut self, name: &Token) -> Result<(), Report> {
        self.expect_node(name)?;
        if name.text.len() > MAX_NODE_NAME_BYTES {
            let message =
                format!("this name is longer than the limit of {MAX_NODE_NAME_BYTES} bytes");
            return Err(Report::error(message).at(self.span(name), ""));
        }
        self.builder.block = Some(OpenBlock::new(self.name(&name.text), self.span(name)));
        Ok(())
    }

    pub(super) fn expect_node(&self, name: &Token) -> Result<(), Report> {
        let (text, span) = (&*name.text, self.span(name));
        if name.kind == KatrLexeme::Word && self.is_node(text) {
            return Ok(());
        }
        if name.looks_like_node() {
            let message = format!("`#atom` has made `{text}` an atom, not a node");
            return Err(Report::error(message).at(span, "a node is needed here"));
        }
        let message =
            format!("`{text}` is not a node: in KATR a node's name starts with `A` to `Z`");
        let report = Report::error(message).at(span, "a node is needed here");
        Err(
            match advice::capitalized(text).filter(|name| self.is_node(name)) {
                Some(capitalized) => report
                    .help(format!("write `{capitalized}`"))
                    .fix(span, capitalized),
                None => report,
            },
        )
    }

    fn add_sentence(&mut self, tokens: &[Token]) -> Result<(), Report> {
        let sign = tokens
            .iter()
            .position(|token| token.kind == KatrLexeme::Sign);
        let (written, right) = tokens.split_at(sign.expect("a sentence has a sign"));
        let (left, bindings) = self.add_left_side(written, right[0].text == "=+=")?;
        let right = self.add_right_side(&right[1..], &bindings)?;
        self.builder.define(left, right, self.span_of_all(tokens));
        Ok(())
    }

    fn stray(&self, tokens: &[Token], place: BlockState) -> Report {
        let (first, span) = (&tokens[0], self.span(&tokens[0]));
        let is_close =
            |token: &Token| matches!(token.kind, KatrLexeme::Close | KatrLexeme::CloseSet);
        let end = tokens[1..]
            .iter()
            .position(|token| token.kind != KatrLexeme::Word);
        match (first.kind, end.map(|end| &tokens[..end + 2])) {
            (KatrLexeme::Open, _) if matches!(place, BlockState::BetweenBlocks) => {
                Report::error("this path belongs to no node or directive")
                    .at(span, "")
                    .help("a directive ends with its line, so start this one with `#show` too")
            }
            (KatrLexeme::Open | KatrLexeme::OpenSet, Some(left @ [.., last])) if is_close(last) => {
                Report::error(format!("missing `=` after `{}`", spaced(left)))
                    .add(self.span(last).end(), " =")
            }
            (KatrLexeme::Open | KatrLexeme::OpenSet, Some([.., last])) => {
                Report::error(format!("a left side cannot hold `{}`", last.text))
                    .at(self.span(last), "")
                    .help(
                        "it holds atoms and variables, as in `<past $number>` or `{past $number}`",
                    )
            }
            _ if first.looks_like_node() && !matches!(place, BlockState::InBlock(_)) => {
                Report::error(format!("missing `:` after `{}`", first.text)).add(span.end(), ":")
            }
            _ if matches!(place, BlockState::InBlock(_)) => {
                Report::error(format!("expected a sentence, found `{}`", first.text))
                    .at(span, "")
                    .help("a sentence looks like `<past> = ed` or `{past pl} = en`")
            }
            _ => Report::error(format!(
                "expected a node or a directive, found `{}`",
                first.text
            ))
            .at(span, "")
            .help("a directive ends with its line, and a comment starts with `%` or `/*`"),
        }
    }
}
