//! Cutting a file into pieces that can be parsed apart.

use std::ops::Range;

use super::scan::{Kind, Text, Token};
use crate::limits::{MAX_NESTING, MAX_SENTENCE_TOKENS};

/// A block longer than this is cut between sentences, so that the parser's memory stays flat.
const PIECE_BYTES: usize = 32 << 10;

#[derive(Clone)]
pub struct Piece {
    pub range: Range<usize>,
    /// Whether it goes on with the block of the piece before.
    pub continues: bool,
    /// Whether the file ends here without a full stop.
    pub unfinished: bool,
    pub nesting: usize,
    /// The token at which it passes a limit, and so must not be parsed.
    pub excess: Option<(Token, Excess)>,
}

#[derive(Clone, Copy)]
pub enum Excess {
    Nesting,
    Tokens,
}

pub struct Splitter<'a> {
    text: Text<'a>,
    at: usize,
    continues: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self {
            text,
            at: 0,
            continues: false,
        }
    }

    /// For a part of the text.
    pub fn within(text: Text<'a>, range: Range<usize>) -> Self {
        let all = &text.all[..range.end];
        Self {
            at: range.start,
            ..Self::new(Text { all, ..text })
        }
    }

    /// How many bytes have been handed out.
    pub fn offset(&self) -> usize {
        self.at
    }
}

impl Iterator for Splitter<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let tokens = self.text.tokens(self.at..self.text.all.len());
        let first = tokens.clone().next()?;
        let mut piece = Piece {
            range: first.start..first.end,
            continues: std::mem::take(&mut self.continues),
            unfinished: true,
            nesting: 0,
            excess: None,
        };
        let (mut depth, mut count, mut sentences) = (0usize, 0, 0);
        // The start of the latest outermost path, if it could be a left side.
        let mut left_side = None;
        let mut previous = Kind::Stop;
        for token in tokens {
            piece.range.end = token.end;
            count += 1;
            match token.kind {
                Kind::Stop => {
                    piece.unfinished = false;
                    break;
                }
                Kind::Open => {
                    left_side = (depth == 0 && previous != Kind::Colon).then_some(token.start);
                    depth += 1;
                    piece.nesting = piece.nesting.max(depth);
                    if depth > MAX_NESTING {
                        piece.excess.get_or_insert((token, Excess::Nesting));
                    }
                }
                Kind::Close => depth = depth.saturating_sub(1),
                Kind::Equals => {
                    if let Some(start) =
                        left_side.filter(|_| previous == Kind::Close && sentences > 0)
                        && start - piece.range.start > PIECE_BYTES
                    {
                        (piece.range.end, piece.unfinished, self.continues) = (start, false, true);
                        break;
                    }
                    (depth, count, sentences) = (0, 0, sentences + 1);
                }
                _ => {}
            }
            if count > MAX_SENTENCE_TOKENS {
                piece.excess.get_or_insert((token, Excess::Tokens));
            }
            previous = token.kind;
        }
        self.at = piece.range.end;
        Some(piece)
    }
}
