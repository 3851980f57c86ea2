//! Lines of styled text, with notes in a column beside them.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::text::visible;

/// A wider line pushes its own note along, rather than everyone's.
const MAX_ALIGNED_WIDTH: usize = 56;
const GAP: usize = 3;

#[derive(Clone, Copy)]
pub enum Look {
    Plain,
    Strong,
    Faint,
    Value,
    Sentence,
    Trouble,
}

impl Look {
    /// On a terminal, and in CSS.
    fn styles(self) -> (Style, &'static str) {
        match self {
            Self::Plain => (Style::new(), ""),
            Self::Strong => (Style::new().bold(), "font-weight:bold"),
            Self::Faint => (Style::new().dimmed(), "opacity:.65"),
            Self::Value => (AnsiColor::Green.on_default(), "color:#238b45"),
            Self::Sentence => (AnsiColor::Cyan.on_default(), "color:#2b7fc2"),
            Self::Trouble => (AnsiColor::BrightRed.on_default(), "color:#d9443a"),
        }
    }
}

#[derive(Default)]
pub struct PageLine {
    pieces: Vec<(Look, String)>,
    width: usize,
    notes: Vec<String>,
}

impl PageLine {
    pub fn add(&mut self, look: Look, text: &str) -> &mut Self {
        if !text.is_empty() {
            let text = visible(text);
            self.width += text.width();
            self.pieces.push((look, text));
        }
        self
    }

    pub fn note(&mut self, note: &str) {
        self.notes.push(visible(note));
    }
}

#[derive(Default)]
pub struct Page(Vec<PageLine>);

impl Page {
    /// Starts a line.
    pub fn line(&mut self) -> &mut PageLine {
        let next = self.0.len();
        self.0.push(PageLine::default());
        &mut self.0[next]
    }

    pub fn plain(&self) -> String {
        self.write(|_, text| text.to_owned())
    }

    pub fn ansi(&self) -> String {
        self.write(|look, text| format!("{0}{text}{0:#}", look.styles().0))
    }

    pub fn html(&self) -> String {
        let lines =
            self.write(
                |look, text| match (look.styles().1, html_escape::encode_text(text)) {
                    ("", text) => text.into_owned(),
                    (style, text) => format!(r#"<span style="{style}">{text}</span>"#),
                },
            );
        // With wider spacing, the lines of the tree would have gaps.
        format!("<pre style=\"line-height:1.2;white-space:pre;overflow-x:auto\">{lines}</pre>\n")
    }

    fn write(&self, styled: impl Fn(Look, &str) -> String) -> String {
        let widths = self.0.iter().filter(|line| !line.notes.is_empty());
        let widths = widths.map(|line| line.width);
        let column = widths.filter(|&width| width <= MAX_ALIGNED_WIDTH).max();
        let mut out = String::new();
        for line in &self.0 {
            out.extend(line.pieces.iter().map(|(look, text)| styled(*look, text)));
            if !line.notes.is_empty() {
                out += &" ".repeat(GAP + column.unwrap_or(0).saturating_sub(line.width));
                out += &styled(Look::Faint, &line.notes.join(", "));
            }
            out.push('\n');
        }
        out
    }
}
