//! Lints, goals and unused sentences.

use datr_workbench::check::Check;
use datr_workbench::{FailureBudget, MAX_FAILED_QUERIES, Selection};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Reply, diagnostics, place, reply};
use crate::layout::Layout;
use crate::theory::Theory;

/// More unused sentences than this are not read.
const MAX_LISTED: usize = MAX_FAILED_QUERIES;

#[wasm_bindgen]
impl Theory {
    /// What the command and the editor server add to the report of [`compile`](Self::compile).
    /// Null without the source. `as_words` is `--join ''`.
    pub fn check(&self, as_words: bool, layout: &Layout) -> Reply {
        let Some(check) = self.checks(as_words) else {
            return reply(());
        };
        reply(json!({
            "goalWarnings": diagnostics(&self.files, &check.goal_warnings()),
            "lints": diagnostics(&self.files, &check.lints()),
            "tableFailure": self.failure_beyond_shown(layout),
        }))
    }

    /// How many goals there are, and how many fail. Null without the source.
    pub fn goals(&self, as_words: bool) -> Reply {
        let Some(check) = self.checks(as_words) else {
            return reply(());
        };
        let (mut budget, mut failed) = (FailureBudget::new(self.theory.limits()), 0);
        for goal in check.failed_goals() {
            failed += 1;
            goal.error.iter().for_each(|error| budget.charge(error));
            if budget.is_spent() {
                break;
            }
        }
        reply(json!({ "all": check.goal_count(), "failed": failed, "isCut": budget.is_spent() }))
    }

    /// The sentences that neither the checks nor the tables use. Null without the source.
    pub fn coverage(&self, layout: &Layout) -> Reply {
        let Some(check) = Check::new(&self.theory) else {
            return reply(());
        };
        let in_tables = self.tables_beyond_shown(layout);
        let check = in_tables.as_ref().map_or(check, |it| check.listing(it));
        let mut unused = check.unused_sentences()?;
        let listed = Vec::from_iter(unused.by_ref().take(MAX_LISTED).map(|it| {
            let place = place(&self.files, &it.file, it.line, &it.range);
            json!({ "text": format!("{}: {}", it.node, it.text), "place": place })
        }));
        let unused = listed.len() + unused.count();
        reply(json!({ "sentences": check.sentence_count(), "unused": unused, "listed": listed }))
    }
}

impl Theory {
    /// The lints ask only what the theory shows, and the tables may have other paths.
    fn failure_beyond_shown(&self, layout: &Layout) -> Option<String> {
        let selection = self.tables_beyond_shown(layout)?;
        let mut answers = selection.answers();
        (0..selection.count()).find_map(|number| {
            let answer = answers.get(number).ok()?;
            answer.value().err().map(|error| error.to_string())
        })
    }

    /// The queries of the tables, unless they are the shown ones.
    fn tables_beyond_shown(&self, layout: &Layout) -> Option<Selection> {
        // The tables say what is wrong with a layout.
        let selection = layout.select(&self.theory, &[]).ok();
        selection.filter(|_| !layout.has_shown_paths(&self.theory))
    }

    fn checks(&self, as_words: bool) -> Option<Check<'_>> {
        Check::new(&self.theory).map(|check| if as_words { check.join("") } else { check })
    }
}
