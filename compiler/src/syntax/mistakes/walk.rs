//! Walking the tokens of a faulty statement up to the first that cannot be right.

use super::brackets::Brackets;
use super::{Mistake, curly_quote, katr, missing_stop, tokens, unclosed_atom};
use crate::diagnostic::Report;
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::scan::{Kind, Token};
use crate::syntax::split::Piece;

/// The latest outermost path, which is a left side if `==` follows it.
#[derive(Clone, Copy)]
struct OuterPath {
    /// The token before `Node:`, and the node, if the path has one.
    node: Option<(Token, Token)>,
    /// The first thing in or around it that a left side cannot have.
    descriptor: Option<Token>,
}

struct Walk<'a> {
    text: Text<'a>,
    brackets: Brackets<'a>,
    /// The last three tokens, the latest first.
    recent: [Option<Token>; 3],
    path: Option<OuterPath>,
    is_directive: bool,
    /// Whether a block has yet to reach its first `==`.
    before_first_sign: bool,
}

pub fn first_mistake(text: Text, piece: &Piece) -> Result<(), Mistake> {
    let mut tokens = tokens(text, piece);
    let is_directive = text.all[piece.range.start..].starts_with('#');
    let mut walk = Walk {
        text,
        brackets: Brackets::new(text),
        recent: [None; 3],
        path: None,
        is_directive,
        before_first_sign: !is_directive,
    };
    let end = Token {
        kind: Kind::Stop,
        start: piece.range.end,
        end: piece.range.end,
    };
    if !is_directive && !piece.continues {
        walk.block_start(tokens.next().unwrap_or(end), tokens.next().unwrap_or(end))?;
    }
    let mut spans_lines = None;
    for token in tokens.chain([end]) {
        // A quoted atom that crosses lines has most likely closed on some later apostrophe.
        walk.accept(token).map_err(|mistake| {
            spans_lines.map_or(mistake, |open| unclosed_atom(text, open).into())
        })?;
        if token.kind == Kind::Quoted && text.all[token.range()].contains('\n') {
            spans_lines.get_or_insert(token);
        }
        if token.kind == Kind::Stop {
            break;
        }
    }
    Ok(())
}

