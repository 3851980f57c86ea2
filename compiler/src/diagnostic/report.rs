//! Diagnostics while they still point at byte offsets.

use std::panic::Location;

use datr_machine::notation::name_len;

use super::{Diagnostic, Label, PendingFix, Severity, printable};
use crate::source::{Sources, Span, deceptive_character};

/// How much of a long line is shown before the pointer, and from it on.
const CHARS_BEFORE: usize = 100;
const CHARS_AFTER: usize = 120;
const MAX_MESSAGE_CHARS: usize = 600;

/// Reports are of one kind if one place in the compiler makes them.
pub(super) type ReportSite = &'static Location<'static>;

pub struct Report {
    pub(super) kind: ReportSite,
    severity: Severity,
    pub(super) message: String,
    pub(super) labels: Vec<(Span, String)>,
    pub(super) help: Vec<String>,
    changes: Box<[PendingFix]>,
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
            changes: Box::default(),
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
            .add(last.end(), ".")
    }

    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.push(text.into());
        self
    }

    /// Offers to put `text` in place of `span`.
    pub fn fix(self, span: Span, text: impl Into<String>) -> Self {
        self.offer([PendingFix::new(span, text)])
    }

    pub fn offer(mut self, changes: impl IntoIterator<Item = PendingFix>) -> Self {
        self.changes = self.changes.into_iter().chain(changes).collect();
        self
    }

    /// Says that `text` is missing at a place, and offers to put it there.
    pub fn add(self, place: Span, text: &str) -> Self {
        self.at(place, format!("add `{}` here", text.trim()))
            .fix(place, text)
    }

    /// Says what to write in place of `span`, and offers to.
    pub fn write(self, span: Span, text: &str) -> Self {
        self.at(span, format!("write `{text}`")).fix(span, text)
    }

    /// Like [`Self::suggest`], and offers to put the near name in place of `name`, which stands at `span`.
    pub fn respell(self, span: Span, name: &str, nearest: Option<&str>) -> Self {
        // The lexicon may have a name that could not be written as it is.
        let bare =
            nearest.filter(|near| !near.contains('\\') && name_len(near, true) == near.len());
        self.suggest(nearest)
            .offer(bare.map(|near| PendingFix::of_name(span, name, near)))
    }

    /// Adds "did you mean" if there is a near name.
    pub fn suggest(self, nearest: Option<&str>) -> Self {
        match nearest {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// For KATR that is being read as DATR.
    pub fn how_to_choose_katr(self) -> Self {
        self.help("for KATR, end the first file's name in `.katr`, put `% datrc: dialect katr` in it, or use `--dialect katr`")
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
            fixes: (self.changes.into_iter())
                .filter_map(|change| change.resolve(sources))
                .collect(),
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

pub fn label(sources: &Sources, span: Span, text: &str) -> Label {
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
        range: span.range(),
        text: tidy(text),
        excerpt: format!("{before}{marked}{}{ellipsis}", printable(rest)),
        marked: before.len()..before.len() + marked.len(),
    }
}
