//! How a query gets its value.

use datr_workbench::derivation::{Derivation, Ending, Rewrite, Rule, Sentence, Step};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Reply, diagnostic, place, reply};
use crate::theory::Theory;

#[wasm_bindgen]
impl Theory {
    pub fn explain(&self, query: &str, steps: u32) -> Reply {
        let derivation = Derivation::new(&self.theory, query, steps.into())?;
        let (reason, dead_end) = match derivation.ending() {
            Ending::Undefined(end) => (Some(end.reason.clone()), Some(end)),
            Ending::Failed(error) => (Some(format!("Evaluation stopped: {error}")), None),
            _ => (None, None),
        };
        let nearest = dead_end.iter().flat_map(|end| &end.nearest);
        reply(json!({
            "query": derivation.query(),
            "value": derivation.value(),
            "hasFailed": matches!(derivation.ending(), Ending::Failed(_)),
            "reason": reason,
            "meant": dead_end.and_then(|end| end.meant.as_deref()),
            "nearest": Value::from_iter(nearest.map(|it| self.sentence(it))),
            "advice": derivation.advice().map(|it| diagnostic(&self.files, it)),
            "steps": Value::from_iter(derivation.steps().iter().map(|it| self.step(it))),
            "rewrites": Value::from_iter(derivation.rewrites().iter().map(|it| self.rewrite(it))),
            "folded": derivation.folded().map(|(at, count)| json!({ "at": at, "count": count })),
        }))
    }
}

impl Theory {
    fn step(&self, step: &Step) -> Value {
        let mut fields = json!({
            "query": step.query,
            "value": step.value,
            "depth": step.depth,
            "isBranch": step.is_branch,
            "pushesContext": step.pushes_context,
            "inPath": step.in_path,
            "gaveWay": step.gave_way,
        });
        let rule = match &step.rule {
            Rule::Sentence {
                sentence,
                matched,
                extension,
                ..
            } => {
                fields["sentence"] = self.sentence(sentence);
                fields["matched"] = json!(matched);
                fields["extension"] = json!(extension);
                "sentence"
            }
            Rule::Library => "library",
            Rule::Repeats => "repeats",
            _ => "nothing",
        };
        fields["rule"] = rule.into();
        fields
    }

    fn rewrite(&self, rewrite: &Rewrite) -> Value {
        json!({ "rule": self.sentence(&rewrite.rule), "value": rewrite.value })
    }

    fn sentence(&self, sentence: &Sentence) -> Value {
        let known = sentence.place.as_ref().zip(sentence.range.as_ref());
        let place = known.map(|((file, line), bytes)| place(&self.files, file, *line, bytes));
        json!({ "text": sentence.text, "place": place })
    }
}
