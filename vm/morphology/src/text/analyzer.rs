//! From words to their analyses.

use std::fmt;
use std::sync::Arc;

use super::catalog::Catalog;
use super::characters::Key;
use super::forms::Forms;
use super::matcher::Matcher;
use super::options::Options;
use super::passage::{Passage, Token};
use super::splitter::Splitter;
use super::word::{Found, Match, Place, Word};
use crate::analysis::{self, look_up_ahead};
use crate::form_index::Candidates;
use crate::guess::FormGuesser;
use crate::indexing::{Failures, ensure_form_index};
use crate::{EvalError, Lexicon, MAX_QUERY_BYTES};
use datr_machine::engine::{Engine, LOOK_AHEAD, query_too_long};

/// How much of a text is split at a time.
const PIECE_BYTES: usize = 64 << 10;

/// Analyses forms and running text on one thread. Keep it, and clone it for other threads:
/// a clone shares its tables.
pub struct Analyzer {
    catalog: Arc<Catalog>,
    options: Options,
    failures: Vec<EvalError>,
    engine: Engine,
    matcher: Matcher,
    found: Found,
}

/// A word to look up loosely. One without a hash is too long.
struct Wanted<Form> {
    form: Form,
    hash: Option<u32>,
    place: Option<Place>,
}

impl Analyzer {
    /// Finds the lemmas and, unless the lexicon has it already, builds the index that is needed.
    /// The one for loose matching is never stored in a file, and takes every shown query.
    ///
    /// Queries that fail are left out: see [`failures`](Self::failures). It fails only if those
    /// take very long in all, or if the lexicon shows too much to index.
    pub fn new(lexicon: &Lexicon, options: &Options) -> Result<Self, EvalError> {
        let (limits, threads) = (options.limits, options.threads);
        let failures = match options.loose {
            true => &Forms::of(lexicon, limits, threads)?.failures,
            false => ensure_form_index(lexicon, limits, threads, Failures::LeftOut)?.1,
        };
        let catalog = Catalog::new(lexicon, options)?;
        let of_lemmas = (catalog.failures.iter()).filter(|error| !failures.contains(error));
        let failures = failures.iter().chain(of_lemmas).cloned().collect();
        Ok(Self::sharing(Arc::new(catalog), options, failures))
    }

    fn sharing(catalog: Arc<Catalog>, options: &Options, failures: Vec<EvalError>) -> Self {
        let (lexicon, lemma_path) = (&catalog.lexicon, options.lemma.as_deref());
        // That fails only if the shown paths cannot be listed, and the catalog has them.
        let guesser = || FormGuesser::new(lexicon, options.limits, lemma_path).ok()?;
        let guesser = options.guess.then(guesser).flatten().map(Box::new);
        Self {
            engine: Engine::new(lexicon, options.limits),
            catalog,
            options: options.clone(),
            failures,
            matcher: Matcher::default(),
            found: Found {
                queries: Vec::new(),
                outcome: Ok(Match::Exact),
                guesser,
            },
        }
    }

    /// The errors of the first hundred shown queries whose forms cannot be found because they
    /// failed, and of the first hundred lemmas for which a node's name has to stand.
    pub fn failures(&self) -> &[EvalError] {
        &self.failures
    }

    /// Whether it [was asked to guess](Options::guess), and the lexicon gives something to go by.
    pub fn can_guess(&self) -> bool {
        self.found.guesser.is_some()
    }

