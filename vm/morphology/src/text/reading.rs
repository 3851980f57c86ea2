//! One way to understand a word, whichever kind of match found it.

use std::fmt;

use datr_machine::Loaded;

use super::catalog::Cell;
use super::findings::Finding;
use super::word::Word;
use crate::guess::GuessedWord;

/// How a word came by a reading.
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

/// One way to understand a word: the query that spells it, how it was matched, and its weight.
///
/// ```
/// # use datr_vm::text::{Analyzer, Match, Options};
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
/// let mut analyzer = Analyzer::new(&lexicon, &Options::default().loose(true))?;
/// let reading = analyzer.analyze("MOWEN")?.readings()?.next().unwrap();
/// assert_eq!((reading.node(), reading.matched(), reading.weight()), ("Mow", Match::Loose, 1.0));
/// assert_eq!(reading.parts().next().unwrap().form(), "mowen");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    word: Word<'a>,
    finding: &'a Finding,
    matched: Match,
}

impl<'a> Reading<'a> {
    #[inline]
    pub(super) fn new(word: Word<'a>, finding: &'a Finding, matched: Match) -> Self {
        Self {
            word,
            finding,
            matched,
        }
    }

    /// The entry that a finding rests on, if the word's readings are guesses.
    #[inline]
    fn guessed(&self, finding: &Finding) -> Option<&'a GuessedWord> {
        let guesser =
            (self.word.findings.guesser.as_ref()).filter(|_| self.matched == Match::Guess)?;
        Some(&guesser.words[finding.square.word as usize])
    }

    #[inline]
    fn cell(&self) -> &'a Cell {
        &self.word.catalog.cells[self.finding.square.cell as usize]
    }

    /// The name of the node. For a guess, it is one that the lexicon does not use.
    #[inline]
    pub fn node(&self) -> &'a str {
        match self.guessed(self.finding) {
            None => self.word.catalog.name(self.finding.square.word),
            Some(guessed) => &guessed.node,
        }
    }

    /// The atoms of the path.
    #[inline]
    pub fn path(&self) -> &'a [String] {
        &self.cell().atoms
    }

    /// The atoms of the path, without those that are [stripped](super::Options::strip).
    #[inline]
    pub fn features(&self) -> &'a [String] {
        self.cell().features()
    }

    /// As [`Lexicon::feature_separator`](crate::Lexicon::feature_separator).
    #[inline]
    pub fn feature_separator(&self) -> Option<&'a str> {
        self.word.catalog.lexicon.feature_separator()
    }

    /// The first variant of the node's [lemma](super::Options::lemma), in NFC.
    /// If it has none, its name; but a guess always has a lemma.
    #[inline]
    pub fn lemma(&self) -> &'a str {
        match self.guessed(self.finding) {
            None => self.word.catalog.lemma(self.finding.square.word),
            Some(guessed) => &guessed.lemma,
        }
    }

    /// How the word came by this reading.
    #[inline]
    pub fn matched(&self) -> Match {
        self.matched
    }

    /// For a guess, the name of the word that its entry is made after. With that as its
    /// [model](crate::guess::Guesser::set_model), a guesser writes the entry for the lemma.
    pub fn model(&self) -> Option<&'a str> {
        (self.guessed(self.finding)?).model(&self.word.catalog.lexicon)
    }

    /// How likely it is beside the word's other readings. Their weights add up to 1.
    ///
    /// Readings that the lexicon lists have equal weights. Guesses have more, the more the known
    /// words speak for them.
    pub fn weight(&self) -> f64 {
        let all = &self.word.findings.list;
        let Some(own) = self.guessed(self.finding) else {
            return 1.0 / all.len() as f64;
        };
        let guesses = all.iter().filter_map(|finding| self.guessed(finding));
        f64::from(own.score) / guesses.map(|it| f64::from(it.score)).sum::<f64>()
    }

    /// The forms that make the word, from left to right. A form of one node is one part.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'a>> + Clone + use<'a> {
        std::iter::once(Part(*self))
    }

    /// Appends the query as DATR, in the standard spelling.
    #[inline]
    pub fn write_query(&self, out: &mut String) {
        let (catalog, word) = (self.word.catalog, self.finding.square.word);
        let (node, is_listed) = match self.guessed(self.finding) {
            None => (catalog.name_to_copy(word), word < catalog.grid.nodes),
            Some(guessed) => (guessed.node.as_str().into(), true),
        };
        let write_atoms = |out: &mut String| self.cell().text.push_onto(out);
        (catalog.lexicon.image()).write_query_with(out, node, is_listed, write_atoms);
    }
}

impl fmt::Debug for Reading<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Reading")
            .field("node", &self.node())
            .field("path", &self.path())
            .field("lemma", &self.lemma())
            .field("matched", &self.matched)
            .finish()
    }
}

/// A form of one node, within a [`Reading`].
#[derive(Clone, Copy)]
pub struct Part<'a>(Reading<'a>);

impl<'a> Part<'a> {
    /// As the lexicon spells it, in NFC: `café`, where the text had `CAFE`.
    pub fn form(&self) -> &'a str {
        let Reading { word, finding, .. } = self.0;
        (finding.form.as_ref()).map_or(word.form, |place| {
            &word.findings.forms[place.start as usize..place.end as usize]
        })
    }

    /// The name of the node.
    pub fn node(&self) -> &'a str {
        self.0.node()
    }

    /// The atoms of the path.
    pub fn path(&self) -> &'a [String] {
        self.0.path()
    }

    /// The node's lemma, as [`Reading::lemma`] has it.
    pub fn lemma(&self) -> &'a str {
        self.0.lemma()
    }
}

impl fmt::Debug for Part<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Part")
            .field("form", &self.form())
            .field("node", &self.node())
            .field("path", &self.path())
            .finish()
    }
}
