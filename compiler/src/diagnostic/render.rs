//! Drawing a diagnostic in the manner of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Label, Severity};

/// `text` with a visible stand-in for each character that a terminal would act on. Tabs stay.
pub fn printable(text: &str) -> String {
    let stand_in = |character| match character {
        '\t' => '\t',
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    };
    text.chars().map(stand_in).collect()
}

/// With ANSI colours, or without.
pub fn render(diagnostic: &Diagnostic, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    let same_line = |one: &Label, other: &Label| {
        (&one.file, one.line, &one.excerpt) == (&other.file, other.line, &other.excerpt)
    };
    let mut kind = AnnotationKind::Primary;
    for labels in diagnostic.labels.chunk_by(same_line) {
        let first = &labels[0];
        let mut snippet = Snippet::source(&first.excerpt)
            .line_start(first.line)
            .fold(false);
        for label in labels {
            let text = (!label.text.is_empty()).then_some(&label.text);
            snippet = snippet.annotation(kind.span(label.marked.clone()).label(text));
            kind = AnnotationKind::Context;
        }
        // The place is given apart, since an excerpt need not start at the first column.
        let origin = Origin::path(&first.file)
            .line(first.line)
            .char_column(first.column);
        group = group.element(origin).element(snippet);
    }
    group = group.elements(diagnostic.help.iter().map(|text| Level::HELP.message(text)));
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.term_width(1000).render(&[group])
}
