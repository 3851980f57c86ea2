//! What is asked of a text in any dialect. KATR has tokens of its own, so here the two part.

use std::borrow::Cow;
use std::ops::Range;

use datr_machine::notation::{is_katr_node_name, is_node_name};

use super::katr;
use super::marking::{self, Load, Roles};
use super::marks::{Marked, name_of};
use super::scan::{Text, Token};
use super::split::FileCutter;
use crate::Dialect;

/// Where each token stands. Comments are none.
pub fn token_ranges(text: Text<'_>) -> Box<dyn Iterator<Item = Range<usize>> + '_> {
    match text.dialect {
        Dialect::Katr => {
            let tokens = katr::items(text.all).flat_map(|item| item.tokens);
            Box::new(tokens.map(|token| token.range))
        }
        _ => Box::new(text.tokens(0..text.all.len()).map(Token::range)),
    }
}

/// Says what each token is, whatever mistakes the text has.
pub fn mark<'a>(text: Text<'a>, roles: &'a mut Roles, load: Load<'a>) -> Marked {
    match text.dialect {
        Dialect::Katr => katr::mark(text.all, roles, load),
        _ => marking::mark(text, roles, load),
    }
}

/// Like [`mark`], but may stop after the last statement that could load a file.
pub fn mark_loads(text: Text, load: &mut dyn FnMut(&str, usize, &mut Roles)) {
    let Some(last) = marking::last_load(text) else {
        return;
    };
    let piece = match text.dialect {
        Dialect::Katr => None,
        _ => FileCutter::new(text).find(|piece| piece.range.end > last),
    };
    let all = piece.map_or(text.all, |piece| &text.all[..piece.range.end]);
    mark(Text { all, ..text }, &mut Roles::new(), load);
}

/// What a name or a quoted atom stands for.
pub fn read_name(written: &str, dialect: Dialect) -> Cow<'_, str> {
    match dialect {
        Dialect::Katr => katr::in_nfc(written),
        _ => name_of(written),
    }
}

/// A name with the backslashes that it needs, and whether it is a node without a declaration.
pub fn spell_node(name: &str, dialect: Dialect) -> (String, bool) {
    if dialect == Dialect::Katr {
        return (name.to_owned(), is_katr_node_name(name));
    }
    let mut written = String::new();
    dialect.notation().write_node(&mut written, name);
    let is_node = is_node_name(&written);
    (written, is_node)
}
