//! Gathering the reports of a run, and leaving out those that are too many to read.

use std::panic::Location;

use super::Diagnostic;
use super::report::{Report, ReportSite};
use crate::limits::{MAX_REPORTS, WARNINGS_PER_KIND};
use crate::source::Sources;

/// The reports of one run, up to a cap. No kind of warning can crowd out another.
#[derive(Default)]
pub struct Reports {
    kept: Vec<Report>,
    errors: usize,
    /// How many there have been of each kind, kept or not.
    warnings: Vec<(ReportSite, usize)>,
}

impl Reports {
    pub fn push(&mut self, report: Report) {
        let count = if report.is_error() {
            self.errors += 1;
            self.errors
        } else {
            self.count_warning(report.kind)
        };
        if count <= MAX_REPORTS {
            self.kept.push(report);
        }
    }

    /// Counts a warning, and words it only if it may be shown.
    #[track_caller]
    pub fn warn_with(&mut self, warning: impl FnOnce() -> Report) {
        let kind = Location::caller();
        if self.count_warning(kind) <= MAX_REPORTS {
            let mut report = warning();
            report.kind = kind;
            self.kept.push(report);
        }
    }

    fn count_warning(&mut self, kind: ReportSite) -> usize {
        let Some((_, count)) = self.warnings.iter_mut().find(|known| known.0 == kind) else {
            self.warnings.push((kind, 1));
            return 1;
        };
        *count += 1;
        *count
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether there is no point in reading on.
    pub fn is_full(&self) -> bool {
        self.errors > MAX_REPORTS
    }

    /// In the order of the source, and then word of what was left out.
    pub fn resolve(mut self, sources: &Sources) -> Vec<Diagnostic> {
        let place = |report: &Report| report.labels.first().map(|label| label.0);
        self.kept
            .sort_by_key(|report| (place(report), !report.is_error()));
        let left_out = self.thin_out_warnings();
        // A warning adds nothing to an error about the same text, or to itself.
        self.kept.dedup_by(|later, kept| {
            let adds_nothing = kept.is_error() || later.message == kept.message;
            !later.is_error() && place(later) == place(kept) && adds_nothing
        });
        if left_out > 0 {
            let shown = self.kept.iter().filter(|kept| !kept.is_error()).count();
            let message = format!("only {shown} warnings are shown; {left_out} more were left out");
            self.kept.push(Report::warning(message));
        }
        if self.is_full() {
            let message = format!("stopped after {MAX_REPORTS} errors; there are more");
            self.kept.push(Report::error(message));
        }
        self.kept
            .into_iter()
            .map(|report| report.resolve(sources))
            .collect()
    }

    /// If there are too many to read, keeps the first few of each kind. Returns how many are left out.
    fn thin_out_warnings(&mut self) -> usize {
        let total: usize = self.warnings.iter().map(|&(_, count)| count).sum();
        if total <= MAX_REPORTS || self.warnings.len() == 1 {
            return total.saturating_sub(MAX_REPORTS);
        }
        let mut left_out = 0;
        for &(kind, count) in &self.warnings {
            let more = count.saturating_sub(WARNINGS_PER_KIND);
            left_out += more;
            let mut seen = 0;
            self.kept.retain_mut(|report| {
                if report.kind != kind {
                    return true;
                }
                seen += 1;
                if seen == WARNINGS_PER_KIND && more > 0 {
                    report
                        .help
                        .push(format!("{more} more of this kind are not shown"));
                }
                seen <= WARNINGS_PER_KIND
            });
        }
        left_out
    }
}
