//! What an editor learns of a text: the kind of each token, and where statements and sentences lie.

use std::borrow::Cow;
use std::ops::Range;

use datr_machine::notation::{normalize, unescape};

/// What a token is, in the terms of a colour scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// A comment, or the text after `#eof`.
    Comment,
    /// The name of a directive, with its `#`.
    Directive,
    /// The name of a node.
    Node,
    /// Such as `$number`.
    Variable,
    /// An atom in a path, or in the range of a variable.
    Feature,
    /// Any other atom.
    Atom,
    /// A name or pattern that `#load` reads.
    File,
    /// `<`
    PathStart,
    /// `>` or `.>`
    PathEnd,
    /// The `"` of global inheritance.
    Global,
    /// `==` or `=`
    Sign,
    /// Such as `:` and `.`
    Punctuation,
}

/// A token.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// What it is.
    pub kind: TokenKind,
    /// Whether it starts a block that defines its node, or is a variable that is being declared.
    pub is_definition: bool,
    start: u32,
    end: u32,
}

impl Mark {
    pub(crate) fn new(kind: TokenKind, range: Range<usize>) -> Self {
        Self {
            kind,
            is_definition: false,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A block, a directive or a question.
#[derive(Clone, Debug)]
pub struct MarkedStatement {
    /// A stretch of [`Marked::marks`]. The first is its node or its directive, if it has one.
    pub marks: Range<usize>,
    /// A stretch of [`Marked::sentences`].
    pub sentences: Range<usize>,
    /// Whether it has been ended.
    pub has_stop: bool,
}

/// A definition or a goal.
#[derive(Clone, Debug)]
pub struct MarkedSentence {
    /// A stretch of [`Marked::marks`].
    pub marks: Range<usize>,
    /// The place of its sign among them all.
    pub sign: usize,
    /// Whether that is `=`.
    pub is_goal: bool,
}

/// A text's tokens, in order and apart. Between them there is only white space.
#[derive(Clone, Debug, Default)]
pub struct Marked {
    /// The tokens.
    pub marks: Vec<Mark>,
    /// In order.
    pub statements: Vec<MarkedStatement>,
    /// In order.
    pub sentences: Vec<MarkedSentence>,
}

/// What a name or a quoted atom stands for.
pub fn name_of(written: &str) -> Cow<'_, str> {
    let quoted = written.strip_prefix('\'');
    let bare = quoted.map_or(written, |rest| rest.strip_suffix('\'').unwrap_or(rest));
    let [unescaped, normalized] = &mut [String::new(), String::new()];
    match normalize(unescape(bare, unescaped), normalized) {
        name if std::ptr::eq(name, bare) => bare.into(),
        name => name.to_owned().into(),
    }
}
