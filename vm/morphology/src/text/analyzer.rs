//! From words to their readings.

use std::fmt;
use std::sync::Arc;

use datr_machine::EvalError;
use datr_machine::engine::LOOK_AHEAD;

use super::catalog::Catalog;
use super::findings::Findings;
use super::options::Options;
use super::passage::{Passage, WordSpan};
use super::splitter::Splitter;
use super::word::Word;
use crate::Lexicon;
use crate::guess::FormGuesser;
use crate::index::{Failures, Index};

/// How much of a text is split at a time.
const PIECE_BYTES: usize = 64 << 10;

/// Analyses forms and running text on one thread. Keep it, and clone it for other threads:
/// a clone shares its tables.
pub struct Analyzer {
    catalog: Arc<Catalog>,
    options: Options,
    failures: Vec<EvalError>,
    index: Arc<Index>,
    findings: Findings,
}

impl Analyzer {
    /// Finds the lemmas and, unless the lexicon was compiled with an index, builds one by
    /// evaluating every shown query.
    ///
    /// Queries that fail are left out: see [`failures`](Self::failures). It fails only if those
    /// take very long in all, or if the lexicon shows too much to index.
    pub fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        let index = lexicon.index(options.limits, options.threads, Failures::LeftOut)?;
        let catalog = Catalog::new(lexicon, options)?;
        let of_lemmas = (catalog.failures.iter()).filter(|error| !index.failures.contains(error));
        let failures = index.failures.iter().chain(of_lemmas).cloned().collect();
        Ok(Self::sharing(Arc::new(catalog), index, options, failures))
    }

    fn sharing(
        catalog: Arc<Catalog>,
        index: Arc<Index>,
        options: &Options,
        failures: Vec<EvalError>,
    ) -> Self {
        let (lexicon, lemma_path) = (&catalog.lexicon, options.lemma.as_deref());
        // That fails only if the shown paths cannot be listed, and the catalog has them.
        let guesser = || FormGuesser::new(lexicon, options.limits, lemma_path).ok()?;
        Self {
            findings: Findings::new(options.guess.then(guesser).flatten()),
            catalog,
            options: options.clone(),
            failures,
            index,
        }
    }

    /// The errors of the first hundred shown queries whose forms cannot be found because they
    /// failed, and of the first hundred lemmas for which a node's name has to stand.
    pub fn failures(&self) -> &[EvalError] {
        &self.failures
    }

    /// Whether it [was asked to guess](Options::guess), and the lexicon gives something to go by.
    pub fn can_guess(&self) -> bool {
        self.findings.guesser.is_some()
    }

    /// One form, which is tried without the white space around it if need be.
    ///
    /// ```
    /// # use datr_vm::text::{Analyzer, Options};
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
    /// let mut analyzer = Analyzer::new(&lexicon, &Options::default().loose(true))?;
    /// let reading = analyzer.analyze("MOWEN")?.readings()?.next().unwrap();
    /// assert_eq!((reading.node(), reading.path().join(" ")), ("Mow", "mor past part".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn analyze<'a>(&'a mut self, form: &'a str) -> Result<Word<'a>, EvalError> {
        self.analyze_each([form], |word| word.readings().map(drop))?;
        Ok(Word {
            form,
            place: None,
            findings: &self.findings,
            catalog: &self.catalog,
        })
    }

    /// Like [`analyze`](Self::analyze) for many forms, and faster, because it fetches from memory
    /// ahead of time. It passes `each` every one in order, until that returns an error.
    #[inline]
    pub fn analyze_each<E: From<EvalError>>(
        &mut self,
        forms: impl IntoIterator<Item: AsRef<str>>,
        each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        self.analyze_all(forms.into_iter().map(|form| (form, None)), each)
    }

    /// Passes `each` every word of running text in order, until that returns an error.
    pub fn analyze_text<E: From<EvalError>>(
        &mut self,
        mut text: &str,
        mut each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut splitter = self.splitter()?;
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE_BYTES));
            self.analyze_passage(&splitter.push(piece), &mut each)?;
            text = rest;
        }
        self.analyze_passage(&splitter.finish(), each)
    }

    /// For a text that arrives in pieces, or that threads are to share.
    pub fn splitter(&self) -> Result<Splitter, EvalError> {
        Ok(Splitter::new(self.index.clone(), self.options.punctuation))
    }

    /// Passes `each` every word of a passage in order, until that returns an error.
    #[inline]
    pub fn analyze_passage<E: From<EvalError>>(
        &mut self,
        passage: &Passage,
        each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        let tokens = passage.tokens.iter();
        self.analyze_all(
            tokens.map(|it| (&passage.text[it.start..it.end], Some(it))),
            each,
        )
    }

    /// Takes the words in groups, so that each pass waits for memory once for a whole group.
    /// A word of running text comes with its token.
    #[inline]
    fn analyze_all<'text, E>(
        &mut self,
        mut words: impl Iterator<Item = (impl AsRef<str>, Option<&'text WordSpan>)>,
        mut each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        let (catalog, index, findings) = (&*self.catalog, &*self.index, &mut self.findings);
        let mut group =
            Vec::with_capacity(words.size_hint().1.unwrap_or(usize::MAX).min(LOOK_AHEAD));
        loop {
            group.extend(words.by_ref().take(LOOK_AHEAD));
            let forms = group.iter().map(|(form, _)| form.as_ref());
            let lists: [_; LOOK_AHEAD] = index.automaton().find_each(forms);
            let found = || lists[..group.len()].iter().flatten();
            found().for_each(|list| catalog.prefetch_word(list.word));
            found().for_each(|list| catalog.prefetch_name(list.word));
            for (&(ref form, token), list) in group.iter().zip(lists) {
                let is_too_long = token.is_some_and(|token| token.is_too_long);
                let form = form.as_ref();
                findings.start(index, list.filter(|_| !is_too_long));
                if list.is_none() && !is_too_long {
                    let is_loose = self.options.loose || token.is_some();
                    findings.search(&catalog.lexicon, index, form, is_loose);
                }
                let place = token.map(|token| token.place);
                each(Word {
                    form,
                    place,
                    findings,
                    catalog,
                })?;
            }
            if group.len() < LOOK_AHEAD {
                return Ok(());
            }
            group.clear();
        }
    }
}

impl Clone for Analyzer {
    fn clone(&self) -> Self {
        Self::sharing(
            self.catalog.clone(),
            self.index.clone(),
            &self.options,
            self.failures.clone(),
        )
    }
}

impl fmt::Debug for Analyzer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Analyzer");
        (fields.field("options", &self.options)).finish_non_exhaustive()
    }
}
