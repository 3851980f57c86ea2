//! How to write what an editor puts into a skimmed theory.

use datr_vm::internal::Library;
use datr_vm::internal::notation::{Notation, is_node_name};

use super::skim::{Skim, Skimmed, mark_text};
use crate::Compiler;
use crate::syntax::{Directive, TokenKind, name_of};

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
        (is_one_token && is_sound()).then(|| name_of(written).into_owned())
    }

    /// A name with the backslashes that it needs, and whether it is a node without a declaration.
    pub fn spell_node(&self, name: &str) -> (String, bool) {
        let apostrophe_quotes = self.dialect.apostrophe_quotes();
        let (notation, mut written) = (
            Notation {
                apostrophe_quotes,
                ..Notation::default()
            },
            String::new(),
        );
        notation.write_node(&mut written, name);
        let is_node = is_node_name(&written);
        (written, is_node)
    }
}

impl Skimmed {
    /// How this file writes the node that source writes as `written`.
    pub fn respell(&self, written: &str) -> String {
        let name = name_of(written);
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
        if is_at_first && self.is_katr {
            let names = super::katr::DIRECTIVES.map(|name| format!("#{name}"));
            return Some((head.kind, names.into()));
        }
        if is_at_first {
            let has_effect = |name: &&str| {
                !matches!(
                    Directive::named(name),
                    Some(Directive::Skipped | Directive::Native)
                )
            };
            let names = Directive::names().filter(has_effect);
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
