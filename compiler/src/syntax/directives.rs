//! The names of directives.

use crate::diagnostic::Report;
use crate::source::{Span, find_encoding};
use crate::suggest::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Vars,
    Atom,
    Node,
    Show,
    Hide,
    Query,
    Load,
    Uses,
    Eof,
    Native,
    /// A command to the Sussex shell.
    Skipped,
}

const NAMES: [(&str, Directive); 18] = [
    ("vars", Directive::Vars),
    ("atom", Directive::Atom),
    ("node", Directive::Node),
    ("show", Directive::Show),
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

    /// Like [`Directive::named`], but with encodings, and with an error for anything else.
    pub(super) fn read(name: &str, span: Span) -> Result<Self, Report> {
        if let Some(directive) = Self::named(name) {
            return Ok(directive);
        }
        if find_encoding(name).is_some() {
            return Ok(Self::Skipped);
        }
        if name == "sandhi" {
            return Err(super::mistakes::katr("`#sandhi`", span));
        }
        let report = Report::error(format!("there is no directive `#{name}`")).at(span, "");
        let known = NAMES.iter().map(|(known, _)| *known);
        let longer = || {
            known
                .clone()
                .find(|known| name.len() > 2 && name.starts_with(known))
        };
        Err(match nearest(name, known.clone()).or_else(longer) {
            Some(nearest) => report.help(format!("did you mean `#{nearest}`?")),
            None if ["import", "require", "input", "consult"].contains(&name) => {
                report.help("to read another file, write `#load`")
            }
            None => report
                .help("the directives are #vars, #show, #hide, #query, #atom, #node, #load, #uses and #eof")
                .help("a comment starts with `%`"),
        })
    }
}
