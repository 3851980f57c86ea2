//! The atoms that the user wants at the head of columns.

use datr_machine::notation::normalize;
use datr_machine::{Loaded, Shown};
use indexmap::IndexSet;

use crate::text::{nearest, shortened};
use crate::{Error, ErrorKind, Selection};

/// In the order asked for. With none, the layout is automatic.
pub type Columns = IndexSet<String>;

/// Each name is an atom of a selected path, or else a variable, with or without its `$`.
pub fn find(
    selection: &Selection,
    names: impl IntoIterator<Item: AsRef<str>>,
) -> Result<Columns, Error> {
    let (known, mut columns) = (known_atoms(selection)?, Columns::new());
    for name in names {
        let name = normalize(name.as_ref(), &mut String::new()).to_owned();
        let mut atoms = match known.contains(&name) {
            true => vec![name.clone()],
            false => range(selection, &name).unwrap_or_default(),
        };
        atoms.retain(|atom| known.contains(atom));
        if atoms.is_empty() {
            return Err(unknown(&name, &known));
        }
        columns.extend(atoms);
    }
    Ok(columns)
}

/// Commas and white space part the names. So do angle brackets, unless an atom really has them.
pub fn find_listed(
    selection: &Selection,
    lists: impl IntoIterator<Item: AsRef<str>>,
) -> Result<Columns, Error> {
    let (known, lists) = (&known_atoms(selection)?, Vec::from_iter(lists));
    let pieces = (lists.iter()).flat_map(|list| list.as_ref().split([',', ' ']));
    let names = pieces.flat_map(|piece| {
        let is_atom = known.contains(piece);
        piece.split(move |it: char| !is_atom && (it.is_whitespace() || matches!(it, '<' | '>')))
    });
    find(selection, names.filter(|name| !name.is_empty()))
}

fn known_atoms(selection: &Selection) -> Result<IndexSet<String>, Error> {
    let mut known = IndexSet::new();
    for path in &selection.shown.paths {
        known.extend(selection.shown.atoms_of(path)?);
    }
    Ok(known)
}

fn range(selection: &Selection, variable: &str) -> Option<Vec<String>> {
    let path = format!("<${}>", variable.strip_prefix('$').unwrap_or(variable));
    let paths = Shown::read_paths(selection.theory.lexicon().image(), &[path]).ok()?;
    let atom = |path: &String| selection.shown.atoms_of(path).ok()?.pop();
    paths.iter().map(atom).collect()
}

fn unknown(name: &str, known: &IndexSet<String>) -> Error {
    let help = match nearest(name, known.iter().map(String::as_str)) {
        Some(atom) => format!("did you mean `{atom}`?"),
        None => "name an atom that should head a column, such as `pl`, or a variable".to_owned(),
    };
    let message = format!(
        "no path has `{}`, so it cannot head a column",
        shortened(name)
    );
    Error::new(ErrorKind::Path, message).with_help(help)
}
