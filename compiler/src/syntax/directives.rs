//! The names of directives.

use crate::source::is_encoding_directive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Vars,
    Atom,
    Node,
    Show,
    ShowIf,
    Hide,
    Query,
    Load,
    Uses,
    Eof,
    Native,
    /// A command to the Sussex shell.
    Skipped,
}

const NAMES: &[(&str, Directive)] = &[
    ("vars", Directive::Vars),
    ("atom", Directive::Atom),
    ("node", Directive::Node),
    ("show", Directive::Show),
    ("showif", Directive::ShowIf),
    ("hide", Directive::Hide),
    ("query", Directive::Query),
    ("load", Directive::Load),
    ("include", Directive::Load),
    ("uses", Directive::Uses),
    ("eof", Directive::Eof),
    ("native", Directive::Native),
    ("reset", Directive::Skipped),
    ("delete", Directive::Skipped),
    ("flag", Directive::Skipped),
    ("compile", Directive::Skipped),
    ("dump", Directive::Skipped),
    ("spy", Directive::Skipped),
    ("nospy", Directive::Skipped),
    ("tracemode", Directive::Skipped),
];

impl Directive {
    /// By its name without the `#`.
    pub fn named(name: &str) -> Option<Self> {
        let known = NAMES.iter().find(|(known, _)| *known == name);
        known.map(|&(_, directive)| directive)
    }

    /// Like [`Directive::named`], but with encodings.
    pub(super) fn read(name: &str) -> Option<Self> {
        Self::named(name).or_else(|| is_encoding_directive(name).then_some(Self::Skipped))
    }

    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        NAMES.iter().map(|(name, _)| *name)
    }
}
