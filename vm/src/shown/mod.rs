//! The shown queries: the nodes that `#hide` leaves, the paths that `#show` gives, and `#query`.

mod pattern;

use std::collections::HashSet;

pub use self::pattern::Pattern;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::symbols::SymbolId;
use crate::notation::{read_node, read_path};
use crate::{EvalError, EvalErrorKind};

/// How many paths may be shown once their variables are expanded.
pub const MAX_SHOWN_PATHS: u64 = 1_000_000;
/// How much text those paths and the `#query` directives may come to.
pub const MAX_SHOWN_BYTES: usize = 64 << 20;

/// A numbered list of queries: each node against each path, then the extra ones.
#[derive(Clone)]
pub struct Shown {
    /// In order of first definition.
    pub nodes: Vec<NodeId>,
    /// As DATR, such as `<mor past>`, each once.
    pub paths: Vec<String>,
    /// As DATR, such as `Walk:<mor past>`.
    pub extra: Vec<String>,
}

impl Shown {
    pub(crate) fn new(image: &Image) -> Result<Self, EvalError> {
        let mut bytes = 0;
        let mut extra = Vec::new();
        for query in image.shown_queries.iter() {
            let mut names = query.iter().map(|id| image.symbols.text(SymbolId(id)));
            count_bytes(&mut bytes, names.clone())?;
            let mut text = String::new();
            image.write_query(&mut text, names.next().unwrap_or_default(), names);
            extra.push(text);
        }
        Ok(Self {
            nodes: Self::visible_nodes(image).collect(),
            paths: expand(image, &Pattern::shown(image), bytes)?,
            extra,
        })
    }

    /// The defined nodes that are not hidden.
    pub fn visible_nodes<'a>(image: &'a Image) -> impl Iterator<Item = NodeId> + Clone + 'a {
        (image.defined_nodes()).filter(|&node| !image.nodes.is_hidden(node))
    }

    /// Expands paths written as in `#show`, with the theory's variables.
    pub fn read_paths(image: &Image, texts: &[String]) -> Result<Vec<String>, EvalError> {
        let patterns = texts.iter().map(|text| Pattern::read(image, text));
        expand(image, &patterns.collect::<Result<Vec<_>, _>>()?, 0)
    }

    /// A path as DATR, with its brackets.
    pub fn path_text(image: &Image, atoms: &[&str]) -> String {
        let mut text = String::from("<");
        image.write_atoms(&mut text, atoms.iter().copied());
        text + ">"
    }

    /// The atoms of a path such as `<mor past>`.
    pub fn path_atoms(text: &str) -> Result<Vec<String>, EvalError> {
        let mut atoms = Vec::new();
        read_path(text, &mut Default::default(), |word| {
            atoms.push(word.atom()?.to_owned());
            Ok(())
        })?;
        Ok(atoms)
    }

    /// The node and the atoms of a query such as `Walk:<mor past>`.
    pub fn query_parts(text: &str) -> Result<(String, Vec<String>), EvalError> {
        let mut buffers = Default::default();
        let (node, path) = read_node(text, &mut buffers)?;
        Ok((node.to_owned(), Self::path_atoms(path)?))
    }

    /// The atoms of each path, and of the path of each extra query.
    pub fn all_paths(&self) -> impl Iterator<Item = Result<Vec<String>, EvalError>> {
        let extra = self
            .extra
            .iter()
            .map(|query| Ok(Self::query_parts(query)?.1));
        self.paths
            .iter()
            .map(|path| Self::path_atoms(path))
            .chain(extra)
    }

    /// How many queries there are.
    pub fn count(&self) -> u64 {
        self.grid() + self.extra.len() as u64
    }

    fn grid(&self) -> u64 {
        self.nodes.len() as u64 * self.paths.len() as u64
    }

    /// The node and path of a query of the grid, or else the text of an extra one.
    #[inline]
    pub(crate) fn query(&self, number: u64) -> Result<(NodeId, &str), &str> {
        if let Some(extra) = number.checked_sub(self.grid()) {
            return Err(&self.extra[extra as usize]);
        }
        let paths = self.paths.len() as u64;
        Ok((
            self.nodes[(number / paths) as usize],
            &self.paths[(number % paths) as usize],
        ))
    }

    /// Writes query number `number` as DATR.
    #[inline]
    pub fn write_query(&self, image: &Image, out: &mut String, number: u64) {
        match self.query(number) {
            Ok((node, path)) => {
                let atoms = |out: &mut String| out.push_str(&path[1..path.len() - 1]);
                image.write_query_with(out, image.nodes.name(node), true, atoms);
            }
            Err(text) => out.push_str(text),
        }
    }
}

fn count_bytes<'t>(
    bytes: &mut usize,
    atoms: impl Iterator<Item = &'t str>,
) -> Result<(), EvalError> {
    *bytes = atoms.fold(*bytes, |bytes, atom| bytes.saturating_add(atom.len() + 1));
    if *bytes > MAX_SHOWN_BYTES {
        let limit = MAX_SHOWN_BYTES >> 20;
        let reason = format!("the shown paths come to more than the limit of {limit} MiB of text");
        return Err(EvalError::new(EvalErrorKind::SizeLimit, reason));
    }
    Ok(())
}

fn expand<'a>(
    image: &Image<'a>,
    patterns: &[Pattern<'a>],
    mut bytes: usize,
) -> Result<Vec<String>, EvalError> {
    if patterns
        .iter()
        .map(Pattern::count)
        .fold(0, u64::saturating_add)
        > MAX_SHOWN_PATHS
    {
        let reason = format!("there are more shown paths than the limit of {MAX_SHOWN_PATHS}");
        return Err(EvalError::new(EvalErrorKind::SizeLimit, reason));
    }
    let mut paths = Vec::new();
    for pattern in patterns {
        for number in 0..pattern.count() {
            let atoms = pattern.expansion(image, number);
            count_bytes(&mut bytes, atoms.iter().copied())?;
            paths.push(Shown::path_text(image, &atoms));
        }
    }
    let mut seen = HashSet::new();
    let firsts: Vec<bool> = paths
        .iter()
        .map(|path| seen.insert(path.as_str()))
        .collect();
    let kept = paths.into_iter().zip(firsts);
    Ok(kept
        .filter_map(|(path, first)| first.then_some(path))
        .collect())
}
