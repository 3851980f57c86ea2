//! What an edit has changed. That is an aside, and worth only so much time.

use datr_workbench::FailureBudget;
use datr_workbench::datr_vm::{Answer, Limits};
use datr_workbench::diff::{Diff, Kind};
use datr_workbench::paradigm::Paradigm;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Reply, reply};
use crate::layout::Layout;
use crate::tables::start_of;
use crate::theory::Theory;

const STEPS_TO_COMPARE: u64 = 100_000;
const MAX_COMPARED: u64 = 5_000_000;

#[wasm_bindgen]
impl Theory {
    /// How many written forms differ from those of `before`, and in which words, with the first
    /// `listed` of them. It is null if finding out would take long.
    pub fn changes(&self, before: &Theory, layout: &Layout, listed: usize) -> Reply {
        let old = layout.select(&before.hurried(), &[])?;
        let new = layout.select(&self.hurried(), &[])?;
        let diff = Diff::new(&old, &new)?.join("");
        if diff.count() > MAX_COMPARED {
            return reply(());
        }
        let (mut changes, mut words) = (diff.changes(), Vec::<String>::new());
        let (mut forms, mut lost, mut list) = (0, 0, Vec::new());
        let mut budget = FailureBudget::new(self.hurried().limits());
        for number in 0..diff.count() {
            let Some(change) = changes.get(number)? else {
                continue;
            };
            let answers = || change.old.iter().chain(&change.new);
            for error in answers().filter_map(|it| it.outcome().err()) {
                budget.charge(&error);
            }
            if budget.is_spent() {
                return reply(());
            }
            if let Some(answer) = answers().next().filter(|_| change.kind != Kind::StillFails) {
                let form =
                    |it: Option<Answer>| Some(start_of(&it?.outcome().ok()??.join(&layout.join)));
                let (was, now) = (form(change.old), form(change.new));
                forms += 1;
                lost += usize::from(was.is_some() && now.is_none());
                if list.len() < listed {
                    let query = self.theory.as_written(&answer.query_text());
                    list.push(json!({ "query": query, "was": was, "now": now }));
                }
                if words.last().is_none_or(|last| last != answer.node()) {
                    words.push(answer.node().to_owned());
                }
            }
        }
        reply(json!({ "forms": forms, "lost": lost, "words": words, "list": list }))
    }
}

impl Theory {
    /// The paradigm to compare a word's with. `None` if the word is new, or had no tables.
    pub(crate) fn earlier(&self, node: &str, layout: &Layout) -> Option<Paradigm> {
        let selection = layout.select(&self.hurried(), &[node.to_owned()]).ok()?;
        Paradigm::all(&selection, &layout.join).ok()?.pop()
    }

    fn hurried(&self) -> datr_workbench::Theory {
        (self.theory.clone()).with_limits(Limits::default().with_max_steps(STEPS_TO_COMPARE))
    }
}
