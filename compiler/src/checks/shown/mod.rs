//! The lints that come of asking the shown queries.
//!
//! `survey` evaluates every one at full speed. `usage` then traces one word of each kind, and
//! the lints read what it saw. A gap may be meant, so each lint asks for a second sign of a slip.

mod bypassed;
mod dead_ends;
mod failures;
mod misspellings;
mod parents;
mod survey;
mod suspects;
mod undefined_paths;
mod usage;

use datr_vm::Limits;
use datr_vm::internal::shown;
use hashbrown::HashSet;

use self::survey::Survey;
use self::usage::Usage;
use super::inquiry::Inquiry;
use crate::diagnostic::{Report, Reports};
use crate::{Compilation, Dialect};

/// More shown queries than this would take hours.
const MAX_QUERIES: u64 = 1_000_000_000;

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
        limits: Limits,
        threads: usize,
        reports: &mut Reports,
    ) -> HashSet<usize> {
        let shown = match shown(&self.lexicon) {
            Ok(shown) if shown.count() == 0 => return HashSet::new(),
            Ok(shown) if shown.count() <= MAX_QUERIES => shown,
            other => {
                let too_many = format!("there are more than the limit of {MAX_QUERIES}");
                reports.push(self.not_checked(other.err().map_or(too_many, |it| it.to_string())));
                return HashSet::new();
            }
        };
        if self.theory.dialect == Dialect::Katr {
            self.ask_katr_queries(shown, limits, reports);
            return HashSet::new();
        }
        let inquiry = Inquiry::new(self, limits);
        let survey = Survey::take(&inquiry, shown, threads);
        let endless = failures::report(&inquiry, shown, &survey, reports);
        if !survey.is_cut_short {
            let usage = Usage::trace(&inquiry, shown, &survey, threads);
            // The most exact diagnosis first.
            let mut explained = Explained::default();
            misspellings::report(&usage, &mut explained, reports);
            bypassed::report(&usage, &mut explained, reports);
            parents::report(&usage, &mut explained, reports);
            dead_ends::report(&usage, &mut explained, reports);
            undefined_paths::report(&usage, &explained, reports);
        }
        endless
    }

    fn not_checked(&self, reason: String) -> Report {
        let report = Report::warning(format!("the shown queries were not checked: {reason}"));
        let first = self.theory.shown_paths.iter().take(1);
        first
            .fold(report, |report, shown| report.at(shown.1, ""))
            .help("show fewer paths, or give their variables fewer atoms")
    }
}
