//! Running text, word by word.

use datr_workbench::Error;
use datr_workbench::datr_vm::EvalError;
use datr_workbench::datr_vm::text::{Analyzer, Options, Reading};
use datr_workbench::guess::guesser;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Reply, reply};
use crate::theory::Theory;

/// The page draws every word, and is for a passage rather than a corpus.
const MAX_WORDS: usize = 2000;
const MAX_READINGS: usize = 50;

#[wasm_bindgen]
impl Theory {
    pub fn analyse(&self, text: &str, guess: bool) -> Reply {
        let mut analyzer = Analyzer::new(self.theory.lexicon(), &Options::default().guess(guess))?;
        let (mut words, mut is_cut) = (Vec::new(), false);
        let (mut rest, mut passed) = (text.chars(), 0);
        analyzer.analyze_text(text, |word| {
            is_cut = words.len() == MAX_WORDS;
            let Some(place) = word.place().filter(|_| !is_cut) else {
                return Ok(());
            };
            let mut up_to = |end: u64| {
                let length = end - std::mem::replace(&mut passed, end);
                String::from_iter(rest.by_ref().take(length as usize))
            };
            let readings = word.readings()?;
            let matched = readings.clone().next().map(|it| it.matched().name());
            let has_letters = word.form().contains(char::is_alphabetic);
            words.push(json!({
                "gap": up_to(place.start),
                "text": up_to(place.end),
                "match": matched.unwrap_or(if has_letters { "unknown" } else { "number" }),
                "readings": Value::from_iter(readings.take(MAX_READINGS).map(|it| self.reading(it))),
            }));
            Ok::<(), EvalError>(())
        })?;
        reply(json!({
            "words": words,
            "rest": if is_cut { "" } else { rest.as_str() },
            "isCut": is_cut,
            "failure": analyzer.failures().first().map(EvalError::to_string),
        }))
    }

    /// The entry behind a guessed reading, and its forms.
    pub fn guess(&self, lemma: &str, model: &str) -> Reply {
        let guess = guesser(&self.theory, Some(model))?
            .guess(lemma)
            .map_err(Error::from)?;
        let forms =
            (guess.forms.iter()).map(|form| json!({ "path": form.path, "text": form.text }));
        reply(json!({
            "lemma": guess.lemma,
            "node": guess.node,
            "model": guess.model,
            "known": guess.known,
            "entry": guess.entry,
            "forms": Value::from_iter(forms),
        }))
    }
}

impl Theory {
    fn reading(&self, reading: Reading) -> Value {
        let mut query = String::new();
        reading.write_query(&mut query);
        json!({
            "query": self.theory.as_written(&query),
            "lemma": reading.lemma(),
            "features": reading.features(),
            "form": String::from_iter(reading.parts().map(|part| part.form())),
            "model": reading.model(),
        })
    }
}
