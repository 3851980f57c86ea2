//! Giving a node another name, wherever it stands.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use datr_compiler::internal::{Skim, TokenKind};
use datr_machine::Library;
use datr_machine::notation::shortened;

use super::Workspace;
use super::index::{Spot, TheoryIndex, View, with_text};
use super::text::{Edit, Position};
use crate::{Error, ErrorKind};

fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Rename, message)
}

/// `FILE:LINE`, for a message.
fn at(index: &TheoryIndex, spot: Spot) -> String {
    let place = index.place_of(spot);
    let file = place.file.file_name().unwrap_or_default().display();
    match index.mark(spot).range().is_empty() {
        true => file.to_string(),
        false => format!("{file}:{}", place.range.start.line + 1),
    }
}

impl Workspace {
    /// Where the node at a position stands, and its name as source writes it, unless it cannot be renamed.
    pub fn renamable(
        &self,
        file: impl AsRef<Path>,
        at: Position,
    ) -> Result<(Range<Position>, String), Error> {
        let (view, mark) = self.defined_node_at(file.as_ref(), at)?;
        let (written, _) = view.index().skim.spell_node(&view.skimmed().name(mark));
        Ok((view.text().positions(view.marks()[mark].range()), written))
    }

    /// The edits that rename the node at a position, in all its [`references`](Self::references).
    /// It is an error if `written` is no name for a node, or if the edits could change any value.
    pub fn rename(
        &self,
        file: impl AsRef<Path>,
        at: Position,
        written: &str,
    ) -> Result<Vec<Edit>, Error> {
        let (view, mark) = self.defined_node_at(file.as_ref(), at)?;
        let (old, written) = (view.skimmed().name(mark), written.trim());
        let Some(new) = view.index().skim.read_node_name(written) else {
            let message = format!("`{}` cannot be the name of a node", shortened(written));
            let help = "a name is one word that starts with a capital, such as `Strong_verb`";
            return Err(refusal(message).with_help(help));
        };
        if new == old {
            return Ok(Vec::new());
        }
        let drafts = self.theories_sharing(&view, TokenKind::Node, &old);
        // A file that several theories share is edited as the first of them reads it.
        let mut files = BTreeMap::new();
        for index in drafts.iter().map(|draft| draft.index()) {
            check_names(index, &old, &new)?;
            let spots = Vec::from_iter(index.named(TokenKind::Node, &old));
            for in_file in spots.chunk_by(|one, next| one.0 == next.0) {
                let real = &index.files[in_file[0].0].real;
                files.entry(real).or_insert((index, in_file.to_vec()));
            }
        }
        let (mut edits, mut compiler) = (Vec::new(), self.compiler.clone());
        for (real, (index, spots)) in files {
            let file = &index.skim.files[spots[0].0];
            let (text, mut renamed, mut end) = (file.respell(written), String::new(), 0);
            for spot in spots {
                let (bytes, place) = (index.mark(spot).range(), index.place_of(spot));
                renamed.extend([&file.text[end..bytes.start], &text]);
                end = bytes.end;
                let text = text.clone();
                edits.push(Edit { place, text });
            }
            compiler = with_text(compiler, real, &(renamed + &file.text[end..]));
        }
        for draft in &drafts {
            let renamed = Skim::new(&compiler, &draft.root);
            check_reading(draft.index(), &renamed, &old, &new)?;
        }
        Ok(edits)
    }

    fn defined_node_at(&self, file: &Path, at: Position) -> Result<(View, usize), Error> {
        let token = self.token_at(file, at);
        let node = token.filter(|(view, mark)| view.kind(*mark) == TokenKind::Node);
        let (view, mark) = node.ok_or_else(|| refusal("only a node can be renamed"))?;
        let name = view.skimmed().name(mark).into_owned();
        if !view.index().defines_node(&name) {
            return Err(refusal(match Library::named(&name) {
                Some(_) => format!("`{name}` is a library node, so it cannot be renamed"),
                None => format!("`{name}` is not defined, so it cannot be renamed"),
            }));
        }
        Ok((view, mark))
    }
}

fn check_names(index: &TheoryIndex, old: &str, new: &str) -> Result<(), Error> {
    if let Some(file) = index.skim.files.iter().find(|file| !file.is_read) {
        let file = file.path.file_name().unwrap_or_default().display();
        let message = format!("`{file}` cannot be read, and it may mention `{old}`");
        return Err(refusal(message));
    }
    let nodes = |name| index.named(TokenKind::Node, name);
    if let Some(spot) = nodes(new).min_by_key(|&spot| !index.mark(spot).is_definition) {
        let message = format!("there is already a node `{new}`, at {}", at(index, spot));
        return Err(refusal(message));
    }
    if let Some(spot) = nodes(old).find(|&spot| index.mark(spot).range().is_empty()) {
        let workbook = at(index, spot);
        let message = format!("`{old}` is in the workbook {workbook}, which datrc cannot edit");
        return Err(refusal(message).with_help("save the word list as CSV, and load that"));
    }
    let atoms =
        |name| [TokenKind::Feature, TokenKind::Atom].map(|kind| index.named(kind, name).next());
    let is_used = |name| nodes(name).next().is_some() && !index.defines_node(name);
    let mut libraries = Library::ALL.iter().filter(|it| it.takes_node_name());
    if let Some(spot) = [old, new].into_iter().flat_map(atoms).flatten().next()
        && let Some(library) = libraries.find(|library| is_used(library.name()))
    {
        let (atom, library) = (index.name(spot), library.name());
        return Err(refusal(format!(
            "`{atom}` is also an atom, at {}, which `{library}` may take for the name of a node",
            at(index, spot)
        )));
    }
    Ok(())
}

/// Declarations and separators make what a name is depend on its place, so the renamed text is read again.
fn check_reading(index: &TheoryIndex, renamed: &Skim, old: &str, new: &str) -> Result<(), Error> {
    for (number, (before, after)) in index.skim.files.iter().zip(&renamed.files).enumerate() {
        for (mark, was) in before.marked.marks.iter().enumerate() {
            let is_renamed = was.kind == TokenKind::Node && before.name(mark) == old;
            let is = after.marked.marks.get(mark);
            if is.is_some_and(|is| is.kind == was.kind) && (!is_renamed || after.name(mark) == new)
            {
                continue;
            }
            let place = at(index, (number, mark));
            return Err(match is_renamed {
                true => refusal(format!("`{new}` would not be read as a node at {place}"))
                    .with_help("a node's name starts with a capital, and is in no `#atom`"),
                false => refusal(format!(
                    "`{new}` would change how `{}` is read at {place}",
                    before.name(mark)
                )),
            });
        }
    }
    Ok(())
}
