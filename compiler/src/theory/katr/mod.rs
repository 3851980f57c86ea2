//! Reading KATR into the same `Theory` as DATR, beside which `model` holds what is new.
//!
//! `blocks` takes the items of a file in order, and hands them to `left_sides`, `right_sides` and
//! `directives`. Then `finish` resolves the `ranges`, and ranks and hides.

mod blocks;
mod directives;
mod finish;
mod left_sides;
mod model;
mod ranges;
mod right_sides;
mod rules;

pub use blocks::{BlockState, Next};
pub use directives::NAMES as DIRECTIVES;
pub use finish::{finish, rank};
use model::Details;
pub use model::Katr;

use datr_machine::notation::is_katr_node_name;

use super::builder::Builder;
use super::names::NameId;
use crate::source::{FileId, Span};
use crate::syntax::NameRole;
use crate::syntax::katr::Token;

/// What must wait for the whole theory.
#[derive(Default)]
pub struct Pending {
    declarations: Vec<ranges::Declaration>,
    /// Each use of a variable, which may come before its declaration.
    uses: Vec<(NameId, Span)>,
    hides_internal: bool,
}

/// Adds the items of one file.
struct Reader<'r, 'b> {
    builder: &'r mut Builder<'b>,
    file: FileId,
}

impl Reader<'_, '_> {
    fn span(&self, token: &Token) -> Span {
        self.file.span(token.range.clone())
    }

    /// There must be a token.
    fn span_of_all(&self, tokens: &[Token]) -> Span {
        (self.span(&tokens[0])).through(self.span(&tokens[tokens.len() - 1]))
    }

    fn name(&mut self, text: &str) -> NameId {
        self.builder.theory.names.intern(text)
    }

    fn use_variable(&mut self, name: &str, span: Span) -> NameId {
        let name = self.name(name);
        self.builder.katr.uses.push((name, span));
        name
    }

    fn is_node(&self, word: &str) -> bool {
        match self.builder.roles.get(word) {
            Some(&role) => role == NameRole::Node,
            None => is_katr_node_name(word),
        }
    }
}
