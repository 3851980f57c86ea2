//! Readings for programs. `package/index.ts` gives them their public face.

use datr_workbench::datr_vm::EvalError;
use datr_workbench::datr_vm::text::{self, Options, Part, Reading, Word};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, reply};
use crate::lexicon::{Lexicon, failure};

#[wasm_bindgen]
pub struct Analyzer(text::Analyzer);

#[wasm_bindgen]
impl Analyzer {
    #[wasm_bindgen(constructor)]
    pub fn new(
        lexicon: &Lexicon,
        loose: bool,
        guess: bool,
        punctuation: bool,
        lemma: Option<Vec<String>>,
        strip: Option<Vec<String>>,
    ) -> Result<Analyzer, Failure> {
        let mut options = (Options::default().loose(loose).guess(guess)).punctuation(punctuation);
        if let Some(path) = lemma {
            options = options.lemma(path);
        }
        if let Some(path) = strip {
            options = options.strip(path);
        }
        let analyzer = text::Analyzer::new(&lexicon.lexicon, &options).map_err(failure)?;
        if guess && !analyzer.can_guess() {
            let message = "the theory gives nothing to go by, so no word can be guessed";
            return Err(Failure::of_kind("NoModel", message));
        }
        Ok(Self(analyzer))
    }

    pub fn failures(&self) -> Vec<String> {
        self.0.failures().iter().map(EvalError::to_string).collect()
    }

    pub fn analyze(&mut self, form: &str) -> Reply {
        reply(self.0.analyze(form).and_then(readings).map_err(failure)?)
    }

    #[wasm_bindgen(js_name = analyzeText)]
    pub fn analyze_text(&mut self, text: &str) -> Reply {
        // JavaScript counts a text in units of UTF-16, and a place counts code points.
        let (mut rest, mut points, mut units) = (text.chars(), 0, 0);
        let mut units_before = |point: u64| {
            let passed = rest
                .by_ref()
                .take((point - std::mem::replace(&mut points, point)) as usize);
            units += passed.map(char::len_utf16).sum::<usize>();
            units
        };
        let mut words = Vec::new();
        let analysed = self.0.analyze_text(text, |word| {
            let place = word.place().expect("it is from running text");
            words.push(json!({
                "form": word.form(),
                "readings": readings(word)?,
                "line": place.line,
                "start": units_before(place.start),
                "end": units_before(place.end),
            }));
            Ok(())
        });
        analysed.map_err(failure)?;
        reply(words)
    }
}

fn readings(word: Word) -> Result<Value, EvalError> {
    Ok(word.readings()?.map(reading).collect())
}

fn reading(reading: Reading) -> Value {
    let part = |it: Part| json!({ "form": it.form(), "node": it.node(), "path": it.path(), "lemma": it.lemma() });
    json!({
        "node": reading.node(),
        "path": reading.path(),
        "lemma": reading.lemma(),
        "features": reading.features(),
        "match": reading.matched().name(),
        "weight": reading.weight(),
        "parts": Value::from_iter(reading.parts().map(part)),
    })
}
