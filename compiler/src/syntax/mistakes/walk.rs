//! Walking the tokens of a faulty statement up to the first that cannot be right.

use datr_machine::notation::is_node_name;

use super::brackets::Brackets;
use super::common::{Mistake, curly_quote, katr, missing_stop, unclosed_atom, unexpected};
use super::start;
use crate::diagnostic::Report;
use crate::source::{Span, ends_in_indent};
use crate::syntax::directives::Directive;
use crate::syntax::scan::{Lexeme, Text, Token};
use crate::syntax::split::SourcePiece;

/// The latest outermost path, which is a left side if `==` follows it.
#[derive(Clone, Copy)]
struct OuterPath {
    /// The token before `Node:`, and the node, if the path has one.
    node: Option<(Token, Token)>,
    /// The first thing in or around it that a left side cannot have.
    descriptor: Option<Token>,
}

struct MistakeSearch<'a> {
    text: Text<'a>,
    brackets: Brackets<'a>,
    /// The last three the latest first.
    recent: [Option<Token>; 3],
    path: Option<OuterPath>,
    is_directive: bool,
    is_showif: bool,
    has_condition: bool,
    /// Whether a block has yet to reach its first `==`.
    before_first_sign: bool,
}

/// Finds the first mistake in a piece that the grammar gave up on at `offset`.
pub fn explain(text: Text, piece: &SourcePiece, offset: usize) -> Mistake {
    let mistake = first_mistake(text, piece).err();
    mistake.unwrap_or_else(|| unexpected(text, offset).into())
}

fn first_mistake(text: Text, piece: &SourcePiece) -> Result<(), Mistake> {
    let mut tokens = text.tokens(piece.range.clone());
    let is_directive = text.all[piece.range.start..].starts_with('#');
    let mut walk = MistakeSearch {
        text,
        brackets: Brackets::new(text),
        recent: [None; 3],
        path: None,
        is_directive,
        is_showif: is_directive
            && text.all[piece.range.start + 1..]
                .trim_start()
                .starts_with("showif"),
        has_condition: false,
        before_first_sign: !is_directive,
    };
    let end = Token {
        kind: Lexeme::Stop,
        start: piece.range.end,
        end: piece.range.end,
    };
    if !is_directive && !piece.continues {
        let [node, colon] = [(); 2].map(|()| tokens.next().unwrap_or(end));
        start::check(text, [node, colon, tokens.clone().next().unwrap_or(end)])?;
    }
    let mut spans_lines = None;
    for token in tokens.chain([end]) {
        // A quoted atom that crosses lines has most likely closed on some later apostrophe.
        walk.accept(token).map_err(|mistake| {
            spans_lines.map_or(mistake, |open| unclosed_atom(text, open).into())
        })?;
        if token.kind == Lexeme::Quoted && text.all[token.range()].contains('\n') {
            spans_lines.get_or_insert(token);
        }
        if token.kind == Lexeme::Stop {
            break;
        }
    }
    Ok(())
}

