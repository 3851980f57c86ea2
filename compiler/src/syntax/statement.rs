//! What the parser hands on.

use super::directives::Directive;
use crate::diagnostic::Report;
use crate::source::Span;

pub enum Statement<'a> {
    /// The start of a block, whose sentences follow.
    Block(Name<'a>, Span),
    /// Of the latest block.
    Sentence(Sentence<'a>),
    Directive(Directive, Span, &'a [Term<'a>]),
    /// What stands before a `?`: nothing, a node, or a node and a path.
    Question(&'a [Term<'a>]),
    Report(Report),
}

pub struct Sentence<'a> {
    pub left: &'a [Term<'a>],
    pub right: &'a [Term<'a>],
    /// Written with `=`.
    pub is_goal: bool,
    pub left_span: Span,
    pub span: Span,
}

/// What a name is by its spelling. `#atom` and `#node` may overrule that later.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameRole {
    Atom,
    Node,
    Variable,
}

/// With backslashes resolved, in NFC.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub looks: NameRole,
}

/// Descriptors lie flat, with brackets as terms, so that no later stage recurses.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub kind: TermKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum TermKind<'a> {
    Name(Name<'a>),
    Quoted(&'a str),
    /// `"Node"`
    GlobalNode(Name<'a>),
    /// `<` or `Node:<`. The span is that of the node if there is one.
    Open {
        node: Option<Name<'a>>,
        global: bool,
    },
    /// `>`, or `.>` if it is cut.
    Close {
        cut: bool,
    },
    /// In a directive only.
    Colon,
    /// In `#showif` only.
    Equals,
}
