//! Many queries at once. They go in rounds: copy the queries out of Python, evaluate
//! them without the GIL, and turn the answers into Python objects.

use std::ops::Range;
use std::time::{Duration, Instant};

use datr_vm::{EvalError, Evaluator, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::arguments::{atoms_of, batch_of};
use crate::errors::{eval_error, eval_error_in};
use crate::pool::Worker;
use crate::texts::Texts;

/// Enough to outweigh waiting for the GIL, and few enough to stay in the cache.
const ROUND: usize = 16_384;
/// A round of slow queries pauses this often, so that Ctrl-C works.
const PAUSE_AFTER: Duration = Duration::from_millis(50);
const QUERIES_BETWEEN_CLOCKS: usize = 8;

/// The numbers are those of [`Round::asked`].
enum Query {
    Text(usize),
    Parts { node: usize, path: Range<usize> },
}

#[derive(Default)]
struct Round {
    queries: Vec<Query>,
    asked: Texts,
    /// For the queries evaluated so far, the numbers of their atoms.
    answers: Vec<Result<Option<Range<usize>>, EvalError>>,
    atoms: Texts,
}

impl Round {
    fn push(&mut self, query: &Bound<'_, PyAny>) -> PyResult<()> {
        let query = if let Ok(text) = query.cast::<PyString>() {
            Query::Text(self.asked.push(text.to_str()?))
        } else if let Ok(pair) = query.cast::<PyTuple>()
            && pair.len() == 2
        {
            let (node, path) = (pair.get_item(0)?, atoms_of(&pair.get_item(1)?)?);
            Query::Parts {
                node: self.asked.push(node.extract()?),
                path: self.asked.extend(path.iter().map(|atom| &**atom)),
            }
        } else {
            return Err(PyTypeError::new_err(format!(
                "a query is a str or a (node, path) tuple, not this {}",
                query.get_type().name()?
            )));
        };
        self.queries.push(query);
        Ok(())
    }

    /// Goes on until the round is done or it is time to pause.
    fn evaluate(&mut self, evaluator: &mut Evaluator) {
        let started = Instant::now();
        let in_time = |number: usize| {
            !number.is_multiple_of(QUERIES_BETWEEN_CLOCKS) || started.elapsed() < PAUSE_AFTER
        };
        let mut keep = |value: Value| self.atoms.extend(value.atoms());
        while let Some(query) = self.queries.get(self.answers.len()) {
            let first = self.answers.len();
            if let Query::Parts { node, path } = query {
                let (node, path) = (self.asked.get(*node), self.asked.all(path.clone()));
                let value = evaluator.query_path(node, path);
                self.answers.push(value.map(|value| value.map(&mut keep)));
            } else {
                // Texts go together, so that the VM can fetch their nodes ahead.
                let texts = (first..self.queries.len())
                    .take_while(|&number| number == first || in_time(number))
                    .map_while(|number| match self.queries[number] {
                        Query::Text(text) => Some(self.asked.get(text)),
                        Query::Parts { .. } => None,
                    });
                let answers = evaluator.query_batch(texts.fuse(), &mut keep);
                self.answers.extend(answers);
            }
            if !in_time(self.answers.len()) {
                break;
            }
        }
    }

    fn describe(&self, query: &Query) -> String {
        match query {
            Query::Text(text) => self.asked.get(*text).to_owned(),
            Query::Parts { node, path } => {
                let path = Vec::from_iter(self.asked.all(path.clone())).join(" ");
                format!("{}:<{path}>", self.asked.get(*node))
            }
        }
    }

    fn clear(&mut self) {
        self.queries.clear();
        self.asked.clear();
        self.answers.clear();
        self.atoms.clear();
    }
}

pub fn answer_all<'py>(
    worker: &mut Worker,
    queries: &Bound<'py, PyAny>,
    return_exceptions: bool,
) -> PyResult<Bound<'py, PyList>> {
    let py = queries.py();
    let mut queries = batch_of("queries", queries)?;
    let mut round = Round::default();
    let results = PyList::empty(py);
    loop {
        round.clear();
        for query in queries.by_ref().take(ROUND) {
            round.push(&query?)?;
        }
        if round.queries.is_empty() {
            return Ok(results);
        }
        while round.answers.len() < round.queries.len() {
            let done = round.answers.len();
            py.detach(|| round.evaluate(&mut worker.evaluator));
            py.check_signals()?;
            for (query, answer) in round.queries[done..].iter().zip(&round.answers[done..]) {
                match answer.clone() {
                    Ok(Some(atoms)) => {
                        results.append(worker.strings.tuple(py, round.atoms.all(atoms))?)?;
                    }
                    Ok(None) => results.append(py.None())?,
                    Err(error) if return_exceptions => {
                        results.append(eval_error(error).into_value(py))?;
                    }
                    Err(error) => return Err(eval_error_in(&round.describe(query), error)),
                }
            }
        }
    }
}
