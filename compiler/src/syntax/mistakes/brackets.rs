//! Pairing `<` with `>`, and `"` with `"`.

use datr_machine::notation::quoted;

use crate::diagnostic::{PendingFix, Report};
use crate::syntax::scan::{Lexeme, Text, Token};

enum Opener {
    Path(Token),
    /// With whether the node or path that it must hold has been seen.
    Quote(Token, bool),
}

pub struct Brackets<'a> {
    text: Text<'a>,
    open: Vec<Opener>,
    /// Where the token before the latest ends.
    previous_end: usize,
}

impl<'a> Brackets<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self {
            text,
            open: Vec::new(),
            previous_end: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn accept(&mut self, token: Token, previous: Option<Token>) -> Result<(), Report> {
        self.previous_end = previous.map_or(token.start, |previous| previous.end);
        let after_name = previous.is_some_and(|previous| previous.kind == Lexeme::Name);
        let lost_path_end = self.ends_quote_inside_path(token, previous);
        match (token.kind, self.open.last_mut()) {
            (Lexeme::DoubleQuote, Some(Opener::Quote(_, true)))
            | (Lexeme::Close, Some(Opener::Path(_))) => {
                self.open.pop();
            }
            (Lexeme::Colon, Some(Opener::Quote(_, filled))) if after_name => *filled = false,
            (Lexeme::Name | Lexeme::Open, Some(Opener::Quote(_, filled @ false))) => *filled = true,
            (Lexeme::DoubleQuote | Lexeme::Quoted, Some(Opener::Quote(quote, false))) => {
                let span = self.text.file.span(quote.start..token.end);
                return Err(Report::error("double quotes must hold a node or a path")
                    .at(span, "")
                    .help("they mean global inheritance, as in `\"<root>\"`; text takes single quotes"));
            }
            (Lexeme::Equals | Lexeme::Stop, Some(_)) | (_, Some(Opener::Quote(..))) => {
                return self.finish(token);
            }
            (Lexeme::DoubleQuote, _) if lost_path_end => return self.finish(token),
            (Lexeme::DoubleQuote, _) => self.open.push(Opener::Quote(token, false)),
            (Lexeme::Close, None)
                if previous
                    .is_some_and(|sign| sign.kind == Lexeme::Equals && sign.end == token.start) =>
            {
                let arrow = self
                    .text
                    .file
                    .span(previous.unwrap_or(token).start..token.end);
                return Err(Report::error("DATR has no arrow").write(arrow, "=="));
            }
            (Lexeme::Close, None) => {
                return Err(Report::error("this `>` closes nothing")
                    .at(self.text.file.span(token.range()), "no `<` is open here")
                    .help("a definition is written `<path> == value`; for the atom, write `'>'`"));
            }
            _ => {}
        }
        if token.kind == Lexeme::Open {
            self.open.push(Opener::Path(token));
        }
        Ok(())
    }

    /// Whether a `"` sits like the last one in `"<root" ed`.
    fn ends_quote_inside_path(&self, token: Token, previous: Option<Token>) -> bool {
        matches!(self.open[..], [.., Opener::Quote(..), Opener::Path(_)])
            && previous.is_some_and(|previous| {
                previous.end == token.start && previous.kind != Lexeme::Open
            })
            && !self.text.all[token.end..]
                .starts_with(|next: char| next == '<' || next.is_alphabetic())
    }

    /// Where `"several words"` ends, if that is what `quote` starts.
    fn end_of_text(&self, quote: Token) -> Option<usize> {
        let rest = &self.text.all[quote.end..];
        let len = rest.find(['"', '<', '\n'])?;
        (rest[len..].starts_with('"') && !rest[..len].ends_with(' ')).then_some(quote.end + len + 1)
    }

    /// Fails if anything is still open at `token`.
    pub fn finish(&self, token: Token) -> Result<(), Report> {
        let span = |token: Token| self.text.file.span(token.range());
        let gap = self.text.file.span(self.previous_end..self.previous_end);
        // Before a full stop, the path may have ended anywhere.
        let is_path_end = matches!(token.kind, Lexeme::Equals | Lexeme::DoubleQuote);
        let in_path = |report: Report| match token.kind {
            Lexeme::Stop
                if self.text.all[token.end..]
                    .lines()
                    .next()
                    .is_some_and(|rest| rest.contains('>')) =>
            {
                report.help(
                    "a full stop ends the statement; in an atom it needs quotes, as in `'e.g.'`",
                )
            }
            _ => report,
        };
        match self.open.last() {
            None => Ok(()),
            Some(Opener::Path(open)) => Err(in_path(
                Report::error("this `<` is never closed")
                    .at(span(*open), "the path opens here")
                    .at(span(token), "expected `>` before this")
                    .offer(is_path_end.then(|| PendingFix::new(gap, ">"))),
            )),
            Some(Opener::Quote(..)) if self.text.all[token.range()].starts_with(['”', '“']) => {
                Err(Report::error("this is a curly quote; DATR needs straight quotes")
                    .at(span(token), "write `\"` here")
                    .fix(self.text.file.span(token.start..token.start + '”'.len_utf8()), "\""))
            }
            Some(Opener::Quote(quote, _)) if self.text.all[..quote.start].ends_with('>') => {
                Err(Report::error("this `\"` closes nothing")
                    .at(span(*quote), "no `\"` is open here")
                    .help("double quotes stand on both sides of a path, as in `\"<root>\"`"))
            }
            Some(Opener::Quote(quote, _)) if let Some(end) = self.end_of_text(*quote) => {
                Err(Report::error("double quotes hold a node or a path, not text")
                    .at(self.text.file.span(quote.start..end), "")
                    .help("text takes single quotes, as in `'two words'`")
                    .fix(self.text.file.span(quote.start..end), quoted(&self.text.all[quote.end..end - 1])))
            }
            Some(Opener::Quote(quote, _)) => Err(Report::error("this `\"` is never closed")
                .at(span(*quote), "the quotes open here")
                .at(span(token), "expected `\"` before this")
                .help("double quotes hold one node or path, as in `\"<root>\"`; text takes single quotes")
                .fix(gap, "\"")),
        }
    }
}
