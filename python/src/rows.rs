//! Analysed words, copied while the GIL is released and made Python objects once it is held.

use std::ops::Range;

use datr_vm::EvalError;
use datr_vm::text::{Match, Place, Word};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::{data, eval_error_in};
use crate::strings::Strings;
use crate::texts::Texts;

/// The numbers are those of [`Rows::texts`].
struct WordRow {
    form: usize,
    place: Option<Place>,
    analyses: Result<Range<usize>, EvalError>,
}

struct AnalysisRow {
    node: usize,
    lemma: usize,
    path: Range<usize>,
    features: usize,
    matched: Match,
}

#[derive(Default)]
pub struct Rows {
    texts: Texts,
    words: Vec<WordRow>,
    analyses: Vec<AnalysisRow>,
}

/// The named tuples of `datr._data`.
pub struct Classes {
    word: Py<PyAny>,
    analysis: Py<PyAny>,
}

impl Classes {
    pub fn new(py: Python<'_>) -> PyResult<Self> {
        let data = data(py)?;
        Ok(Self {
            word: data.getattr("Word")?.unbind(),
            analysis: data.getattr("Analysis")?.unbind(),
        })
    }
}

impl Rows {
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn clear(&mut self) {
        self.texts.clear();
        self.words.clear();
        self.analyses.clear();
    }

    /// It never fails, but has the type that an analyzer asks for.
    pub fn push(&mut self, word: Word) -> Result<(), EvalError> {
        let (texts, first) = (&mut self.texts, self.analyses.len());
        let analyses = word.analyses().map(|analyses| {
            self.analyses.extend(analyses.map(|analysis| AnalysisRow {
                node: texts.push(analysis.node()),
                lemma: texts.push(analysis.lemma()),
                path: texts.extend(analysis.path().iter().map(String::as_str)),
                features: analysis.features().len(),
                matched: analysis.matched(),
            }));
            first..self.analyses.len()
        });
        self.words.push(WordRow {
            form: texts.push(word.form()),
            place: word.place(),
            analyses,
        });
        Ok(())
    }

    /// Each `Analysis` of a word, or else the error that names it.
    pub fn analyses<'py>(
        &self,
        py: Python<'py>,
        (classes, strings): (&Classes, &mut Strings),
        word: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (texts, word) = (&self.texts, &self.words[word]);
        let analyses = word.analyses.clone();
        let analyses = analyses.map_err(|error| eval_error_in(texts.get(word.form), error))?;
        let object = |row: &AnalysisRow| {
            let path = strings.tuple(py, texts.all(row.path.clone()))?;
            let features = path.get_slice(path.len() - row.features, path.len());
            let [node, lemma, matched] = [
                texts.get(row.node),
                texts.get(row.lemma),
                row.matched.name(),
            ]
            .map(|text| strings.string(py, text));
            (classes.analysis.bind(py)).call1((node, path, lemma, features, matched))
        };
        self.analyses[analyses].iter().map(object).collect()
    }

    /// A `Word` of running text.
    pub fn word<'py>(
        &self,
        py: Python<'py>,
        (classes, strings): (&Classes, &mut Strings),
        word: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let analyses = PyTuple::new(py, self.analyses(py, (classes, strings), word)?)?;
        let WordRow { form, place, .. } = self.words[word];
        let Place {
            line, start, end, ..
        } = place.expect("it is from running text");
        (classes.word.bind(py)).call1((self.texts.get(form), analyses, line, start, end))
    }
}
