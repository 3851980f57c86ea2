//! Cutting a file into pieces that can be parsed apart.

use std::ops::Range;

use super::scan::{Lexeme, Text, Token};
use crate::limits::{MAX_NESTING, MAX_SENTENCE_TOKENS};

/// A block longer than this is cut between sentences, so that the parser's memory stays flat.
const PIECE_BYTES: usize = 32 << 10;

#[derive(Clone)]
pub struct SourcePiece {
    pub range: Range<usize>,
    /// Whether it goes on with the block of the piece before.
    pub continues: bool,
    /// Whether the file ends here without a full stop.
    pub unfinished: bool,
    /// Where its `?` stands, if it is a question such as `Walk:<past>?`.
    pub question_mark: Option<usize>,
    pub nesting: usize,
    /// The token at which it passes a limit, and so must not be parsed.
    pub excess: Option<(Token, Excess)>,
}

#[derive(Clone, Copy)]
pub enum Excess {
    Nesting,
    Tokens,
}

pub struct FileCutter<'a> {
    text: Text<'a>,
    at: usize,
    continues: bool,
}

impl<'a> FileCutter<'a> {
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

impl Iterator for FileCutter<'_> {
    type Item = SourcePiece;

    fn next(&mut self) -> Option<SourcePiece> {
        let tokens = self.text.tokens(self.at..self.text.all.len());
        let first = tokens.clone().next()?;
        let mut piece = SourcePiece {
            range: first.start..first.end,
            continues: std::mem::take(&mut self.continues),
            unfinished: true,
            question_mark: None,
            nesting: 0,
            excess: None,
        };
        let (mut depth, mut count, mut sentences) = (0usize, 0, 0);
        // The start of the latest outermost path, if it could be a left side.
        let mut left_side = None;
        let mut previous = Lexeme::Stop;
        let mut may_be_question = !piece.continues;
        for token in tokens {
            piece.range.end = token.end;
            count += 1;
            match token.kind {
                Lexeme::Stop => {
                    piece.unfinished = false;
                    break;
                }
                Lexeme::Open => {
                    left_side = (depth == 0 && previous != Lexeme::Colon).then_some(token.start);
                    depth += 1;
                    piece.nesting = piece.nesting.max(depth);
                    if depth > MAX_NESTING {
                        piece.excess.get_or_insert((token, Excess::Nesting));
                    }
                }
                Lexeme::Name
                    if may_be_question
                        && depth == 0
                        && self.text.all[..token.end].ends_with('?') =>
                {
                    may_be_question = false;
                    if let Some(end) = end_of_question(self.text, first.start, token) {
                        (piece.range.end, piece.unfinished) = (end, false);
                        piece.question_mark = Some(token.end - 1);
                        break;
                    }
                }
                Lexeme::Close => depth = depth.saturating_sub(1),
                Lexeme::Equals => {
                    may_be_question = false;
                    if let Some(start) =
                        left_side.filter(|_| previous == Lexeme::Close && sentences > 0)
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

/// Where the statement at `start` ends, if it is `?`, `Node?` or `Node:<path>?` and `last` holds
/// that `?`. A question needs no full stop, but may have one.
#[cold]
fn end_of_question(text: Text, start: usize, last: Token) -> Option<usize> {
    let before = &text.all[start..last.end - 1];
    let mut kinds = text.tokens(start..last.end - 1).map(|token| token.kind);
    let is_question = match [kinds.next(), kinds.next(), kinds.next()] {
        [None | Some(Lexeme::Name), None, None] => true,
        [Some(Lexeme::Name), Some(Lexeme::Colon), Some(Lexeme::Open)] => {
            let after_atoms =
                kinds.skip_while(|kind| matches!(kind, Lexeme::Name | Lexeme::Quoted));
            after_atoms.eq([Lexeme::Close])
        }
        _ => false,
    };
    if !is_question || before.starts_with('#') || before.ends_with('\\') {
        return None;
    }
    match text.tokens(last.end..text.all.len()).next() {
        // The name of a node may end in `?`.
        Some(next) if next.kind == Lexeme::Colon => None,
        Some(next) if next.kind == Lexeme::Stop => Some(next.end),
        _ => Some(last.end),
    }
}
