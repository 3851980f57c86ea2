//! Diagnostics while they still point at byte offsets.

use std::panic::Location;

use super::{Diagnostic, Label, Severity, printable};
use crate::limits::{MAX_REPORTS, WARNINGS_PER_KIND};
use crate::source::{Sources, Span, deceptive_character};

/// How much of a long line is shown before the pointer, and from it on.
const CHARS_BEFORE: usize = 100;
const CHARS_AFTER: usize = 120;
const MAX_MESSAGE_CHARS: usize = 600;

/// Reports are of one kind if one place in the compiler makes them.
type Kind = &'static Location<'static>;

pub struct Report {
    kind: Kind,
    severity: Severity,
    message: String,
    labels: Vec<(Span, String)>,
    help: Vec<String>,
}

impl Report {
    #[track_caller]
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            kind: Location::caller(),
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            help: Vec::new(),
        }
    }

    #[track_caller]
    pub fn warning(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(message)
        }
    }

    /// `name` starts a statement at `next`, but the one that ends with `last` has no full stop.
    pub fn missing_stop(name: &str, next: Span, last: Span) -> Self {
        Self::error(format!("missing full stop before `{name}`"))
            .at(next, "this starts something new")
            .at(last.end(), "add `.` here")
    }

    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.push(text.into());
        self
    }

    /// Adds "did you mean" if there is a near name.
    pub fn suggest(self, nearest: Option<&str>) -> Self {
        match nearest {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// A character near a label that may be the cause, unless the report already names one.
    fn hidden_cause(&self, sources: &Sources) -> Option<String> {
        if self
            .help
            .iter()
            .chain([&self.message])
            .any(|text| text.contains("U+"))
        {
            return None;
        }
        self.labels.iter().find_map(|&(span, _)| {
            let (before, after) = sources.around(span);
            deceptive_character(
                [before, sources.text(span), after],
                self.is_error().then_some(&self.message),
            )
        })
    }

    pub fn resolve(mut self, sources: &Sources) -> Diagnostic {
        if let Some(cause) = self.hidden_cause(sources) {
            self.help.insert(0, cause);
        }
        let labels = self.labels.iter();
        Diagnostic {
            severity: self.severity,
            message: tidy(&self.message),
            labels: labels
                .map(|(span, text)| label(sources, *span, text))
                .collect(),
            help: self.help.iter().map(|text| tidy(text)).collect(),
        }
    }
}

/// Messages quote the source, which may be of any length and hold anything.
fn tidy(text: &str) -> String {
    let kept = first_chars(text, MAX_MESSAGE_CHARS);
    printable(kept) + if kept.len() < text.len() { "…" } else { "" }
}

fn first_chars(text: &str, count: usize) -> &str {
    text.char_indices()
        .nth(count)
        .map_or(text, |(end, _)| &text[..end])
}

fn label(sources: &Sources, span: Span, text: &str) -> Label {
    let place = sources.locate(span);
    let cut = place.before.char_indices().nth_back(CHARS_BEFORE);
    let before = match cut {
        Some((start, _)) => format!("…{}", printable(&place.before[start..])),
        None => printable(place.before),
    };
    let after = first_chars(place.after, CHARS_AFTER);
    let (marked, rest) = after.split_at(after.len().min(span.range().len()));
    let marked = printable(marked);
    let ellipsis = if after.len() < place.after.len() {
        "…"
    } else {
        ""
    };
    Label {
        file: printable(place.file),
        line: place.line,
        column: place.column(),
        text: tidy(text),
        excerpt: format!("{before}{marked}{}{ellipsis}", printable(rest)),
        marked: before.len()..before.len() + marked.len(),
    }
}

/// The reports of one run, up to a cap. No kind of warning can crowd out another.
#[derive(Default)]
pub struct Reports {
    kept: Vec<Report>,
    errors: usize,
    /// How many there have been of each kind, kept or not.
    warnings: Vec<(Kind, usize)>,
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
            self.kept.push(Report { kind, ..warning() });
        }
    }

    fn count_warning(&mut self, kind: Kind) -> usize {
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