    /// One form, which is tried without the white space around it if need be.
    ///
    /// ```
    /// # use datr_vm::text::{Analyzer, Options};
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
    /// let mut analyzer = Analyzer::new(&lexicon, &Options::default().loose(true))?;
    /// let analysis = analyzer.analyze("MOWEN")?.analyses()?.next().unwrap();
    /// assert_eq!((analysis.node(), analysis.path().join(" ")), ("Mow", "mor past part".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn analyze<'a>(&'a mut self, form: &'a str) -> Result<Word<'a>, EvalError> {
        self.analyze_each([form], |word| word.analyses().map(drop))?;
        Ok(self.found.word(&self.catalog, form, None))
    }

    /// Like [`analyze`](Self::analyze) for many forms, and faster, because it fetches from memory
    /// ahead of time. It passes `each` every one in order, until that returns an error.
    #[inline]
    pub fn analyze_each<E: From<EvalError>>(
        &mut self,
        forms: impl IntoIterator<Item: AsRef<str>>,
        mut each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.options.loose {
            let wanted = forms.into_iter().map(|form| {
                let text = Some(form.as_ref()).filter(|text| text.len() <= MAX_QUERY_BYTES);
                Wanted {
                    hash: text.map(|text| Key::of(text).hash()),
                    form,
                    place: None,
                }
            });
            return self.analyze_loosely(wanted, each);
        }
        let (catalog, found) = (&*self.catalog, &mut self.found);
        let mut exact = analysis::Analyzer::new(&catalog.lexicon, &mut self.engine)?;
        exact.batch(forms.into_iter(), |form, analyses| {
            found.queries.clear();
            let outcome = analyses.for_each_numbered(|query, _| found.queries.push(query));
            found.outcome = outcome.map(|()| Match::Exact);
            found.guess_if_unknown(catalog, form);
            each(found.word(catalog, form, None))
        })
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
        let lexicon = &self.catalog.lexicon;
        Forms::of(lexicon, self.options.limits, self.options.threads)?;
        Ok(Splitter::new(lexicon, self.options.punctuation))
    }

    /// Passes `each` every word of a passage in order, until that returns an error.
    #[inline]
    pub fn analyze_passage<E: From<EvalError>>(
        &mut self,
        passage: &Passage,
        each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        let wanted = |token: &Token| Wanted {
            form: &passage.text[token.start..token.end],
            hash: token.hash,
            place: Some(token.place),
        };
        self.analyze_loosely(passage.tokens.iter().map(wanted), each)
    }

    #[inline]
    fn analyze_loosely<E: From<EvalError>>(
        &mut self,
        words: impl Iterator<Item = Wanted<impl AsRef<str>>>,
        mut each: impl FnMut(Word) -> Result<(), E>,
    ) -> Result<(), E> {
        let (catalog, found) = (&*self.catalog, &mut self.found);
        let forms = Forms::of(&catalog.lexicon, self.options.limits, self.options.threads)?;
        let mut nodes = [0; LOOK_AHEAD];
        look_up_ahead(
            forms.index(),
            words,
            |word| word.hash.unwrap_or_default(),
            |buckets| {
                buckets.iter_mut().for_each(|bucket| forms.prefetch(bucket));
                let mut count = 0;
                for offset in buckets.iter_mut().filter_map(Candidates::peek) {
                    nodes[count] = catalog.prefetch_bounds(forms.record(offset).0);
                    count += 1;
                }
                (nodes[..count].iter()).for_each(|&node| catalog.prefetch_name(node));
            },
            |word, candidates| {
                let (form, place) = (word.form.as_ref(), word.place);
                found.queries.clear();
                found.outcome = match (word.hash, place) {
                    (Some(_), _) => {
                        Ok((self.matcher).find(forms, form, candidates, &mut found.queries))
                    }
                    (None, Some(_)) => Ok(Match::Exact),
                    (None, None) => Err(query_too_long()),
                };
                found.guess_if_unknown(catalog, form);
                each(found.word(catalog, form, place))
            },
        )
    }
}

impl Clone for Analyzer {
    fn clone(&self) -> Self {
        Self::sharing(self.catalog.clone(), &self.options, self.failures.clone())
    }
}

impl fmt::Debug for Analyzer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Analyzer");
        (fields.field("options", &self.options)).finish_non_exhaustive()
    }
}
