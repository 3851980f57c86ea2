//! What an analyzer finds.

use std::fmt;

use super::catalog::{Catalog, Cell};
use crate::EvalError;
use crate::guess::{FormGuesser, Reading};
use datr_machine::Loaded;

/// How a word came by an analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Match {
    /// The lexicon spells it so.
    Exact,
    /// The lexicon's form differs in case, accents or the like.
    Loose,
    /// The lexicon has no such word, but would spell it so if it had a likely entry more.
    Guess,
}

impl Match {
    /// As the formats write it, such as `loose`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Loose => "loose",
            Self::Guess => "guess",
        }
    }
}

/// Where a word stands in running text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The line on which it starts, counted from 1. LF, CRLF and CR each end one.
    pub line: u64,
    /// How many code points of the whole text come before it.
    pub start: u64,
    /// `start`, and its length in code points.
    pub end: u64,
}

/// A form and its analyses. It borrows the [`Analyzer`](super::Analyzer) until its next word.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    form: &'a str,
    place: Option<Place>,
    found: &'a Found,
    catalog: &'a Catalog,
}

/// What has been found for one word.
pub(super) struct Found {
    /// Guesses are numbered as if each of the guesser's readings were a node.
    pub queries: Vec<u32>,
    pub outcome: Result<Match, EvalError>,
    pub guesser: Option<Box<FormGuesser>>,
}

impl Found {
    #[inline]
    pub fn guess_if_unknown(&mut self, catalog: &Catalog, form: &str) {
        if let Some(guesser) = &mut self.guesser
            && self.queries.is_empty()
            && self.outcome.is_ok()
        {
            guesser.guess(&catalog.lexicon, form);
            for (nth, reading) in guesser.readings.iter().enumerate() {
                let first = nth * catalog.cells.len();
                (self.queries).extend(reading.cells.iter().map(|cell| (first + cell) as u32));
            }
            self.outcome = Ok(Match::Guess);
        }
    }

    #[inline]
    pub fn word<'a>(
        &'a self,
        catalog: &'a Catalog,
        form: &'a str,
        place: Option<Place>,
    ) -> Word<'a> {
        Word {
            form,
            place,
            found: self,
            catalog,
        }
    }
}

impl<'a> Word<'a> {
    /// As it was given, or as it stands in the text.
    #[inline]
    pub fn form(&self) -> &'a str {
        self.form
    }

    /// For a word of running text.
    #[inline]
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// Whether it has characters, but no letter or digit.
    pub fn is_punctuation(&self) -> bool {
        !self.form.is_empty() && !self.form.contains(char::is_alphanumeric)
    }

    /// In the order of a dump, or if they are guesses the likeliest first.
    /// There are none for an unknown word.
    /// It fails if a query does, or for a form longer than [`MAX_QUERY_BYTES`](crate::MAX_QUERY_BYTES).
    #[inline]
    pub fn analyses(
        &self,
    ) -> Result<impl ExactSizeIterator<Item = Analysis<'a>> + Clone + use<'a>, EvalError> {
        let (catalog, matched) = (self.catalog, self.found.outcome.clone()?);
        let guesser = (self.found.guesser.as_deref()).filter(|_| matched == Match::Guess);
        Ok(self.found.queries.iter().map(move |&query| {
            let (node, cell) = match guesser {
                None => {
                    let (node, cell) = catalog.locate(query);
                    (Node::Known(node), cell)
                }
                Some(guesser) => {
                    let (query, cells) = (query as usize, &catalog.cells);
                    let reading = &guesser.readings[query / cells.len()];
                    (Node::Guessed(reading), &cells[query % cells.len()])
                }
            };
            Analysis {
                catalog,
                node,
                cell,
                matched,
            }
        }))
    }
}

impl fmt::Debug for Word<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Word")
            .field("form", &self.form)
            .field("place", &self.place)
            .field("analyses", &self.analyses().map(Vec::from_iter))
            .finish()
    }
}

/// A query that spells a word.
#[derive(Clone, Copy)]
pub struct Analysis<'a> {
    catalog: &'a Catalog,
    node: Node<'a>,
    cell: &'a Cell,
    matched: Match,
}

#[derive(Clone, Copy)]
enum Node<'a> {
    Known(u32),
    Guessed(&'a Reading),
}

impl<'a> Analysis<'a> {
    /// The name of the node. For a guess, it is one that the lexicon does not use.
    #[inline]
    pub fn node(&self) -> &'a str {
        match self.node {
            Node::Known(node) => self.catalog.name(node),
            Node::Guessed(reading) => &reading.node,
        }
    }

    /// The atoms of the path.
    #[inline]
    pub fn path(&self) -> &'a [String] {
        &self.cell.atoms
    }

    /// The atoms of the path, without those that are [stripped](super::Options::strip).
    #[inline]
    pub fn features(&self) -> &'a [String] {
        self.cell.features()
    }

    /// The first variant of the node's [lemma](super::Options::lemma), in NFC.
    /// If it has none, its name; but a guess always has a lemma.
    #[inline]
    pub fn lemma(&self) -> &'a str {
        match self.node {
            Node::Known(node) => self.catalog.lemma(node),
            Node::Guessed(reading) => &reading.lemma,
        }
    }

    /// How the word came by this analysis.
    #[inline]
    pub fn matched(&self) -> Match {
        self.matched
    }

    /// Appends the query as DATR, in the standard spelling.
    #[inline]
    pub fn write_query(&self, out: &mut String) {
        match self.node {
            Node::Known(node) => self.catalog.write_query(out, node, self.cell),
            Node::Guessed(reading) => {
                let atoms = |out: &mut String| out.push_str(&self.cell.text);
                (self.catalog.lexicon.image()).write_query_with(out, &reading.node, true, atoms);
            }
        }
    }
}

impl fmt::Debug for Analysis<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Analysis")
            .field("node", &self.node())
            .field("path", &self.path())
            .field("lemma", &self.lemma())
            .field("matched", &self.matched)
            .finish()
    }
}
