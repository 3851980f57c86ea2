//! The shown queries as a dictionary has them: words with their lemmas, cells with their features.

use std::ops::Range;

use datr_machine::padding::{Excerpt, Padded};
use datr_machine::{Engine, EvalError, Limits, Loaded};
use prefetch_index::prefetch_index;

use super::lemmas::Lemmas;
use super::options::Options;
use crate::Lexicon;
use crate::index::{Grid, LeftOut, MAX_TEXT_BYTES, too_much_text};

/// What the numbers of the [`Grid`] stand for.
pub struct Catalog {
    pub lexicon: Lexicon,
    pub grid: Grid,
    /// Where the machine has each shown node, and with it its name.
    records: Vec<u32>,
    /// The names of the words that `#query` adds, which need not be those of nodes.
    extra_names: Vec<String>,
    /// The lemmas end to end, and where each starts. They are empty if names stand for all.
    lemmas: String,
    lemma_starts: Vec<u32>,
    pub cells: Vec<Cell>,
    /// The errors of the first lemmas that failed, and for which names stand.
    pub failures: Vec<EvalError>,
}

/// A shown path.
pub struct Cell {
    pub atoms: Vec<String>,
    /// As DATR, without the brackets.
    pub text: Padded,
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
        let lemmas = options.lemmas(lexicon);
        let cell = |atoms: Vec<String>| {
            let path = atoms.iter().map(String::as_str);
            let text = Padded::new(|text| image.write_atoms(text, path.clone()));
            Cell {
                stripped: atoms.len() - lemmas.features(path).len(),
                atoms,
                text,
            }
        };
        let extra_names = (shown.extra.iter()).map(|query| Ok(shown.query_parts(query)?.0));
        let mut catalog = Self {
            lexicon: lexicon.clone(),
            grid: Grid::of(shown)?,
            records: shown.nodes.iter().map(|node| node.record).collect(),
            extra_names: extra_names.collect::<Result<_, EvalError>>()?,
            lemmas: String::new(),
            lemma_starts: Vec::new(),
            cells: (shown.all_paths().map(|atoms| atoms.map(cell))).collect::<Result<_, _>>()?,
            failures: Vec::new(),
        };
        if lemmas.path.is_some() {
            catalog.find_lemmas(&lemmas, options.limits)?;
        }
        Ok(catalog)
    }

    fn find_lemmas(&mut self, lemmas: &Lemmas, limits: Limits) -> Result<(), EvalError> {
        let (mut engine, mut left_out) = (Engine::new(&self.lexicon, limits), LeftOut::new(limits));
        let mut lemma = String::new();
        self.lemma_starts.push(0);
        for word in self.words() {
            let lacking = lemmas.find(&mut engine, self.name(word), "", &mut lemma)?;
            if let Some(error) = lacking.and_then(|answer| answer.value().err()) {
                left_out.add(error, &mut engine)?;
            }
            self.lemmas.push_str(&lemma);
            if self.lemmas.len() > MAX_TEXT_BYTES {
                return Err(too_much_text("lemmas"));
            }
            self.lemma_starts.push(self.lemmas.len() as u32);
        }
        self.failures = left_out.errors;
        Ok(())
    }

    /// Starts to bring what [`prefetch_name`](Self::prefetch_name) reads into the processor's cache.
    #[inline]
    pub fn prefetch_word(&self, word: u32) {
        prefetch_index(&self.records, word as usize);
    }

    #[inline]
    pub fn prefetch_name(&self, word: u32) {
        if let Some(&record) = self.records.get(word as usize) {
            self.lexicon.image().nodes.prefetch(record);
        }
    }

    pub fn words(&self) -> Range<u32> {
        0..self.grid.nodes + self.grid.extra
    }

    #[inline]
    pub fn name(&self, word: u32) -> &str {
        self.name_to_copy(word).as_str()
    }

    #[inline(always)]
    pub fn name_to_copy(&self, word: u32) -> Excerpt<'_> {
        match self.records.get(word as usize) {
            Some(&record) => self.lexicon.image().nodes.name_at(record),
            None => self.extra_names[word as usize - self.records.len()][..].into(),
        }
    }

    #[inline]
    pub fn lemma(&self, word: u32) -> &str {
        match self.lemma_starts.get(word as usize..word as usize + 2) {
            Some(&[start, end]) => &self.lemmas[start as usize..end as usize],
            _ => self.name(word),
        }
    }
}
