//! Saying where an undefined query stopped, and what nearly applied there.

use std::cmp::Reverse;

use datr_vm::internal::format::Image;
use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::format::shapes::{Kind, Shape};
use datr_vm::internal::notation::shortened;
use datr_vm::internal::{Library, image};

use super::page::{PLAIN, Page};
use super::record::Entry;
use super::{query_text, write_sentence};
use crate::load::Loaded;
use crate::selection::unknown_node;

const NEAREST: usize = 4;

/// `last` is the last step, if the query's own node let it take any.
pub fn describe(page: &mut Page, loaded: &Loaded, query_node: &str, last: Option<&Entry>) {
    let image = image(loaded.lexicon());
    let no_node = |name| {
        let (fact, help) = unknown_node(image, name);
        format!(
            "{fact}{}",
            help.map_or(".".to_owned(), |help| format!("; {help}"))
        )
    };
    page.line();
    let Some(last) = last else {
        let reason = format!("Evaluation cannot start: {}", no_node(query_node));
        page.line().add(PLAIN, &reason);
        return;
    };
    let (name, shape) = (
        image.nodes.name(last.node),
        image.shapes.at(last.node.shape()),
    );
    let why = match shape.kind() {
        Kind::Theory if shape.table.sentences == 0 => format!("{name} has no sentences."),
        Kind::Theory => "no left side there is a prefix of the path.".to_owned(),
        Kind::Library(Library::UNDEF | Library::Fail) => format!("{name} is always undefined."),
        Kind::Missing if name == Library::UNDEF.name() => format!("{name} is always undefined."),
        Kind::Library(_) => format!("the path is not of the form that {name} takes."),
        Kind::Missing => no_node(name),
    };
    let stop = format!("Evaluation stopped at {}: {why}", query_text(image, last));
    page.line().add(PLAIN, &stop);
    if shape.table.sentences > 0 {
        page.line().add(PLAIN, &format!("The nearest at {name}:"));
    }
    let mut ranks: Vec<u32> = (0..shape.table.sentences).collect();
    ranks.sort_by_cached_key(|&rank| Reverse(likeness(image, shape, rank, &last.path.atoms)));
    for &rank in ranks.iter().take(NEAREST) {
        write_sentence(page.line().add(PLAIN, "   "), loaded, last.node, rank);
    }
}

/// How like the path a left side is, position by position, in hundredths of an atom.
fn likeness(image: &Image, shape: Shape, rank: u32, path: &[String]) -> i64 {
    let left = image.left_side(shape, rank);
    let surplus = left.len().saturating_sub(path.len()) as i64;
    let alike = |(item, atom): (Item, &String)| match item {
        Item::Atom(wanted) => {
            let wanted = shortened(image.symbols.text(wanted));
            let misplaced = if path.iter().any(|other| *other == wanted) {
                0.6
            } else {
                0.0
            };
            (100.0 * strsim::normalized_damerau_levenshtein(&wanted, atom).max(misplaced)) as i64
        }
        Item::Variable(variable)
            if image
                .variables
                .at(variable)
                .matches(image.symbols.find(atom)) =>
        {
            90
        }
        Item::Variable(_) | Item::Repeat(_) => 30,
    };
    left.zip(path).map(alike).sum::<i64>() - 10 * surplus
}
