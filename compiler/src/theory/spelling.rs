//! How to write what an editor puts into a skimmed theory.

use datr_machine::Library;

use super::skim::{Skim, Skimmed, mark_text};
use crate::syntax::{Directive, TokenKind, read_name, spell_node};
use crate::{Compiler, Dialect};

impl Skim {
    /// What `written` stands for, if it is one name that `#node` could declare and draws no warning.
    pub fn read_node_name(&self, written: &str) -> Option<String> {
        let marks = mark_text(written, Some(self.dialect)).marks;
        let is_one_token = matches!(marks[..], [only] if only.range() == (0..written.len()));
        let compiler = Compiler::new().dialect(self.dialect).allow_load(false);
        let is_sound = || {
            let compiled = compiler.compile_str(&format!("#node {written}.\n{written}: ."));
            compiled.is_ok_and(|compiled| compiled.warnings().is_empty())
        };
        (is_one_token && is_sound()).then(|| read_name(written, self.dialect).into_owned())
    }

    /// A name with the backslashes that it needs, and whether it is a node without a declaration.
    pub fn spell_node(&self, name: &str) -> (String, bool) {
        spell_node(name, self.dialect)
    }
}

impl Skimmed {
    /// How this file writes the node that source writes as `written`.
    pub fn respell(&self, written: &str) -> String {
        let name = read_name(written, self.dialect);
        match self.is_table() {
            false => written.to_owned(),
            true if name.contains([',', ';', '"', '\t', '\n']) => {
                format!("\"{}\"", name.replace('"', "\"\""))
            }
            true => name.into_owned(),
        }
    }

    /// What may be written in a statement, where that does not depend on the theory.
    /// `first` is its first mark, and `is_at_first` says whether that is the one being written.
    pub fn fixed_choices(
        &self,
        first: usize,
        is_at_first: bool,
    ) -> Option<(TokenKind, Vec<String>)> {
        let head =
            Some(self.marked.marks[first]).filter(|head| head.kind == TokenKind::Directive)?;
        if is_at_first {
            let names = directives_with_effect(self.dialect).into_iter();
            return Some((head.kind, names.map(|name| format!("#{name}")).collect()));
        }
        match Directive::named(self.text[head.range()][1..].trim_start())? {
            Directive::Uses => {
                let libraries = Library::ALL.iter().filter(|it| !it.has_side_effects());
                Some((
                    TokenKind::Node,
                    libraries.map(|it| it.name().to_owned()).collect(),
                ))
            }
            Directive::Load | Directive::Atom => Some((TokenKind::Atom, Vec::new())),
            _ => None,
        }
    }
}

fn directives_with_effect(dialect: Dialect) -> Vec<&'static str> {
    let has_effect = |name: &&str| {
        !matches!(
            Directive::named(name),
            Some(Directive::Skipped | Directive::Native)
        )
    };
    match dialect {
        Dialect::Katr => super::katr::DIRECTIVES.into(),
        _ => Directive::names().filter(has_effect).collect(),
    }
}
