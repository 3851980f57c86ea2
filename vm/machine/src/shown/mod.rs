//! The shown queries: those that `dump` lists, and that analysis finds.
//!
//! They are the nodes that `#hide` leaves, each with every path that `#show` and `#showif` give, and
//! then those of `#query`. They are numbered in that order: with the nodes `Cat` and `Dog` and the
//! paths `<sg>` and `<pl>`, query 2 is `Dog:<sg>`.

mod paths;
mod pattern;

pub use self::paths::Guard;
use self::paths::ShownPaths;
use self::paths::count_bytes;
pub use self::paths::{MAX_SHOWN_BYTES, MAX_SHOWN_PATHS};
pub use self::pattern::Pattern;
use crate::EvalError;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::format::symbols::SymbolId;
use crate::notation::{Notation, read_node, read_path};

/// A numbered list of queries: each node against each path, then the extra ones.
#[derive(Clone)]
pub struct Shown {
    /// In order of first definition.
    pub nodes: Vec<NodeId>,
    /// As DATR, such as `<mor past>`, each once.
    pub paths: ShownPaths,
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
            paths: ShownPaths::new(
                image,
                &Pattern::shown(image),
                &image.shown_conditions,
                bytes,
            )?,
            extra,
        })
    }

    /// The defined nodes that are not hidden.
    pub fn visible_nodes<'a>(image: &'a Image) -> impl Iterator<Item = NodeId> + Clone + 'a {
        (image.defined_nodes()).filter(|&node| !image.nodes.is_hidden(node))
    }

    /// Expands paths written as in `#show`, with the theory's variables.
    pub fn read_paths(image: &Image, texts: &[String]) -> Result<ShownPaths, EvalError> {
        let patterns = texts.iter().map(|text| Pattern::read(image, text));
        ShownPaths::new(image, &patterns.collect::<Result<Vec<_>, _>>()?, &[], 0)
    }

    /// A path as DATR, with its brackets.
    pub fn path_text(image: &Image, atoms: &[&str]) -> String {
        paths::path_text(image, atoms)
    }

    /// The atoms of one of its paths, or of another that is written for its lexicon.
    pub fn atoms_of(&self, path: &str) -> Result<Vec<String>, EvalError> {
        Self::path_atoms(self.paths.notation, path)
    }

    /// The atoms of a path such as `<mor past>`.
    pub fn path_atoms(notation: Notation, text: &str) -> Result<Vec<String>, EvalError> {
        let mut atoms = Vec::new();
        read_path(text, notation, &mut Default::default(), |word| {
            atoms.push(word.atom()?.to_owned());
            Ok(())
        })?;
        Ok(atoms)
    }

    /// The node and the atoms of a query such as `Walk:<mor past>`.
    pub fn query_parts(&self, text: &str) -> Result<(String, Vec<String>), EvalError> {
        let mut buffers = Default::default();
        let (node, path) = read_node(text, self.paths.notation, &mut buffers)?;
        Ok((node.to_owned(), self.atoms_of(path)?))
    }

    /// The atoms of each path, and of the path of each extra query.
    pub fn all_paths(&self) -> impl Iterator<Item = Result<Vec<String>, EvalError>> {
        let extra = self
            .extra
            .iter()
            .map(|query| Ok(self.query_parts(query)?.1));
        self.paths
            .iter()
            .map(|path| self.atoms_of(path))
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

    /// What must hold for query number `number` to be shown, if `#showif` gave its path.
    #[inline]
    pub fn guard(&self, number: u64) -> Option<&Guard> {
        if !self.paths.has_guards() {
            return None;
        }
        self.paths
            .guard((number % self.paths.len() as u64) as usize)
    }

    /// Writes query number `number` as DATR.
    #[inline]
    pub fn write_query(&self, image: &Image, out: &mut String, number: u64) {
        match self.query(number) {
            Ok((node, path)) => {
                let atoms = |out: &mut String| out.push_str(&path[1..path.len() - 1]);
                image.write_query_with(out, image.nodes.name_at(node.record), true, atoms);
            }
            Err(text) => out.push_str(text),
        }
    }
}
