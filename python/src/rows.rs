//! Analysed words, copied while the GIL is released and made Python objects once it is held.

use std::ops::Range;

use datr_vm::EvalError;
use datr_vm::text::{Match, Place, Word};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::{data, eval_error_in};
use crate::strings::Strings;
use crate::texts::Texts;

/// The numbers are those of [`Rows::texts`].
struct WordRow {
    form: usize,
    place: Option<Place>,
    readings: Result<Range<usize>, EvalError>,
}

struct ReadingRow {
    node: usize,
    lemma: usize,
    path: Range<usize>,
    features: usize,
    matched: Match,
    weight: f64,
    /// As the lexicon spells it.
    form: usize,
}

#[derive(Default)]
pub struct Rows {
    texts: Texts,
    words: Vec<WordRow>,
    readings: Vec<ReadingRow>,
}

/// The named tuples of `datr._data`.
pub struct Classes {
    word: Py<PyAny>,
    reading: Py<PyAny>,
}

impl Classes {
    pub fn new(py: Python<'_>) -> PyResult<Self> {
        let data = data(py)?;
        Ok(Self {
            word: data.getattr("Word")?.unbind(),
            reading: data.getattr("Reading")?.unbind(),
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
        self.readings.clear();
    }

    /// It never fails, but has the type that an analyzer asks for.
    pub fn push(&mut self, word: Word) -> Result<(), EvalError> {
        let (texts, first) = (&mut self.texts, self.readings.len());
        let readings = word.readings().map(|readings| {
            self.readings.extend(readings.map(|reading| ReadingRow {
                node: texts.push(reading.node()),
                lemma: texts.push(reading.lemma()),
                path: texts.extend(reading.path().iter().map(String::as_str)),
                features: reading.features().len(),
                matched: reading.matched(),
                weight: reading.weight(),
                form: texts.push(reading.parts().next().map_or("", |part| part.form())),
            }));
            first..self.readings.len()
        });
        self.words.push(WordRow {
            form: texts.push(word.form()),
            place: word.place(),
            readings,
        });
        Ok(())
    }

    /// Each `Reading` of a word, or else the error that names it.
    pub fn readings<'py>(
        &self,
        py: Python<'py>,
        (classes, strings): (&Classes, &mut Strings),
        word: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (texts, word) = (&self.texts, &self.words[word]);
        let readings = word.readings.clone();
        let readings = readings.map_err(|error| eval_error_in(texts.get(word.form), error))?;
        let object = |row: &ReadingRow| {
            let path = strings.tuple(py, texts.all(row.path.clone()))?;
            let features = path.get_slice(path.len() - row.features, path.len());
            let [node, lemma, matched] = [
                texts.get(row.node),
                texts.get(row.lemma),
                row.matched.name(),
            ]
            .map(|text| strings.string(py, text));
            let reading =
                (classes.reading.bind(py)).call1((node, path, lemma, features, matched))?;
            reading.setattr(
                intern!(py, "_form"),
                strings.string(py, texts.get(row.form)),
            )?;
            reading.setattr(intern!(py, "_weight"), row.weight)?;
            Ok(reading)
        };
        self.readings[readings].iter().map(object).collect()
    }

    /// A `Word` of running text.
    pub fn word<'py>(
        &self,
        py: Python<'py>,
        (classes, strings): (&Classes, &mut Strings),
        word: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let readings = PyTuple::new(py, self.readings(py, (classes, strings), word)?)?;
        let WordRow { form, place, .. } = self.words[word];
        let Place {
            line, start, end, ..
        } = place.expect("it is from running text");
        (classes.word.bind(py)).call1((self.texts.get(form), readings, line, start, end))
    }
}
