//! A compiled lexicon for programs. `package/index.ts` gives it its public face.

use datr_workbench::datr_vm::guess::{Form, GuessError, GuessErrorKind, Guesser};
use datr_workbench::datr_vm::{self, EvalError, EvalErrorKind, Evaluator, Value};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, reply};

#[wasm_bindgen]
pub struct Lexicon {
    pub(crate) lexicon: datr_vm::Lexicon,
    evaluator: Evaluator,
}

#[wasm_bindgen]
impl Lexicon {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: Vec<u8>) -> Result<Lexicon, Failure> {
        let lexicon = datr_vm::Lexicon::from_bytes(bytes);
        let lexicon = lexicon.map_err(|error| Failure::of_kind("Load", error))?;
        let evaluator = lexicon.evaluator();
        Ok(Self { lexicon, evaluator })
    }

    pub fn nodes(&self) -> Vec<String> {
        self.lexicon.nodes().map(str::to_owned).collect()
    }

    pub fn query(&mut self, text: &str) -> Result<Option<Vec<String>>, Failure> {
        atoms(self.evaluator.query(text))
    }

    #[wasm_bindgen(js_name = queryPath)]
    pub fn query_path(
        &mut self,
        node: &str,
        path: Vec<String>,
    ) -> Result<Option<Vec<String>>, Failure> {
        atoms(self.evaluator.query_path(node, path))
    }

    pub fn analyze(&mut self, form: &str) -> Reply {
        let theorems = self.evaluator.analyze(form).map_err(failure)?;
        reply(Vec::from_iter(theorems.iter().map(
            |it| json!({ "node": it.node, "path": it.path, "value": it.value }),
        )))
    }

    pub fn guess(&self, lemma: &str, like: Option<String>) -> Reply {
        let guess = Guesser::new(&self.lexicon, self.evaluator.limits()).and_then(|mut guesser| {
            guesser.set_model(like.as_deref())?;
            guesser.guess(lemma)
        });
        let guess = guess.map_err(refusal)?;
        let form = |form: &Form| json!({ "path": form.path, "text": form.text });
        reply(json!({
            "lemma": guess.lemma,
            "node": guess.node,
            "model": guess.model,
            "known": guess.known,
            "entry": guess.entry,
            "forms": serde_json::Value::from_iter(guess.forms.iter().map(form)),
        }))
    }
}

fn refusal(error: GuessError) -> Failure {
    let kind = match error.kind() {
        GuessErrorKind::NoModel => "NoModel",
        GuessErrorKind::UnknownNode => "UnknownNode",
        GuessErrorKind::TooLarge => "SizeLimit",
        _ => "NoGuess",
    };
    Failure::of_kind(kind, error)
}

fn atoms(outcome: Result<Option<Value>, EvalError>) -> Result<Option<Vec<String>>, Failure> {
    Ok(outcome.map_err(failure)?.map(|value| value.to_vec()))
}

/// Programs match on these names, so they do not come from `Debug`.
pub fn failure(error: EvalError) -> Failure {
    let kind = match error.kind() {
        EvalErrorKind::Malformed => "Malformed",
        EvalErrorKind::Cycle => "Cycle",
        EvalErrorKind::StepLimit => "StepLimit",
        EvalErrorKind::DepthLimit => "DepthLimit",
        EvalErrorKind::MemoryLimit => "MemoryLimit",
        EvalErrorKind::SizeLimit => "SizeLimit",
        EvalErrorKind::SideEffect => "SideEffect",
        _ => "Other",
    };
    Failure::of_kind(kind, error)
}
