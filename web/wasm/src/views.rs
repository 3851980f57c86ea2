//! Derivations, the hierarchy and the checks.

use datr_workbench::MAX_FAILED_QUERIES;
use datr_workbench::check::{Check, FailedGoal};
use datr_workbench::derivation::{Derivation, Ending, Rewrite, Rule, Sentence, Step};
use datr_workbench::hierarchy::{Diagram, LinkKind};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, diagnostic, diagnostics, place, reply};
use crate::theory::Theory;

/// More failed goals or unused sentences than this are not read.
const MAX_LISTED: usize = MAX_FAILED_QUERIES;

#[wasm_bindgen]
impl Theory {
    pub fn explain(&self, query: &str, steps: u32) -> Reply {
        let derivation = Derivation::new(&self.theory, query, steps.into())?;
        let (reason, nearest) = match derivation.ending() {
            Ending::Undefined(end) => (Some(end.reason.clone()), &end.nearest[..]),
            Ending::Failed(error) => (Some(format!("Evaluation stopped: {error}")), &[][..]),
            _ => (None, &[][..]),
        };
        reply(json!({
            "query": derivation.query(),
            "value": derivation.value(),
            "hasFailed": matches!(derivation.ending(), Ending::Failed(_)),
            "reason": reason,
            "nearest": Value::from_iter(nearest.iter().map(sentence)),
            "advice": derivation.advice().map(|it| diagnostic(&self.files, it)),
            "steps": Value::from_iter(derivation.steps().iter().map(step)),
            "rewrites": Value::from_iter(derivation.rewrites().iter().map(rewrite)),
            "folded": derivation.folded().map(|(at, count)| json!({ "at": at, "count": count })),
        }))
    }

    /// The whole hierarchy, or what lies above `node`.
    pub fn hierarchy(&self, node: Option<String>, all_links: bool) -> Reply {
        let kinds: &[_] = match all_links {
            true => &[LinkKind::PathSpecific, LinkKind::Global],
            false => &[],
        };
        let svg = Diagram::new(self.theory.lexicon(), node.as_deref(), kinds, true)?.svg();
        reply(svg.map_err(|why| Failure::new(why, Some("name a node to draw its ancestry")))?)
    }

    /// Null without the source. `as_words` is `--join ''`.
    pub fn check(&self, as_words: bool) -> Reply {
        let Some(check) = Check::new(&self.theory) else {
            return reply(());
        };
        let check = if as_words { check.join("") } else { check };
        let failed = Vec::from_iter(check.failed_goals().take(MAX_LISTED + 1));
        reply(json!({
            "lints": diagnostics(&self.files, &check.lints()),
            "goals": check.goal_count(),
            "failed": Value::from_iter(failed.iter().take(MAX_LISTED).map(goal)),
            "moreFailed": failed.len() > MAX_LISTED,
        }))
    }

    /// Null without the source.
    pub fn coverage(&self) -> Reply {
        let Some(check) = Check::new(&self.theory) else {
            return reply(());
        };
        let mut unused = check.unused_sentences()?;
        let listed = Vec::from_iter(unused.by_ref().take(MAX_LISTED).map(|it| {
            let place = place(&it.file, it.line);
            json!({ "text": format!("{}: {}", it.node, it.text), "place": place })
        }));
        let unused = listed.len() + unused.count();
        reply(json!({ "sentences": check.sentence_count(), "unused": unused, "listed": listed }))
    }
}

fn step(step: &Step) -> Value {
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
            sentence: found,
            matched,
            extension,
            ..
        } => {
            fields["sentence"] = sentence(found);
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

fn rewrite(rewrite: &Rewrite) -> Value {
    json!({ "rule": sentence(&rewrite.rule), "value": rewrite.value })
}

fn sentence(sentence: &Sentence) -> Value {
    let place = (sentence.place.as_ref()).map(|(file, line)| place(file, *line));
    json!({ "text": sentence.text, "place": place })
}

fn goal(goal: &FailedGoal) -> Value {
    json!({
        "place": place(&goal.file, goal.line),
        "query": goal.query,
        "expected": goal.expected,
        "actual": goal.actual,
        "differsInSpacing": goal.help.is_some(),
    })
}
