//! Whether a theory is sound: its goals, its lints, and the sentences that nothing uses.

use std::fmt;
use std::ops::Range;

use datr_compiler::Diagnostic;
use datr_compiler::internal::{Compilation, MAX_REPORTS};

use datr_vm::EvalError;

use crate::text::visible;

use crate::{Error, Selection, Theory};

/// The checks on one theory. Each is made when it is asked for.
///
/// ```
/// # use datr_workbench::{Loader, check::Check};
/// let theory = Loader::default().compile_str("Ox: <pl> == ox s.  Ox:<pl> = ox en.")?;
/// let check = Check::new(&theory).expect("it has its source");
/// let failed: Vec<_> = check.failed_goals().collect();
/// assert_eq!((check.goal_count(), &*failed[0].actual), (1, "`ox s`"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Check<'a> {
    theory: &'a Theory,
    source: &'a Compilation,
    join: Option<&'a str>,
    threads: usize,
    listed: Option<&'a Selection>,
}

/// A goal that does not hold. It displays as `datrc check` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailedGoal {
    /// The file as it was named.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1.
    pub column: usize,
    /// As DATR.
    pub query: String,
    /// The value that the goal claims, in words.
    pub expected: String,
    /// What came of the query, in words.
    pub actual: String,
    /// What to write, if the slip seems to be in the goal itself.
    pub help: Option<String>,
    /// Whether evaluation failed, rather than giving another value or none.
    pub is_error: bool,
    /// Why, if it did.
    pub error: Option<EvalError>,
}

/// A sentence that no goal, lemma or shown query uses. It displays as `datrc check` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnusedSentence {
    /// The file as it was named.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// Its bytes, counted as in a [`Label`](datr_compiler::Label).
    pub range: Range<usize>,
    /// The node that it belongs to.
    pub node: String,
    /// As its author wrote it, on one line.
    pub text: String,
}

impl<'a> Check<'a> {
    /// `None` if the theory does not have its source.
    pub fn new(theory: &'a Theory) -> Option<Self> {
        let source = theory.source.as_deref()?;
        Some(Self {
            theory,
            source,
            join: None,
            threads: 1,
            listed: None,
        })
    }

    /// Compares goals as written words: the atoms of each side, with `separator` between them.
    /// With `""`, the goal `evler` holds of the value `ev ler`.
    #[must_use]
    pub fn join(self, separator: &'a str) -> Self {
        let join = Some(separator);
        Self { join, ..self }
    }

    /// How many threads may ask the shown queries; by default, one. The findings are the same.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Counts the sentences that these queries of the theory need as used too.
    #[must_use]
    pub fn listing(self, selection: &'a Selection) -> Self {
        let own = self.theory.lexicon().as_bytes();
        let listed = Some(selection).filter(|it| it.theory.lexicon().as_bytes() == own);
        Self { listed, ..self }
    }

    /// The goals that fail, as the warnings that compiling gives of them, with their fixes.
    pub fn goal_warnings(&self) -> Vec<Diagnostic> {
        (self.source).goal_warnings(self.join, self.theory.limits())
    }

    /// What is valid DATR, but can have no effect or is probably a slip. Every shown query is
    /// evaluated: one that fails is an error, and all other findings are warnings.
    pub fn lints(&self) -> Vec<Diagnostic> {
        (self.source).lints_on_threads(self.theory.limits(), self.threads)
    }

    /// How many goals there are.
    pub fn goal_count(&self) -> usize {
        self.source.goal_count()
    }

    /// The goals that do not hold, in the order of the source.
    pub fn failed_goals(&self) -> impl Iterator<Item = FailedGoal> + use<'a> {
        let (source, join, mut engine) = (self.source, self.join, self.theory.engine());
        // Finding advice reads the whole theory.
        let mut advised = 0..MAX_REPORTS;
        (0..source.goal_count()).filter_map(move |goal| {
            let failure = source.check_goal(goal, join, &mut engine)?;
            let advice = || {
                advised
                    .next()
                    .and_then(|_| source.goal_advice(goal, &failure, engine.limits()))
            };
            let help = failure.help.clone().or_else(advice);
            let (file, line, column) = source.goal_place(goal);
            Some(FailedGoal {
                file,
                line,
                column,
                query: failure.query,
                expected: failure.expected,
                actual: failure.actual,
                help,
                is_error: failure.error.is_some(),
                error: failure.error,
            })
        })
    }

    /// How many sentences define a value.
    pub fn sentence_count(&self) -> usize {
        self.source.sentence_count()
    }

    /// The sentences that no goal, lemma or shown query uses, in the order of the source. It gives up
    /// once failed queries have spent a [`FailureBudget`](crate::FailureBudget).
    pub fn unused_sentences(
        &self,
    ) -> Result<impl Iterator<Item = UnusedSentence> + use<'a>, Error> {
        let listed = self.listed.map(|selection| &selection.shown);
        let unused = self.source.unused_sentences(self.theory.limits(), listed)?;
        Ok(unused.map(|written| UnusedSentence {
            file: written.file.to_owned(),
            line: written.line,
            range: written.range,
            node: written.node.to_owned(),
            text: written.text,
        }))
    }
}

impl fmt::Display for FailedGoal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [file, query, expected, actual] =
            [&self.file, &self.query, &self.expected, &self.actual].map(|text| visible(text));
        writeln!(
            out,
            "{file}:{}:{}: goal failed: {query}",
            self.line, self.column
        )?;
        write!(out, "    expected: {expected}\n    actual:   {actual}")?;
        (self.help.iter()).try_for_each(|help| write!(out, "\n    help:     {}", visible(help)))
    }
}

impl fmt::Display for UnusedSentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [file, node, text] = [&self.file, &self.node, &self.text].map(|text| visible(text));
        write!(out, "{file}:{}: unused: {node}:{text}", self.line)
    }
}