impl MistakeSearch<'_> {
    fn span(&self, token: Token) -> Span {
        self.text.file.span(token.range())
    }

    fn written(&self, token: Token) -> &str {
        &self.text.all[token.range()]
    }

    fn starts_line(&self, token: Token) -> bool {
        ends_in_indent(&self.text.all[..token.start])
    }

    /// Whether `token` is `#vars`, or the `#` of `# vars`, at the start of a line.
    fn starts_directive(&self, token: Token) -> bool {
        let Some(rest) = self.text.all[token.start..].strip_prefix('#') else {
            return false;
        };
        let mut words = rest
            .trim_start_matches(' ')
            .split(|next: char| !next.is_alphabetic());
        words.next().and_then(Directive::named).is_some() && self.starts_line(token)
    }

    fn accept(&mut self, token: Token) -> Result<(), Mistake> {
        let previous = self.recent[0];
        let previous_kind = previous.map(|previous| previous.kind);
        let outermost = self.brackets.depth() == 0;
        match token.kind {
            Lexeme::UnclosedQuoted => return Err(unclosed_atom(self.text, token).into()),
            Lexeme::Name if let Some(last) = previous.filter(|_| self.starts_directive(token)) => {
                return Err(missing_stop(self.text, last, token));
            }
            Lexeme::Name => curly_quote(self.text, token.range())?,
            _ => {}
        }
        if let Some(colon) =
            previous.filter(|colon| colon.kind == Lexeme::Colon && token.kind != Lexeme::Open)
            && !self.is_directive
        {
            return Err(self.stray_colon(colon, token));
        }
        if let Err(report) = self.brackets.accept(token, previous) {
            // The path may be the first of a new block, and have a mistake of its own.
            return Err(match self.path.and_then(|path| path.node) {
                Some((last, node))
                    if token.kind == Lexeme::Equals
                        && self.text.all[..node.start].ends_with('\n') =>
                {
                    missing_stop(self.text, last, node)
                }
                _ => report.into(),
            });
        }
        if self.before_first_sign && outermost {
            self.start_of_block(token, previous)?;
        }
        match token.kind {
            Lexeme::Equals => self.sign(token)?,
            Lexeme::Colon if previous_kind != Some(Lexeme::Name) && !self.is_directive => {
                return Err(self.stray_colon(token, token));
            }
            Lexeme::Open if outermost => {
                let [_, node, before] = self.recent;
                let node = before
                    .zip(node)
                    .filter(|_| previous_kind == Some(Lexeme::Colon));
                self.path = Some(OuterPath {
                    node,
                    descriptor: None,
                });
            }
            Lexeme::DoubleQuote if outermost => {
                self.path = Some(OuterPath {
                    node: None,
                    descriptor: Some(token),
                })
            }
            Lexeme::Close if token.range().len() == 1 => {}
            Lexeme::Open | Lexeme::Close | Lexeme::DoubleQuote | Lexeme::Colon => {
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
            (None, Lexeme::Open | Lexeme::Stop) | (Some(_), Lexeme::Equals) => return Ok(()),
            (None, Lexeme::Name) if self.written(token).starts_with('{') => katr("a left side in braces", self.span(token)),
            (None, Lexeme::Colon) => Report::error("a node takes one `:`").at(self.span(token), "remove this").fix(self.span(token), ""),
            (None, Lexeme::DoubleQuote) => Report::error("a left side takes no quotes")
                .at(self.span(token), "")
                .help("double quotes belong on the right side, as in `<past> == \"<root>\" ed`"),
            (None, Lexeme::Name) if self.written(token).starts_with(['[', '(', '⟨', '〈', '‹', '＜', '&']) => {
                Report::error("a path is written between `<` and `>`")
                    .at(self.span(token), "")
                    .help("use the less-than and greater-than signs, as in `<mor root> == walk`")
            }
            (None, _) => Report::error("expected a path to start the sentence")
                .at(self.span(token), "")
                .help("a sentence looks like `<mor root> == walk`; to inherit everything, write `<> == Verb`"),
            (Some(_), _) if let Some(sign) = ["->", ":=", "→", "⇒", "≡"].iter().find(|sign| self.text.all[token.start..].starts_with(**sign)) => {
                Report::error(format!("DATR has no `{sign}`"))
                    .write(self.text.file.span(token.start..token.start + sign.len()), "==")
            }
            (Some(path), _) => Report::error("expected `==` after the path")
                .at(self.span(path).end(), "add `==` and a value here")
                .fix(self.span(path).end(), " =="),
        })
    }

    fn stray_colon(&self, colon: Token, next: Token) -> Mistake {
        if let [_, Some(node), Some(last)] = self.recent
            && self.text.all[last.end..node.start].contains('\n')
            && next.start != colon.start
        {
            return missing_stop(self.text, last, node);
        }
        self.colon_without_path(colon, next).into()
    }

    fn colon_without_path(&self, colon: Token, next: Token) -> Report {
        let help = match next.kind {
            Lexeme::DoubleQuote => "double quotes go around both, as in `\"Verb:<mor past>\"`",
            _ => "write `Verb:<mor past>`; an atom that holds a colon needs quotes, as in `'a:'`",
        };
        Report::error("`:` must stand between a node and a path")
            .at(self.span(colon), "")
            .help(help)
    }

    fn sign(&mut self, sign: Token) -> Result<(), Mistake> {
        self.before_first_sign = false;
        let previous = self.recent[0].unwrap_or(sign);
        let path = self
            .path
            .take()
            .filter(|_| matches!(previous.kind, Lexeme::Close | Lexeme::DoubleQuote));
        let report = match path {
            // A long vowel, as in `<root> == ma:` with the next sentence below it.
            Some(OuterPath {
                node: Some((_, atom)),
                ..
            }) if !self.starts_line(atom) && !is_node_name(self.written(atom)) => {
                Report::error(format!(
                    "`{}:` is read as a node with the path that follows",
                    self.written(atom)
                ))
                .at(self.span(atom), "")
                .help(format!(
                    "an atom that holds a colon needs quotes: `'{}:'`",
                    self.written(atom)
                ))
            }
            Some(OuterPath {
                node: Some((last, node)),
                ..
            }) => return Err(missing_stop(self.text, last, node)),
            _ if self.is_showif => {
                if std::mem::replace(&mut self.has_condition, true) || self.written(sign) != "=" {
                    Report::error("`#showif` has one condition, with a single `=`")
                        .at(self.span(sign), "")
                        .help("the directive looks like `#showif <cat> = noun: <sg> <pl>.`")
                } else {
                    return Ok(());
                }
            }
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
            None if previous.kind == Lexeme::Equals && previous.start < sign.start => {
                Report::error("a definition has exactly two `=`, with no space between them")
                    .write(self.text.file.span(previous.start..sign.end), "==")
            }
            None => Report::error(format!("expected a path before `{}`", self.written(sign)))
                .at(self.span(sign), "")
                .help("a sentence looks like `<mor root> == walk`")
                .help("an atom that holds `=` needs single quotes, as in `'dog=the'`"),
        };
        Err(report.into())
    }
}
