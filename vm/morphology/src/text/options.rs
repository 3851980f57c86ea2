//! What a program may choose about analysis and generation.

use super::lemmas::Lemmas;
use crate::Lexicon;
use datr_machine::Limits;

/// The settings of an [`Analyzer`](super::Analyzer) or a [`Generator`](super::Generator).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(super) loose: bool,
    pub(super) guess: bool,
    pub(super) punctuation: bool,
    names_as_lemmas: bool,
    pub(super) lemma: Option<Vec<String>>,
    pub(super) strip: Option<Vec<String>>,
    pub(super) limits: Limits,
    pub(super) threads: usize,
}

impl Options {
    /// Whether a form with no exact reading is tried without regard to case, kind of apostrophe,
    /// soft hyphens and joiners; and failing that, to accents and stress marks too.
    /// Running text is always matched so.
    pub fn loose(self, loose: bool) -> Self {
        Self { loose, ..self }
    }

    /// Whether a word that is still unknown gets its likeliest readings, as [`Match::Guess`].
    ///
    /// ```
    /// # use datr_vm::text::{Analyzer, Match, Options};
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
    /// let mut analyzer = Analyzer::new(&lexicon, &Options::default().guess(true))?;
    /// let best = analyzer.analyze("blorping")?.readings()?.next().unwrap();
    /// assert_eq!((best.lemma(), best.matched()), ("blorp", Match::Guess));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// [`Match::Guess`]: super::Match::Guess
    pub fn guess(self, guess: bool) -> Self {
        Self { guess, ..self }
    }

    /// Whether the punctuation and symbols of running text count as words even where the lexicon
    /// does not know them.
    pub fn punctuation(mut self, punctuation: bool) -> Self {
        self.punctuation = punctuation;
        self
    }

    /// The atoms of the path whose value is the lemma, in place of
    /// [`Lexicon::lemma_path`](crate::Lexicon::lemma_path).
    pub fn lemma(self, path: impl IntoIterator<Item: Into<String>>) -> Self {
        let lemma = Some(path.into_iter().map(Into::into).collect());
        Self { lemma, ..self }
    }

    /// Whether the name of each node stands for its lemma, whatever the lexicon says. A program
    /// that needs no lemmas thus saves a pass over the lexicon at the start.
    pub fn names_as_lemmas(self, names_as_lemmas: bool) -> Self {
        Self {
            names_as_lemmas,
            ..self
        }
    }

    /// Leading atoms to leave out of the features, in place of
    /// [`Lexicon::stripped_path`](crate::Lexicon::stripped_path).
    pub fn strip(self, path: impl IntoIterator<Item: Into<String>>) -> Self {
        let strip = Some(path.into_iter().map(Into::into).collect());
        Self { strip, ..self }
    }

    /// What each query may use.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// How many threads may build an index. By default none is started.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub(super) fn lemmas(&self, lexicon: &Lexicon) -> Lemmas {
        let stated = Lemmas::stated(lexicon);
        Lemmas {
            path: (self.lemma.clone().or(stated.path)).filter(|_| !self.names_as_lemmas),
            strip: self.strip.clone().unwrap_or(stated.strip),
        }
    }
}
