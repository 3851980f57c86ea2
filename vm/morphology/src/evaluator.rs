//! The public way to ask queries.

use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use datr_machine::engine::query_too_long;
use datr_machine::notation::normalize;
use datr_machine::once::Once;
use datr_machine::{
    Answer, Engine, EvalError, Limits, Loaded, MAX_QUERY_BYTES, RoomForCopies, Theorem, Theorems,
    Value,
};

use crate::index::{Failures, Index};
use crate::{Analyses, Lexicon};

/// Answers queries on one thread. Make one with [`Lexicon::evaluator`] and keep it:
/// it reuses its memory, and gets faster as it learns the lexicon's patterns.
///
/// What it has learnt never changes an answer, and is bounded in size.
/// It works normally after any error.
pub struct Evaluator {
    engine: Engine,
    lexicon: Lexicon,
    /// The one for its limits, once it has been needed.
    index: Once<Arc<Index>>,
}

impl Lexicon {
    /// A new evaluator with the default limits. Each thread needs its own.
    pub fn evaluator(&self) -> Evaluator {
        Evaluator {
            engine: Engine::new(self, Limits::default()),
            lexicon: self.clone(),
            index: Once::default(),
        }
    }
}

impl Evaluator {
    /// Answers a query written as `Node:<a b>`. `Ok(None)` means that it is undefined.
    ///
    /// Spacing is free, a final `.` or `?` is allowed, and atoms may be quoted as in
    /// a theory. Ordinary queries allocate nothing once the evaluator is warm.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// let mut evaluator = lexicon.evaluator();
    /// assert_eq!(evaluator.query("Can:<mor past>")?.unwrap().join(""), "could");
    /// assert!(evaluator.query("Can:<meaning>")?.is_none());
    /// assert!(evaluator.query("Can mor past").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn query(&mut self, text: &str) -> Result<Option<Value<'_>>, EvalError> {
        self.engine.read(text)?;
        self.engine.evaluate()
    }

    /// Answers a query given as a node and the atoms of a path. Nothing in them
    /// is special, so this is the way to pass on text that someone else typed.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// let value = evaluator.query_path("Mow", ["mor", "past", "part"])?;
    /// assert_eq!(value.unwrap().to_vec(), ["mow", "en"]);
    /// assert!(evaluator.query_path("Mow", [""; 0])?.is_none()); // the empty path
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn query_path(
        &mut self,
        node: &str,
        path: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Option<Value<'_>>, EvalError> {
        self.engine.set(node, path)?;
        self.engine.evaluate()
    }

    /// Answers many queries, and returns what `convert` makes of each value, in order.
    /// One that fails does not stop the others. In a large lexicon this is faster than
    /// asking one at a time, because nodes are fetched from memory ahead of their turn.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// let forms = evaluator.query_batch(["Walk:<mor past>", "Walk:<meaning>"], |value| value.join(""));
    /// assert_eq!(forms, [Ok(Some("walked".to_owned())), Ok(None)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn query_batch<T>(
        &mut self,
        queries: impl IntoIterator<Item: AsRef<str>>,
        mut convert: impl FnMut(Value<'_>) -> T,
    ) -> Vec<Result<Option<T>, EvalError>> {
        let queries = queries.into_iter();
        let mut answers = Vec::with_capacity(queries.size_hint().0);
        let Ok(()) = self.engine.batch(queries, |_, engine| {
            let outcome = engine.and_then(Engine::evaluate);
            answers.push(outcome.map(|value| value.map(&mut convert)));
            Ok::<(), Infallible>(())
        });
        answers
    }

    /// Like [`query`](Self::query), but also gives the query as it was read.
    /// It fails only if the text is no query; any other failure is the answer's outcome.
    #[inline]
    pub fn answer(&mut self, text: &str) -> Result<Answer<'_>, EvalError> {
        self.engine.read(text)?;
        Ok(self.engine.answer())
    }

    /// Passes `each` the text and the [`answer`](Self::answer) of every query, in order, until it
    /// returns an error. This is the fastest way to filter a stream: it fetches ahead like
    /// [`query_batch`](Self::query_batch), and keeps nothing.
    ///
    /// ```
    /// # use std::fmt::Write;
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// let mut out = String::new();
    /// evaluator.answer_each("Walk:<mor past>\nWalk".lines(), |text, answer| {
    ///     match answer.and_then(|answer| answer.outcome()) {
    ///         Ok(Some(value)) => writeln!(out, "{text} = {value}"),
    ///         _ => writeln!(out, "{text} has no value"),
    ///     }
    /// })?;
    /// assert_eq!(out, "Walk:<mor past> = walk ed\nWalk has no value\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn answer_each<E>(
        &mut self,
        queries: impl IntoIterator<Item: AsRef<str>>,
        mut each: impl FnMut(&str, Result<Answer<'_>, EvalError>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.engine.batch(queries.into_iter(), |text, engine| {
            each(text, engine.map(Engine::answer))
        })
    }

    /// Every shown theorem whose value spells `form`: its atoms, joined with
    /// nothing between, equal it. They come in the order of [`theorems`](Self::theorems).
    ///
    /// Unless the lexicon was compiled with an index, the first call builds one by
    /// evaluating every shown query, and fails if any of them does: see
    /// [`prepare_analysis`](Self::prepare_analysis). The index is then kept for all evaluators
    /// that have the same limits.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// let analyses = evaluator.analyze("mowen")?;
    /// assert_eq!(analyses[0].node, "Mow");
    /// assert_eq!(analyses[0].path, ["mor", "past", "part"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn analyze(&mut self, form: &str) -> Result<Vec<Theorem>, EvalError> {
        if form.len() > MAX_QUERY_BYTES {
            return Err(query_too_long());
        }
        let (mut theorems, mut room) = (Vec::new(), RoomForCopies::new(self.limits()));
        self.analyze_each([form], |form, analyses| {
            let list = analyses.index.find(normalize(form, analyses.buffer));
            analyses.evaluate(list, |answer, value| {
                theorems.push(room.theorem(answer, value)?);
                Ok(())
            })
        })?;
        Ok(theorems)
    }

    /// Like [`analyze`](Self::analyze) for many forms, copying nothing.
    /// It passes `each` every form in order, until that returns an error.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// let mut found = Vec::new();
    /// evaluator.analyze_each(["mowen", "mown"], |form, analyses| {
    ///     analyses.for_each(|answer| found.push(format!("{form} {}", answer.query_text())))
    /// })?;
    /// assert_eq!(found, ["mowen Mow:<mor past part>"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn analyze_each<E: From<EvalError>>(
        &mut self,
        forms: impl IntoIterator<Item: AsRef<str>>,
        mut each: impl FnMut(&str, Analyses) -> Result<(), E>,
    ) -> Result<(), E> {
        let index = self.index(1, Failures::Refused)?.clone();
        let (shown, buffer) = (self.lexicon.shown()?, &mut String::new());
        for form in forms {
            let (engine, index, form) = (&mut self.engine, index.automaton(), form.as_ref());
            each(
                form,
                Analyses {
                    engine,
                    shown,
                    index,
                    form,
                    buffer,
                },
            )?;
        }
        Ok(())
    }

    /// Builds the index for analysis now, on up to `threads` threads, unless the lexicon has one.
    ///
    /// Shown queries that fail are left out of it, so that all evaluators of the lexicon can
    /// analyse the other forms, and the errors of the first hundred are returned. It fails only
    /// if those queries take very long in all, or if there are too many shown queries to index.
    pub fn prepare_analysis(&self, threads: usize) -> Result<&[EvalError], EvalError> {
        let failures = &self.index(threads, Failures::LeftOut)?.failures;
        if !failures.is_empty() {
            self.lexicon.accept_failures();
        }
        Ok(failures)
    }

    fn index(&self, threads: usize, failures: Failures) -> Result<&Arc<Index>, EvalError> {
        (self.index).get_or_try(|| self.lexicon.index(self.limits(), threads, failures))
    }

    /// The theorems that `datrc dump` lists: every node that is not hidden against
    /// every shown path, then each `#query`, leaving out what is undefined.
    ///
    /// The iterator has this evaluator's limits, and does not borrow it.
    ///
    /// ```
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// for theorem in lexicon.evaluator().theorems() {
    ///     let theorem = theorem?;
    ///     println!("{} {:?} {:?}", theorem.node, theorem.path, theorem.value);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn theorems(&self) -> Theorems {
        Engine::new(&self.lexicon, self.limits()).into_theorems()
    }

    /// What each query may use.
    pub fn limits(&self) -> Limits {
        self.engine.limits()
    }

    /// Changes what each query may use.
    ///
    /// ```
    /// # use datr_vm::{EvalErrorKind, Limits};
    /// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
    /// # let mut evaluator = lexicon.evaluator();
    /// evaluator.set_limits(Limits::default().with_max_steps(2));
    /// let error = evaluator.query("Mow:<mor past>").unwrap_err();
    /// assert_eq!(error.kind(), EvalErrorKind::StepLimit);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_limits(&mut self, limits: Limits) {
        self.engine.set_limits(limits);
        self.index = Once::default();
    }
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = out.debug_struct("Evaluator");
        fields
            .field("limits", &self.limits())
            .finish_non_exhaustive()
    }
}
