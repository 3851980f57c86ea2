//! The class `Lexicon`.

use std::path::PathBuf;
use std::sync::Arc;

use datr_vm::Limits;
use datr_workbench::Theory;
use datr_workbench::derivation::Derivation;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyMapping, PyString, PyTuple};

use crate::arguments::{OneOrMany, atoms_of};
use crate::batch::answer_all;
use crate::errors::{eval_error, os_error};
use crate::guess::{guess_all, guess_from, with_guessing};
use crate::pool::Pool;
use crate::running_text::Words;
use crate::tables;
use crate::theorems::{Theorems, row};
use crate::views;
use crate::words::{analyze_all, generate_all, options};

/// A compiled lexicon, from `load` or `compile`.
///
/// It never changes, so threads can share it. It can be pickled.
#[pyclass(frozen, weakref, module = "datr")]
pub struct Lexicon {
    pool: Arc<Pool>,
}

impl Lexicon {
    pub fn theory(&self) -> &Theory {
        &self.pool.theory
    }

    pub fn new(theory: Theory) -> Self {
        let pool = Arc::new(Pool::new(theory));
        Self { pool }
    }

    fn bytes(&self) -> &[u8] {
        self.pool.theory.lexicon().as_bytes()
    }
}

#[pymethods]
impl Lexicon {
    /// Return the atoms of a value as a tuple, or None if the query is undefined.
    ///
    /// Write `query("Walk:<mor past>")` or `query("Walk", ["mor", "past"])`.
    /// In the second form no character is special. A query that fails raises EvalError.
    #[pyo3(signature = (query, /, path=None))]
    fn query<'py>(
        &self,
        py: Python<'py>,
        query: &str,
        path: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let path = path.map(atoms_of).transpose()?;
        self.pool.lend(py, |worker| {
            let value = match &path {
                None => worker.evaluator.query(query),
                Some(path) => worker.evaluator.query_path(query, path),
            };
            (value.map_err(eval_error)?)
                .map(|value| worker.strings.tuple(py, value.atoms()))
                .transpose()
        })
    }

    /// Answer many queries without holding the GIL, and return a list in the same order.
    ///
    /// Each query is a string or a `(node, path)` tuple. The first that fails raises
    /// EvalError, unless `return_exceptions` is true: then the error stands in the list.
    #[pyo3(signature = (queries, *, return_exceptions=false))]
    fn query_batch<'py>(
        &self,
        queries: &Bound<'py, PyAny>,
        return_exceptions: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        self.pool.lend(queries.py(), |worker| {
            answer_all(worker, queries, return_exceptions)
        })
    }

    /// Iterate over the theorems that `datrc dump` lists, as rows that pandas accepts.
    ///
    /// A query that fails raises EvalError, after which the iterator can go on.
    fn theorems(&self) -> Theorems {
        Theorems::new(self.pool.clone())
    }

    /// Return the shown theorems whose atoms, joined with nothing between, equal `form`.
    ///
    /// In KATR, the atom `,` is a space there.
    /// Unless the lexicon was compiled with an index, the first call builds one.
    fn analyze<'py>(&self, py: Python<'py>, form: &str) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.pool.lend(py, |worker| {
            let theorems = py.detach(|| worker.evaluator.analyze(form));
            (theorems.map_err(eval_error)?.iter())
                .map(|theorem| row(py, &mut worker.strings, theorem))
                .collect()
        })
    }

    /// Return the readings of a form, each with its lemma and features.
    ///
    /// With `loose`, a form that has no exact one is tried without regard to case, and then to
    /// accents. With `guess`, one that is still unknown gets its likeliest readings.
    /// `lemma` and `strip` are as in `check`.
    #[pyo3(signature = (form, *, loose=false, guess=false, lemma=None, strip=None))]
    fn analyze_form<'py>(
        &self,
        form: &Bound<'py, PyString>,
        loose: bool,
        guess: bool,
        lemma: Option<&str>,
        strip: Option<&str>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let forms = PyTuple::new(form.py(), [form])?;
        (self.analyze_batch(&forms, loose, guess, lemma, strip, false)?).get_item(0)
    }

    /// Like `analyze_form` for many forms, as `query_batch` is for queries.
    #[pyo3(signature = (forms, *, loose=false, guess=false, lemma=None, strip=None, return_exceptions=false))]
    fn analyze_batch<'py>(
        &self,
        forms: &Bound<'py, PyAny>,
        loose: bool,
        guess: bool,
        lemma: Option<&str>,
        strip: Option<&str>,
        return_exceptions: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let options = options(&self.pool.theory, lemma, strip)?.loose(loose);
        let options = with_guessing(forms.py(), &self.pool.theory, options, guess)?;
        analyze_all(&self.pool, forms, &options, return_exceptions)
    }

    /// Iterate over the words of running text, matched loosely, with their places and readings.
    ///
    /// The text is a string, or an iterable of its pieces such as an open file.
    /// With `punctuation`, signs that the lexicon does not know are listed too.
    #[pyo3(signature = (text, *, punctuation=false, guess=false, lemma=None, strip=None))]
    fn analyze_text(
        &self,
        text: &Bound<'_, PyAny>,
        punctuation: bool,
        guess: bool,
        lemma: Option<&str>,
        strip: Option<&str>,
    ) -> PyResult<Words> {
        let options = options(&self.pool.theory, lemma, strip)?.loose(true);
        let options = with_guessing(text.py(), &self.pool.theory, options, guess)?;
        Words::new(self.pool.clone(), text, options.punctuation(punctuation))
    }

    /// Return the forms of a lemma with its features, written as "hestur+N+DEF+GEN+PL".
    #[pyo3(signature = (tagged, *, lemma=None, strip=None))]
    fn generate<'py>(
        &self,
        tagged: &Bound<'py, PyString>,
        lemma: Option<&str>,
        strip: Option<&str>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let batch = PyTuple::new(tagged.py(), [tagged])?;
        self.generate_batch(&batch, lemma, strip, false)?
            .get_item(0)
    }

    /// Like `generate` for many lemmas, as `query_batch` is for queries.
    #[pyo3(signature = (tagged, *, lemma=None, strip=None, return_exceptions=false))]
    fn generate_batch<'py>(
        &self,
        tagged: &Bound<'py, PyAny>,
        lemma: Option<&str>,
        strip: Option<&str>,
        return_exceptions: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let options = options(&self.pool.theory, lemma, strip)?;
        generate_all(&self.pool, tagged, &options, return_exceptions)
    }

    /// Return the likeliest entry for a new word, with its model and its forms.
    ///
    /// `like` names a word to take as the model, or a class to choose one from. `forms` has
    /// attested forms by their cells, as in `{"N;NOM;PL": "gestir"}`, with a list for variants.
    #[pyo3(signature = (lemma, *, like=None, forms=None))]
    fn guess<'py>(
        &self,
        lemma: &Bound<'py, PyString>,
        like: Option<&str>,
        forms: Option<&Bound<'py, PyMapping>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if let Some(forms) = forms {
            return guess_from(&self.pool.theory, lemma.to_str()?, like, forms);
        }
        let batch = PyTuple::new(lemma.py(), [lemma])?;
        self.guess_batch(&batch, like, false)?.get_item(0)
    }

    /// Like `guess` for many lemmas, as `query_batch` is for queries. No two get the same node.
    #[pyo3(signature = (lemmas, *, like=None, return_exceptions=false))]
    fn guess_batch<'py>(
        &self,
        lemmas: &Bound<'py, PyAny>,
        like: Option<&str>,
        return_exceptions: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        guess_all(&self.pool.theory, lemmas, like, return_exceptions)
    }

    /// Lay out the paradigms of these nodes as grids, or those of all shown nodes.
    ///
    /// `paths` replaces the paths of `#show`, and may use the theory's variables.
    /// `columns` names the atoms or variables that should head the columns.
    /// `join` goes between the atoms of a value.
    #[pyo3(signature = (*nodes, paths=None, columns=None, join=""))]
    fn table<'py>(
        &self,
        py: Python<'py>,
        nodes: Vec<String>,
        paths: Option<OneOrMany>,
        columns: Option<OneOrMany>,
        join: &str,
    ) -> PyResult<Bound<'py, PyAny>> {
        let [paths, columns] = [paths, columns].map(|texts| texts.unwrap_or_default().0);
        views::table(py, &self.pool.theory, &nodes, &paths, &columns, join)
    }

    /// Show, step by step, how a query such as "Walk:<mor past>" gets its value, or why it has none.
    ///
    /// Of more than `steps` steps, the middle ones are folded away.
    /// Right sides and line numbers need a lexicon that has its source.
    #[pyo3(
        signature = (query, *, steps=Derivation::DEFAULT_STEPS as i64),
        text_signature = "($self, query, *, steps=60)"
    )]
    fn explain<'py>(
        &self,
        py: Python<'py>,
        query: &str,
        steps: i64,
    ) -> PyResult<Bound<'py, PyAny>> {
        views::explanation(py, &self.pool.theory, query, steps)
    }

    /// Draw the inheritance hierarchy, or only `node` and what it inherits from.
    ///
    /// `links` adds the "path" links, the "global" links or "all" to the default ones.
    /// With `fold=False`, a large lexicon shows every leaf rather than counts.
    #[pyo3(signature = (node=None, *, links=None, fold=true))]
    fn graph<'py>(
        &self,
        py: Python<'py>,
        node: Option<&str>,
        links: Option<OneOrMany>,
        fold: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let links = links.unwrap_or_default().0;
        views::graph(py, self.pool.theory.lexicon(), node, &links, fold)
    }

    /// Return the forms in these tables that the lexicon gets wrong or lacks.
    ///
    /// `lemma` is the path whose value is a node's lemma, and `strip` the leading atoms that the
    /// features leave out; by default the theory's comments say. For the rest, see `import_table`.
    #[pyo3(signature = (*tables, lemma=None, strip=None, columns=None, keep=None, skip=None, id=None, encoding=None))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn check<'py>(
        &self,
        tables: &Bound<'py, PyTuple>,
        lemma: Option<&str>,
        strip: Option<&str>,
        columns: Option<OneOrMany>,
        keep: Option<OneOrMany>,
        skip: Option<OneOrMany>,
        id: Option<String>,
        encoding: Option<&str>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let options = tables::read_options(columns, keep, skip, id)?;
        tables::check(
            &self.pool.theory,
            tables,
            (lemma, strip),
            &options,
            encoding,
        )
    }

    /// Return the names of the nodes, hidden ones too, in order of first definition.
    fn nodes(&self) -> Vec<&str> {
        self.pool.theory.lexicon().nodes().collect()
    }

    /// Write a `.dbc` file, which holds no limits. If that fails, an older file stays whole.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| datr_workbench::save(&path, self.bytes()))
            .map_err(|error| os_error(&path, error))
    }

    /// Return a lexicon that shares this one's memory, and has other limits on each query.
    #[pyo3(signature = (*, max_steps=None, max_depth=None, max_memory=None))]
    fn with_limits(
        &self,
        max_steps: Option<u64>,
        max_depth: Option<usize>,
        max_memory: Option<usize>,
    ) -> Self {
        let limits = Limits::default()
            .with_max_steps(max_steps.unwrap_or(self.max_steps()))
            .with_max_depth(max_depth.unwrap_or(self.max_depth()))
            .with_max_memory(max_memory.unwrap_or(self.max_memory()));
        Self::new(self.pool.theory.clone().with_limits(limits))
    }

    /// How many times one query may look a path up at a node.
    #[getter]
    fn max_steps(&self) -> u64 {
        self.pool.theory.limits().max_steps()
    }

    /// How many sentences may be waiting for the value of a descriptor at once.
    #[getter]
    fn max_depth(&self) -> usize {
        self.pool.theory.limits().max_depth()
    }

    /// How many bytes one query may use.
    #[getter]
    fn max_memory(&self) -> usize {
        self.pool.theory.limits().max_memory()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let restore = py.import("datr._datr")?.getattr("_restore")?;
        let bytes = PyBytes::new(py, self.bytes());
        let arguments = (bytes, self.max_steps(), self.max_depth(), self.max_memory());
        (restore, arguments).into_pyobject(py)
    }

    fn __repr__(&self) -> String {
        let bytes = self.bytes().len();
        format!("<datr.Lexicon of {bytes} bytes>")
    }
}
