//! Which paths of a lexicon the features of a table stand for.

use std::sync::Arc;

use datr_compiler::internal::unimorph_key;
use hashbrown::HashMap;

use super::answers::Question;

type Path = Vec<String>;

pub struct Paths {
    strip: Path,
    /// The shown paths, by the [`key`] of their features.
    shown: HashMap<Vec<String>, Vec<Path>>,
    /// The answers of [`Paths::of`].
    known: HashMap<Vec<String>, Arc<[Path]>>,
}

/// What all the ways to write a cell have in common. A theory may have `acc.sg` as one atom, and
/// UniMorph's features in another order.
fn key(features: &[String]) -> Vec<String> {
    let written = || features.iter().map(String::as_str);
    let ordered = unimorph_key(written()).unwrap_or_else(|| written().collect());
    let parts = ordered.into_iter().flat_map(|it| it.split([';', '.', ' ']));
    parts.map(str::to_owned).collect()
}

impl Paths {
    pub fn new(strip: Path, shown_paths: impl Iterator<Item = Path>) -> Self {
        let mut shown = HashMap::<_, Vec<_>>::new();
        for path in shown_paths {
            // One that does not start with `strip` is features as it stands.
            let features = path.strip_prefix(&strip[..]).unwrap_or(&path);
            shown.entry(key(features)).or_default().push(path);
        }
        let known = HashMap::new();
        Self {
            strip,
            shown,
            known,
        }
    }

    pub fn is_shown(&self, features: &[String]) -> bool {
        self.shown.contains_key(&key(features))
    }

    /// The paths to ask for a cell.
    pub fn of(&mut self, features: &[String]) -> Arc<[Path]> {
        if let Some(known) = self.known.get(features) {
            return Arc::clone(known);
        }
        let whole = [&self.strip[..], features].concat();
        // Asked as the table has it, a cell might get a default where the theory shows it otherwise.
        let mut paths = self.shown.get(&key(features)).cloned().unwrap_or_default();
        paths.sort_by_key(|path| *path != whole);
        if (paths.is_empty() || paths.iter().any(|it| it == features)) && !paths.contains(&whole) {
            paths.push(whole);
        }
        let paths = Arc::<[Path]>::from(paths);
        self.known.insert(features.to_vec(), Arc::clone(&paths));
        paths
    }

    /// A fact is seldom under what is stripped from forms: it is `<gloss>`, not `<mor gloss>`.
    pub fn asked(&mut self, path: &[String], question: Question) -> Arc<[Path]> {
        let paths = self.of(path);
        match question == Question::Form || paths.iter().any(|it| it == path) {
            true => paths,
            false => paths.iter().cloned().chain([path.to_vec()]).collect(),
        }
    }
}
