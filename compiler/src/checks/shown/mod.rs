//! The lints that come of asking the shown queries.
//!
//! `survey` evaluates every one at full speed. `usage` then traces one word of each kind, and
//! the lints read what it saw. `idle` traces more words when a finding depends on them.
//! A gap may be meant, so each lint asks for a second sign of a slip.

mod bypassed;
mod dead_ends;
mod failures;
mod hidden_rules;
mod idle;
mod missing_stems;
mod misspellings;
mod parents;
mod survey;
mod suspects;
mod undefined_paths;
mod usage;

use datr_machine::Shown;
use datr_vm::Limits;
use hashbrown::HashSet;

use self::survey::Survey;
use self::usage::Usage;
use super::inquiry::Inquiry;
use crate::Compilation;
use crate::diagnostic::Reports;

/// What has been traced to a cause already, so that one slip makes one message.
#[derive(Default)]
struct Explained {
    /// Kinds of word, as the survey numbers them.
    kinds: HashSet<usize>,
    /// Shown paths, by their hashes.
    paths: HashSet<u64>,
}

impl Compilation {
    /// Returns the sentences that it has reported as part of an endless query.
    pub(super) fn ask_shown_queries(
        &self,
        shown: &Shown,
        limits: Limits,
        threads: usize,
        reports: &mut Reports,
    ) -> HashSet<usize> {
        let inquiry = Inquiry::new(self, limits);
        let survey = Survey::take(&inquiry, shown, threads);
        let endless = failures::report(&inquiry, shown, &survey, reports);
        // With a class cut off from its words, sound sentences would look like slips.
        if !survey.is_cut_short && self.theory.misspelt_headings.is_empty() {
            let usage = Usage::trace(&inquiry, shown, &survey, threads);
            // The most exact diagnosis first.
            let mut explained = Explained::default();
            misspellings::report(&usage, &mut explained, reports);
            bypassed::report(&usage, &mut explained, reports);
            parents::report(&usage, &mut explained, reports);
            dead_ends::report(&usage, &mut explained, reports);
            missing_stems::report(&usage, &explained, reports);
            hidden_rules::report(&usage, reports);
            undefined_paths::report(&usage, &explained, reports);
        }
        endless
    }
}