impl Walk<'_> {
    fn span(&self, token: Token) -> Span {
        self.text.file.span(token.range())
    }

    fn written(&self, token: Token) -> &str {
        &self.text.all[token.range()]
    }

    fn block_start(&self, first: Token, second: Token) -> Result<(), Report> {
        let name = self.written(first);
        Err(match (first.kind, second.kind) {
            (Kind::Name, Kind::Colon) => return Ok(()),
            (Kind::Name, _) if name.starts_with('{') => katr("a left side in braces", self.span(first)),
            (Kind::Name, Kind::Open) => Report::error(format!("missing `:` after `{name}`"))
                .at(self.span(first).end(), "add `:` here"),
            (Kind::Open, _) => Report::error("this sentence belongs to no node")
                .at(self.span(first), "a node's name and `:` must come first")
                .help("a full stop ends a node's whole block, so only its last sentence has one"),
            (Kind::Stop, _) => Report::error("this full stop ends nothing").at(self.span(first), "remove it"),
            (Kind::UnclosedQuoted, _) => unclosed_atom(self.text, first),
            _ => Report::error("expected a node and `:`, or a directive")
                .at(self.span(first), "a new statement starts here")
                .help("a block looks like `Walk: <mor root> == walk.`, and a comment starts with `%`")
                .help("if the statement before was not meant to end, put its full stop in single quotes"),
        })
    }

    fn accept(&mut self, token: Token) -> Result<(), Mistake> {
        let previous = self.recent[0];
        let previous_kind = previous.map(|previous| previous.kind);
        let outermost = self.brackets.depth() == 0;
        match token.kind {
            Kind::UnclosedQuoted => return Err(unclosed_atom(self.text, token).into()),
            Kind::Name => curly_quote(self.text, token.range())?,
            _ => {}
        }
        if let Some(colon) =
            previous.filter(|colon| colon.kind == Kind::Colon && token.kind != Kind::Open)
            && !self.is_directive
        {
            return Err(self.stray_colon(colon, token));
        }
        self.brackets.accept(token, previous)?;
        if self.before_first_sign && outermost {
            self.start_of_block(token, previous)?;
        }
        match token.kind {
            Kind::Equals => self.sign(token)?,
            Kind::Colon if previous_kind != Some(Kind::Name) && !self.is_directive => {
                return Err(self.stray_colon(token, token));
            }
            Kind::Open if outermost => {
                let [_, node, before] = self.recent;
                let node = before
                    .zip(node)
                    .filter(|_| previous_kind == Some(Kind::Colon));
                self.path = Some(OuterPath {
                    node,
                    descriptor: None,
                });
            }
            Kind::DoubleQuote if outermost => {
                self.path = Some(OuterPath {
                    node: None,
                    descriptor: Some(token),
                })
            }
            Kind::Close if token.range().len() == 1 => {}
            Kind::Open | Kind::Close | Kind::DoubleQuote | Kind::Colon => {
                if let Some(path) = &mut self.path {
                    path.descriptor.get_or_insert(token);
                }
            }
            _ => {}
        }
        self.recent = [Some(token), self.recent[0], self.recent[1]];
        Ok(())
    }

    /// A block's first sentence must start at once, and have its sign next.
    fn start_of_block(&self, token: Token, previous: Option<Token>) -> Result<(), Report> {
        Err(match (previous, token.kind) {
            (None, Kind::Open | Kind::Stop) | (Some(_), Kind::Equals) => return Ok(()),
            (None, Kind::Name) if self.written(token).starts_with('{') => katr("a left side in braces", self.span(token)),
            (None, _) => Report::error("expected a path to start the sentence")
                .at(self.span(token), "")
                .help("a sentence looks like `<mor root> == walk`; to inherit everything, write `<> == Verb`"),
            (Some(path), _) => Report::error("expected `==` after the path")
                .at(self.span(path).end(), "add `==` and a value here"),
        })
    }

    fn stray_colon(&self, colon: Token, next: Token) -> Mistake {
        if let [_, Some(node), Some(last)] = self.recent
            && self.text.all[last.end..node.start].contains('\n')
            && next.start != colon.start
        {
            return missing_stop(self.text, last, node);
        }
        let report =
            Report::error("`:` must stand between a node and a path").at(self.span(colon), "");
        report
            .help("write `Verb:<mor past>`; an atom that holds a colon needs quotes, as in `'a:'`")
            .into()
    }

    fn sign(&mut self, sign: Token) -> Result<(), Mistake> {
        self.before_first_sign = false;
        let previous = self.recent[0].unwrap_or(sign);
        let path = self
            .path
            .take()
            .filter(|_| matches!(previous.kind, Kind::Close | Kind::DoubleQuote));
        let report = match path {
            Some(OuterPath {
                node: Some((last, node)),
                ..
            }) => return Err(missing_stop(self.text, last, node)),
            _ if self.is_directive => Report::error("a directive cannot hold `=`")
                .at(self.span(sign), "")
                .help("a range is declared with a colon, as in `#vars $number: sg pl.`"),
            Some(OuterPath {
                descriptor: None, ..
            }) => return Ok(()),
            Some(OuterPath {
                descriptor: Some(token),
                ..
            }) => Report::error("a left side holds atoms and variables only")
                .at(self.span(token), "not allowed before `==`")
                .help("quotes, paths within paths and `.>` belong on the right side"),
            None if self.written(previous).ends_with('}') => {
                katr("a left side in braces", self.span(previous))
            }
            None => Report::error(format!("expected a path before `{}`", self.written(sign)))
                .at(self.span(sign), "")
                .help("a sentence looks like `<mor root> == walk`; for the atom, write `'='`"),
        };
        Err(report.into())
    }
}
