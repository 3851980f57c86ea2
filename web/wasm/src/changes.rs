//! What an edit has changed. That is an aside, and worth only so much time.

use datr_workbench::datr_vm::Limits;
use datr_workbench::diff::{Diff, Kind};
use datr_workbench::paradigm::Paradigm;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Reply, reply};
use crate::layout::Layout;
use crate::theory::Theory;

const STEPS_TO_COMPARE: u64 = 100_000;
const MAX_COMPARED: u64 = 5_000_000;
const MAX_FAILURES_COMPARED: usize = 100;

#[wasm_bindgen]
impl Theory {
    /// How many written forms differ from those of `before`, and in which words.
    /// It is null if finding out would take long.
    pub fn changes(&self, before: &Theory, layout: &Layout) -> Reply {
        let old = layout.select(&before.hurried(), &[])?;
        let new = layout.select(&self.hurried(), &[])?;
        let diff = Diff::new(&old, &new)?.join("");
        if diff.count() > MAX_COMPARED {
            return reply(());
        }
        let (mut changes, mut words) = (diff.changes(), Vec::<String>::new());
        let (mut forms, mut failures) = (0, 0);
        for number in 0..diff.count() {
            let Some(change) = changes.get(number)? else {
                continue;
            };
            let answers = || change.old.iter().chain(&change.new);
            failures += answers().filter(|it| it.outcome().is_err()).count();
            if failures > MAX_FAILURES_COMPARED {
                return reply(());
            }
            if let Some(answer) = answers().next().filter(|_| change.kind != Kind::StillFails) {
                forms += 1;
                if words.last().is_none_or(|last| last != answer.node()) {
                    words.push(answer.node().to_owned());
                }
            }
        }
        reply(json!({ "forms": forms, "words": words }))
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
