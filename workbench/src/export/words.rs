//! Words and their analyses, for the next program of a pipeline.

use std::fmt::Write;

use datr_vm::text::{Match, Reading, Word};

use super::analyses::{AnswerLines, echoed};
use super::sink::Sink;
use super::unimorph::push_unimorph;
use super::{cg, json};

/// How a [`Word`] is written. A guess has the further field `guess`, or in a cohort the tag `<guess>`.
///
/// ```
/// # use datr_vm::text::{Analyzer, Options};
/// # use datr_workbench::{Loader, export::WordFormat};
/// let theory = Loader::default().compile_str("#show <pl>. Ox: <root> == ox <pl> == ox en.")?;
/// let mut analyzer = Analyzer::new(theory.lexicon(), &Options::default().lemma(["root"]))?;
/// let mut out = String::new();
/// analyzer.analyze_text("Oxen!", |word| {
///     let Ok(()) = WordFormat::Cg.write(&mut out, &word);
///     Ok::<(), datr_vm::EvalError>(())
/// })?;
/// assert_eq!(out, "\"<Oxen>\"\n\t\"ox\" pl\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordFormat {
    /// A line of form and query for each reading, and then an empty line.
    Flookup,
    /// One JSON object for each word.
    Jsonl,
    /// A line of lemma, form and features for each reading, and so none for an unknown word.
    Unimorph,
    /// A cohort of the stream that `vislcg3` reads.
    Cg,
}

impl WordFormat {
    /// Whether it has a way to say that a word's analysis failed. If not, the word is written
    /// as an unknown one.
    pub fn writes_failures(self) -> bool {
        matches!(self, Self::Flookup | Self::Jsonl)
    }

    /// Appends the word.
    #[inline]
    pub fn write<S: Sink>(self, sink: &mut S, word: &Word) -> Result<(), S::Error> {
        let form = echoed(word.form());
        match self {
            Self::Flookup => write_flookup(sink, form, word),
            Self::Jsonl => write_json(sink, form, word),
            Self::Unimorph => write_unimorph(sink, form, word),
            Self::Cg => cg::write_cohort(sink, form, word),
        }?;
        sink.write_if_full()
    }
}

#[inline]
fn write_flookup<S: Sink>(sink: &mut S, form: &str, word: &Word) -> Result<(), S::Error> {
    let mut block = AnswerLines::new(form);
    match word.readings() {
        Ok(readings) => {
            for reading in readings {
                block.line(sink.text(), |out| reading.write_query(out));
                mark_guess(sink.text(), &reading);
                sink.write_if_full()?;
            }
            block.end(sink.text(), None);
        }
        Err(error) => _ = block.end(sink.text(), Some(&error)),
    }
    Ok(())
}

/// Adds a field to the line that has just been written.
#[inline]
fn mark_guess(out: &mut String, reading: &Reading) {
    if reading.matched() == Match::Guess {
        out.pop();
        out.push_str("\tguess\n");
    }
}

fn write_json<S: Sink>(sink: &mut S, form: &str, word: &Word) -> Result<(), S::Error> {
    sink.text().push_str("{\"form\":");
    json::write_string(sink, form)?;
    sink.text().push_str(",\"analyses\":[");
    let readings = word.readings();
    for (position, reading) in readings.clone().into_iter().flatten().enumerate() {
        sink.text().extend((position > 0).then_some(','));
        sink.text().push_str("{\"node\":");
        json::write_string(sink, reading.node())?;
        json::write_array(
            sink,
            ",\"path\":",
            reading.path().iter().map(String::as_str),
        )?;
        sink.text().push_str(",\"lemma\":");
        json::write_string(sink, reading.lemma())?;
        (sink.text()).extend([",\"match\":\"", reading.matched().name(), "\"}"]);
    }
    let out = sink.text();
    out.push(']');
    if let Err(error) = readings {
        out.extend([",\"error\":", &json::string(&error.to_string())]);
    }
    if let Some(place) = word.place() {
        let (line, start, end) = (place.line, place.start, place.end);
        _ = write!(out, ",\"line\":{line},\"start\":{start},\"end\":{end}");
    }
    out.push_str("}\n");
    Ok(())
}

fn write_unimorph<S: Sink>(sink: &mut S, form: &str, word: &Word) -> Result<(), S::Error> {
    for reading in word.readings().into_iter().flatten() {
        let features = reading.features().iter().map(String::as_str);
        push_unimorph(
            sink.text(),
            reading.lemma(),
            form,
            features,
            reading.feature_separator(),
        );
        sink.text().push('\n');
        mark_guess(sink.text(), &reading);
        sink.write_if_full()?;
    }
    Ok(())
}
