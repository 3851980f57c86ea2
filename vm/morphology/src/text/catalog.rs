//! The shown queries as a dictionary has them: nodes with their lemmas, paths with their features.

use std::ops::Range;

use prefetch_index::prefetch_index;

use super::forms::{MAX_TEXT_BYTES, too_much_text};
use super::lemmas::Lemmas;
use super::options::Options;
use crate::indexing::{Failures, Setbacks};
use crate::{EvalError, Lexicon, Limits};
use datr_machine::Loaded;
use datr_machine::engine::Engine;

/// The nodes and the paths of the grid, and then one of each for every `#query`.
pub struct Catalog {
    pub lexicon: Lexicon,
    /// Names and lemmas, which `bounds` part.
    texts: String,
    bounds: Vec<[u32; 3]>,
    pub cells: Vec<Cell>,
    grid_nodes: u32,
    grid_cells: u32,
    /// The errors of the first lemmas that failed, and for which names stand.
    pub failures: Vec<EvalError>,
}

pub struct Cell {
    pub atoms: Vec<String>,
    /// As DATR, without the brackets.
    pub text: String,
    stripped: usize,
}

impl Cell {
    #[inline]
    pub fn features(&self) -> &[String] {
        &self.atoms[self.stripped..]
    }
}

impl Catalog {
    pub fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        let (shown, image) = (lexicon.shown()?, lexicon.image());
        crate::indexing::require_indexable(shown)?;
        let lemmas = options.lemmas(lexicon);
        let cell = |atoms: Vec<String>| {
            let (mut text, path) = (String::new(), atoms.iter().map(String::as_str));
            image.write_atoms(&mut text, path.clone());
            Cell {
                stripped: atoms.len() - lemmas.features(path).len(),
                atoms,
                text,
            }
        };
        let cells = shown.all_paths().map(|atoms| atoms.map(cell));
        let mut catalog = Self {
            lexicon: lexicon.clone(),
            texts: String::new(),
            bounds: Vec::new(),
            cells: cells.collect::<Result<_, _>>()?,
            grid_nodes: shown.nodes.len() as u32,
            grid_cells: shown.paths.len() as u32,
            failures: Vec::new(),
        };
        let extra = shown.extra.iter().map(|query| shown.query_parts(query));
        let extra = extra.collect::<Result<Vec<_>, _>>()?;
        let names = shown.nodes.iter().map(|&node| image.nodes.name(node));
        let names = names.chain(extra.iter().map(|(name, _)| name.as_str()));
        catalog.add_nodes(names, &lemmas, options.limits)?;
        Ok(catalog)
    }

    fn add_nodes<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        lemmas: &Lemmas,
        limits: Limits,
    ) -> Result<(), EvalError> {
        let mut engine = Engine::new(&self.lexicon, limits);
        let mut setbacks = Setbacks::new(Failures::LeftOut, limits);
        let mut lemma = String::new();
        for name in names {
            let lacking = lemmas.find(&mut engine, name, "", &mut lemma)?;
            if let Some(error) = lacking.and_then(|answer| answer.value().err()) {
                setbacks.add(error, engine.effort());
            }
            let start = self.texts.len();
            self.texts.extend([name, &lemma]);
            if self.texts.len() > MAX_TEXT_BYTES {
                return Err(too_much_text("lemmas"));
            }
            let bounds = [start, start + name.len(), self.texts.len()];
            self.bounds.push(bounds.map(|bound| bound as u32));
            if setbacks.are_too_many() {
                break;
            }
        }
        self.failures = setbacks.into_failures()?;
        Ok(())
    }

    /// The node and the cell of a shown query.
    #[inline]
    pub fn locate(&self, query: u32) -> (u32, &Cell) {
        let (node, cell) = match query.checked_sub(self.grid_nodes * self.grid_cells) {
            Some(extra) => (self.grid_nodes + extra, self.grid_cells + extra),
            None => (query / self.grid_cells, query % self.grid_cells),
        };
        (node, &self.cells[cell as usize])
    }

    /// The reverse of [`locate`](Self::locate), for those of the sorted `cells` that `node` has.
    pub fn queries(&self, node: u32, cells: &[u32]) -> impl Iterator<Item = u32> {
        let (own, first) = match node.checked_sub(self.grid_nodes) {
            Some(extra) => {
                let cell = self.grid_cells + extra;
                (cell..cell + 1, self.grid_nodes * self.grid_cells + extra)
            }
            None => (0..self.grid_cells, node * self.grid_cells),
        };
        let place = |bound| cells.partition_point(|&cell| cell < bound);
        (cells[place(own.start)..place(own.end)].iter()).map(move |cell| first + (cell - own.start))
    }

    /// Starts to bring the bounds of a query's node into the processor's cache.
    #[inline]
    pub fn prefetch_bounds(&self, query: u32) -> u32 {
        let node = self.locate(query).0;
        prefetch_index(&self.bounds, node as usize);
        node
    }

    #[inline]
    pub fn prefetch_name(&self, node: u32) {
        prefetch_index(
            self.texts.as_bytes(),
            self.bounds[node as usize][0] as usize,
        );
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.bounds.len() as u32
    }

    #[inline]
    pub fn name(&self, node: u32) -> &str {
        let [start, end, _] = self.bounds[node as usize];
        &self.texts[start as usize..end as usize]
    }

    #[inline]
    pub fn lemma(&self, node: u32) -> &str {
        let [_, start, end] = self.bounds[node as usize];
        &self.texts[start as usize..end as usize]
    }

    /// Appends a query as DATR.
    #[inline]
    pub fn write_query(&self, out: &mut String, node: u32, cell: &Cell) {
        let (name, is_listed) = (self.name(node), node < self.grid_nodes);
        (self.lexicon.image())
            .write_query_with(out, name, is_listed, |out| out.push_str(&cell.text));
    }
}
