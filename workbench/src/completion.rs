//! Paths to suggest, and what could come next in one.

use std::collections::{BTreeSet, HashSet};

use datr_machine::format::Image;
use datr_machine::format::patterns::Item;
use datr_machine::{Loaded, Shown};
use datr_vm::Lexicon;
use indexmap::IndexSet;

/// How many atoms of a variable, or shown paths, are looked through.
const MAX_LISTED: usize = 1000;

/// How many paths stand in for a `#show` directive.
const MAX_STATED: usize = 100;

/// Paths to list for a theory that shows none: its first left sides, as DATR, apart from `<>`
/// and those with variables.
///
/// ```
/// # use datr_workbench::{Loader, stated_paths};
/// let theory = Loader::default().compile_str("N: <pl> == s.  Ox: <> == N  <root> == ox.")?;
/// assert_eq!(stated_paths(theory.lexicon()), ["<pl>", "<root>"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn stated_paths(lexicon: &Lexicon) -> Vec<String> {
    let (image, mut paths) = (lexicon.image(), IndexSet::new());
    let mut seen_shapes = HashSet::new();
    let shapes = image.defined_nodes().map(|node| node.shape());
    for shape in shapes.filter(|&shape| seen_shapes.insert(shape)) {
        let shape = image.shapes.at(shape);
        for rank in 0..shape.table.sentences {
            let left = image.left_side(shape, rank);
            let atom = |item| match item {
                Item::Atom(atom) => Some(image.symbols.text(atom)),
                _ => None,
            };
            let atoms: Option<Vec<_>> = left.map(atom).collect();
            if let Some(atoms) = atoms.filter(|atoms| !atoms.is_empty()) {
                paths.insert(Shown::path_text(image, &atoms));
            }
            if paths.len() == MAX_STATED {
                return Vec::from_iter(paths);
            }
        }
    }
    Vec::from_iter(paths)
}

/// The atoms that begin with `start`, as DATR and sorted: those that follow the atoms `typed`
/// on a left side or a shown path, or else any of a left side.
///
/// ```
/// # use datr_workbench::{Loader, complete_path};
/// let theory = Loader::default().compile_str("Go: <mor past> == went <syn part> == no.")?;
/// assert_eq!(complete_path(theory.lexicon(), "mor", "pa"), ["past"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn complete_path(lexicon: &Lexicon, typed: &str, start: &str) -> Vec<String> {
    let typed =
        Shown::path_atoms(lexicon.image().notation, &format!("<{typed}>")).unwrap_or_default();
    let atoms = next_atoms(lexicon, &typed, start);
    Vec::from_iter(atoms.iter().map(|atom| written(lexicon, atom)))
}

pub(crate) fn written(lexicon: &Lexicon, atom: &str) -> String {
    let mut text = String::new();
    lexicon.image().write_atom(&mut text, atom);
    lexicon.image().as_declared(&text)
}

pub(crate) fn next_atoms(lexicon: &Lexicon, typed: &[String], start: &str) -> Vec<String> {
    let image = lexicon.image();
    let (mut following, mut anywhere) = (BTreeSet::new(), BTreeSet::new());
    let shown_paths = lexicon.shown().into_iter().flat_map(|shown| &shown.paths);
    let shown_paths: Vec<_> = shown_paths
        .take(MAX_LISTED)
        .filter_map(|path| Shown::path_atoms(image.notation, path).ok())
        .collect();
    let next_atoms = shown_paths
        .iter()
        .filter_map(|path| Some(path.strip_prefix(typed)?.first()?.as_str()));
    following.extend(next_atoms.filter(|atom| atom.starts_with(start)));
    let mut seen_tables = HashSet::new();
    let shapes = image.shapes.iter();
    for shape in
        shapes.filter(|shape| seen_tables.insert((shape.table.root, shape.table.first_left_side)))
    {
        for rank in 0..shape.table.sentences {
            let mut on_track = true;
            for (position, item) in image.left_side(shape, rank).enumerate() {
                let atoms = listed_atoms(image, item);
                let set = match on_track && position == typed.len() {
                    true => &mut following,
                    false => &mut anywhere,
                };
                set.extend(atoms.iter().filter(|atom| atom.starts_with(start)));
                let fits = |typed: &String| atoms.is_empty() || atoms.contains(&typed.as_str());
                on_track &= typed.get(position).is_some_and(fits);
            }
        }
    }
    if following.is_empty() {
        following = anywhere;
    }
    following.into_iter().map(str::to_owned).collect()
}

fn listed_atoms<'a>(image: &Image<'a>, item: Item) -> Vec<&'a str> {
    let text = |symbol| image.symbols.text(symbol);
    match item {
        Item::Atom(symbol) => vec![text(symbol)],
        Item::Variable(variable) => {
            let members = image.variables.at(variable).listed();
            members.take(MAX_LISTED).map(text).collect()
        }
        Item::Repeat(_) => Vec::new(),
    }
}
