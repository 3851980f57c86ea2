//! From a name to the other places that have it.

use std::path::Path;
use std::sync::Arc;

use datr_compiler::internal::{TokenKind, real_path};
use indexmap::IndexMap;

use super::Workspace;
use super::index::{Draft, View};
use super::loads::FileSet;
use super::text::{Place, Position};

/// A place where a name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// Just the name.
    pub place: Place,
    /// Whether it is defined or declared there.
    pub is_definition: bool,
}

impl Workspace {
    /// The blocks and rows that define the node at a position, the declaration of a variable,
    /// or the files that a name in `#load` means.
    pub fn definitions(&self, file: impl AsRef<Path>, at: Position) -> Vec<Place> {
        let Some((view, mark)) = self.token_at(file.as_ref(), at) else {
            return Vec::new();
        };
        let (index, kind) = (view.index(), view.kind(mark));
        if kind == TokenKind::File {
            let loads = view.skimmed().loads.iter().filter(|load| load.0 == mark);
            let loaded = FileSet::from_iter(loads.map(|(_, path)| real_path(path)));
            let files = (0..index.files.len()).filter(|&it| loaded.contains(&index.files[it].real));
            return files.map(|file| index.place(file, 0..0)).collect();
        }
        let name = view.skimmed().name(mark);
        let spots = index.definitions(kind, &name);
        spots.map(|spot| index.place_of(spot)).collect()
    }

    /// Every mention of the node, variable or atom at a position. If a file that has one is part of
    /// other theories too, theirs are among them.
    pub fn references(&self, file: impl AsRef<Path>, at: Position) -> Vec<Mention> {
        let Some((view, mark)) = self.token_at(file.as_ref(), at) else {
            return Vec::new();
        };
        let name = view.skimmed().name(mark);
        let mut mentions = IndexMap::new();
        let kinds: &[_] = match view.kind(mark) {
            TokenKind::Node => &[TokenKind::Node],
            TokenKind::Variable => &[TokenKind::Variable],
            TokenKind::Feature | TokenKind::Atom => &[TokenKind::Feature, TokenKind::Atom],
            _ => &[],
        };
        for &kind in kinds {
            for draft in self.theories_sharing(&view, kind, &name) {
                let index = draft.index();
                for spot in index.named(kind, &name) {
                    let mention = mentions.entry(index.place_of(spot));
                    mention.or_insert(index.mark(spot).is_definition);
                }
            }
        }
        let mention = |(place, is_definition)| Mention {
            place,
            is_definition,
        };
        mentions.into_iter().map(mention).collect()
    }

    pub(super) fn token_at(&self, file: &Path, at: Position) -> Option<(View, usize)> {
        let view = self.view(file)?;
        let mark = view.mark_at(at)?;
        Some((view, mark))
    }

    /// The theory of a file, and each other that shares a mention of this name with one of them.
    pub(super) fn theories_sharing(
        &self,
        view: &View,
        kind: TokenKind,
        name: &str,
    ) -> Vec<Arc<Draft>> {
        let (mut drafts, mut done) = (vec![Arc::clone(&view.draft)], 0);
        while let Some(draft) = drafts.get(done).cloned() {
            let index = draft.index();
            let mut files = Vec::from_iter(index.named(kind, name).map(|spot| spot.0));
            files.dedup();
            let files = files.into_iter().map(|file| &*index.files[file].real);
            for root in self.loads.roots(files) {
                if drafts.iter().all(|known| known.root != root) {
                    drafts.push(self.draft(&root));
                }
            }
            done += 1;
        }
        drafts
    }
}
