//! Drawing a diagnostic in the manner of rustc.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Label, Severity};

/// Whether a terminal would act on a character, or XML forbids it.
pub fn is_unprintable(character: char) -> bool {
    let steers = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || steers || matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// `text` with one visible character in place of each unprintable one, so that pointers line up. Tabs stay.
pub fn printable(text: &str) -> String {
    let stand_in = |character| match character {
        '\t' => '\t',
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\x7f' => '␡',
        _ if is_unprintable(character) => '\u{fffd}',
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
    let shown_together = |one: &Label, other: &Label| {
        let same_line = one.line == other.line && one.excerpt == other.excerpt;
        one.file == other.file && (same_line || one.line.abs_diff(other.line) == 1)
    };
    let mut groups: Vec<&[Label]> = Vec::new();
    for pair in diagnostic.labels.chunks(2) {
        groups.extend(pair.chunk_by(shown_together));
    }
    let snippets = (groups.iter().enumerate()).map(|(index, labels)| snippet(labels, index == 0));
    let group = Group::with_title(level.primary_title(&diagnostic.message))
        .elements(snippets)
        .elements(diagnostic.help.iter().map(|text| Level::HELP.message(text)));
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let mut text = renderer.term_width(2000).render(&[group]);
    // The renderer counts columns within the excerpt, which may start in the middle of a long line.
    for label in groups.iter().map(|labels| &labels[0]) {
        let counted = label.excerpt[..label.marked.start].chars().count() + 1;
        let place = |column| format!("{}:{}:{column}\n", label.file, label.line);
        text = text.replacen(&place(counted), &place(label.column), 1);
    }
    text
}

/// One or two labels, on one line or on neighbouring ones.
fn snippet(labels: &[Label], is_main: bool) -> Snippet<'_, Annotation<'_>> {
    let mut lines: Vec<_> = labels
        .iter()
        .map(|label| (label.line, &*label.excerpt))
        .collect();
    lines.sort_unstable();
    lines.dedup();
    let (first_line, first_text) = lines[0];
    let source = Vec::from_iter(lines.iter().map(|line| line.1)).join("\n");
    let annotations = labels.iter().enumerate().map(|(index, label)| {
        let kind = if is_main && index == 0 {
            AnnotationKind::Primary
        } else {
            AnnotationKind::Context
        };
        let start = if label.line == first_line {
            0
        } else {
            first_text.len() + 1
        };
        let text = (!label.text.is_empty()).then_some(&label.text);
        kind.span(start + label.marked.start..start + label.marked.end)
            .label(text)
    });
    let snippet = Snippet::source(source)
        .path(&labels[0].file)
        .line_start(first_line);
    snippet.fold(false).annotations(annotations)
}
