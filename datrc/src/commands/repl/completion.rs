//! Completing commands, nodes and the atoms of paths.

use std::collections::{BTreeSet, HashSet};

use datr_vm::Lexicon;
use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::{Shown, image, shown};
use rustyline::completion::Completer;

use super::session::COMMANDS;

/// How many atoms of a variable, or shown paths, are looked through.
const MAX_LISTED: usize = 1000;

pub struct Completion(pub Lexicon);

impl Completion {
    /// Where the word before the cursor starts, and what it could become.
    fn candidates(&self, before_cursor: &str) -> (usize, Vec<String>) {
        let word = before_cursor
            .rsplit(|c: char| c.is_whitespace() || c == '<')
            .next()
            .unwrap_or_default();
        let before = &before_cursor[..before_cursor.len() - word.len()];
        let mut found = BTreeSet::new();
        match before
            .rfind('<')
            .filter(|&open| !before[open..].contains('>'))
        {
            Some(open) => {
                let atoms = self.atoms(&before[open + 1..], word);
                found.extend(atoms.into_iter().map(|atom| atom + " "));
            }
            None => {
                let suffix = if before.trim_start().starts_with("table") {
                    ""
                } else {
                    ":<"
                };
                let nodes = self.0.nodes().filter(|name| name.starts_with(word));
                found.extend(nodes.map(|name| format!("{name}{suffix}")));
                let commands = COMMANDS
                    .iter()
                    .filter(|command| before.trim().is_empty() && command.starts_with(word));
                found.extend(commands.map(|command| format!("{command} ")));
            }
        }
        (before.len(), found.into_iter().collect())
    }

    /// The atoms that follow `typed` on a left side or a shown path, or else any of a left side.
    fn atoms(&self, typed: &str, start: &str) -> BTreeSet<String> {
        let image = image(&self.0);
        let typed = Shown::path_atoms(&format!("<{typed}>")).unwrap_or_default();
        let (mut following, mut anywhere) = (BTreeSet::new(), BTreeSet::new());
        let shown_paths = shown(&self.0).into_iter().flat_map(|shown| &shown.paths);
        let shown_paths: Vec<_> = shown_paths
            .take(MAX_LISTED)
            .filter_map(|path| Shown::path_atoms(path).ok())
            .collect();
        let next_atoms = shown_paths
            .iter()
            .filter_map(|path| path.strip_prefix(&typed[..])?.first());
        following.extend(
            next_atoms
                .map(String::as_str)
                .filter(|atom| atom.starts_with(start)),
        );
        let mut seen_tables = HashSet::new();
        for shape in image
            .shapes
            .iter()
            .filter(|shape| seen_tables.insert(shape.table.root))
        {
            for rank in 0..shape.table.sentences {
                let mut on_track = true;
                for (position, item) in image.left_side(shape, rank).enumerate() {
                    let symbols = match item {
                        Item::Atom(symbol) => vec![symbol],
                        Item::Variable(variable) => image
                            .variables
                            .at(variable)
                            .listed()
                            .take(MAX_LISTED)
                            .collect(),
                        Item::Repeat(_) => Vec::new(),
                    };
                    let atoms = symbols.iter().map(|&symbol| image.symbols.text(symbol));
                    let set = if on_track && position == typed.len() {
                        &mut following
                    } else {
                        &mut anywhere
                    };
                    set.extend(atoms.clone().filter(|atom| atom.starts_with(start)));
                    on_track &= typed.get(position).is_some_and(|typed| {
                        symbols.is_empty() || atoms.clone().any(|atom| atom == typed)
                    });
                }
            }
        }
        let written = |atom: &str| {
            let mut text = String::new();
            image.write_atom(&mut text, atom);
            text
        };
        if following.is_empty() {
            anywhere
        } else {
            following
        }
        .into_iter()
        .map(written)
        .collect()
    }
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.candidates(&line[..cursor]))
    }
}

impl rustyline::Helper for Completion {}
impl rustyline::highlight::Highlighter for Completion {}
impl rustyline::validate::Validator for Completion {}
impl rustyline::hint::Hinter for Completion {
    type Hint = String;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completes_by_what_is_being_typed() {
        let source = "#show <mor sg gen>. #vars $n: sg pl. Walk: <mor past> == a <mor $n> == b <syn part> == c. Wash: <> == Walk.";
        let compiled = datr_compiler::Compiler::new().compile_str(source).unwrap();
        let completion = Completion(compiled.lexicon().clone());
        for (typed, start, expected) in [
            ("Wa", 0, &["Walk:<", "Wash:<"][..]),
            ("ex", 0, &["explain "]),
            ("explain Wal", 8, &["Walk:<"]),
            ("table Was", 6, &["Wash"]),
            ("Walk:<", 6, &["mor ", "syn "]),
            ("Walk:<mor p", 10, &["past ", "pl "]),
            ("Walk:<mor sg g", 13, &["gen "]),
            ("Walk:<other par", 12, &["part "]),
        ] {
            let (from, found) = completion.candidates(typed);
            assert_eq!(
                (from, &found[..]),
                (
                    start,
                    &expected
                        .iter()
                        .map(|text| text.to_string())
                        .collect::<Vec<_>>()[..]
                ),
                "{typed}"
            );
        }
    }
}
