//! Which path gives a word's lemma, and what paths have before the table's features.
//!
//! The caller or the theory's comments may say. If not, the table does: where its words are `walk`
//! and `mow` and its heading is `past`, those are `<mor root>` and `<mor>`.

use datr_machine::{Loaded, Shown};
use datr_morphology::Lemmas;
use hashbrown::HashSet;
use indexmap::IndexSet;

use super::files::Files;
use super::reader::Reader;
use super::refusal;
use super::rows::Rows;
use crate::Error;
use crate::text::visible;

/// How many paths are tried as the lemma's, and on how many nodes.
const MAX_PATHS: usize = 256;
const MAX_NODES: usize = 2000;

pub struct Settings {
    pub lemmas: Lemmas,
    /// What was found out, and is to be stated so that other commands agree.
    pub found: Vec<(&'static str, Vec<String>)>,
    /// The plain left sides of the theory's sentences, each once.
    pub left_sides: IndexSet<Vec<String>>,
    pub shown: Vec<Vec<String>>,
}

impl Settings {
    pub fn new(
        files: &Files,
        rows: &Rows,
        lemma: Option<Vec<String>>,
        strip: Option<Vec<String>>,
    ) -> Result<Self, Error> {
        let lexicon = files.theory.lexicon();
        let (stated, shown) = (Lemmas::stated(lexicon), lexicon.shown()?);
        let is_strip_known = strip.is_some() || lexicon.stripped_path().is_some();
        let mut settings = Self {
            lemmas: Lemmas {
                path: lemma.or(stated.path),
                strip: strip.unwrap_or(stated.strip),
            },
            found: Vec::new(),
            left_sides: left_sides(files),
            shown: (shown.paths.iter().map(|path| shown.atoms_of(path)))
                .collect::<Result<_, _>>()?,
        };
        if settings.lemmas.path.is_none() {
            settings.lemmas.path = settings.likeliest_lemma_path(files, rows);
            let found = settings.lemmas.path.clone();
            settings.found.extend(found.map(|path| ("lemma", path)));
        }
        if let Some(dump) = rows
            .dump
            .as_ref()
            .filter(|_| settings.lemmas.path.is_some())
        {
            let message = format!(
                "`{dump}` is a dump that names nodes, and the theory's words go by their lemmas"
            );
            return Err(refusal(visible(&message)).with_help("dump with `--format unimorph`"));
        }
        if !is_strip_known && let Some(strip) = settings.likeliest_strip(rows) {
            settings.lemmas.strip.clone_from(&strip);
            settings.found.push(("strip", strip));
        }
        Ok(settings)
    }

    /// The path that gives most of the table's lemmas, and of equals the one that spells most
    /// names of nodes. None if the table calls its words by those names.
    fn likeliest_lemma_path(&self, files: &Files, rows: &Rows) -> Option<Vec<String>> {
        let image = files.theory.lexicon().image();
        let lemmas = HashSet::<&str>::from_iter(rows.words.keys().map(|it| &*it.0));
        let names = Vec::from_iter(Shown::visible_nodes(image).map(|it| image.nodes.name(it)));
        let names = names.iter().step_by(names.len().div_ceil(MAX_NODES).max(1));
        let mut reader = Reader::new(files.theory);
        let mut score = |path: &Vec<String>| {
            let (mut values, mut named) = (HashSet::new(), 0);
            for name in names.clone() {
                let value = reader.forms(name, path).into_iter().next();
                named += usize::from(
                    value
                        .as_ref()
                        .is_some_and(|it| it.to_lowercase() == name.to_lowercase()),
                );
                values.extend(value);
            }
            let known = values.iter().filter(|it| lemmas.contains(it.as_str()));
            (known.count(), named, values.len())
        };
        let paths =
            (self.shown.iter().take(MAX_PATHS)).chain(self.left_sides.iter().take(MAX_PATHS));
        let scored = Vec::from_iter(paths.map(|path| (score(path), path)));
        let best = scored.into_iter().rev().max_by_key(|it| it.0);
        let by_name = names.filter(|name| lemmas.contains(**name)).count();
        match best {
            Some(((known, _, 1..), path)) if known >= by_name => Some(path.clone()),
            None | Some(((_, _, 0), _)) if by_name == 0 => Some(vec!["lemma".to_owned()]),
            _ => None,
        }
    }

    /// The first atoms that make paths of most features, if none is a path as it stands.
    fn likeliest_strip(&self, rows: &Rows) -> Option<Vec<String>> {
        let paths = || self.shown.iter().chain(&self.left_sides);
        let known = |strip: &[String]| {
            let rests = Vec::from_iter(paths().filter_map(|path| path.strip_prefix(strip)));
            let firsts = HashSet::<&String>::from_iter(rests.iter().filter_map(|it| it.first()));
            let is_known = |features: &&Vec<String>| features.iter().any(|it| firsts.contains(it));
            rows.features.iter().filter(is_known).count()
        };
        let starts = paths().flat_map(|path| (1..path.len().min(3)).map(|len| &path[..len]));
        let starts = IndexSet::<_>::from_iter(starts);
        // Atoms that tell cells apart, as `sg` and `pl` do, are no mere prefix.
        let is_prefix = |start: &&[String]| {
            let has_it = |path: &&Vec<String>| path.starts_with(start);
            2 * self.shown.iter().filter(has_it).count() >= self.shown.len()
        };
        let starts = starts.into_iter().take(MAX_PATHS).filter(is_prefix);
        let best = starts
            .map(|it| (known(it), it))
            .min_by_key(|it| std::cmp::Reverse(it.0))?;
        let is_said = rows.features.iter().any(|it| it.contains(&best.1[0]));
        (best.0 > 0 && !is_said && known(&[]) == 0).then(|| best.1.to_vec())
    }
}

fn left_sides(files: &Files) -> IndexSet<Vec<String>> {
    let (image, mut shapes) = (files.theory.lexicon().image(), HashSet::new());
    let nodes = image
        .defined_nodes()
        .filter(|node| shapes.insert(node.shape));
    let sentences = nodes.flat_map(|node| files.source.stated_at(image.nodes.name(node)));
    let paths = IndexSet::<_>::from_iter(sentences.filter_map(|it| it.path));
    let paths = paths.into_iter().filter(|path| !path.is_empty());
    paths
        .map(|path| path.into_iter().map(str::to_owned).collect())
        .collect()
}
