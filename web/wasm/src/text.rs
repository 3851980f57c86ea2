//! Running text, word by word.

use datr_workbench::datr_vm::EvalError;
use datr_workbench::datr_vm::text::{Reading, Analyzer, Options};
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
            words.push(json!({
                "gap": up_to(place.start),
                "text": up_to(place.end),
                "match": matched.unwrap_or("unknown"),
                "readings": Value::from_iter(readings.take(MAX_READINGS).map(reading)),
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
}

fn reading(reading: Reading) -> Value {
    let mut query = String::new();
    reading.write_query(&mut query);
    json!({ "query": query, "lemma": reading.lemma(), "features": reading.features() })
}
