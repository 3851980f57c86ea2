//! Lines of styled text, with notes in a column beside them.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::terminal::visible;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const VALUE: Style = AnsiColor::Green.on_default();
pub const SENTENCE: Style = AnsiColor::Cyan.on_default();
pub const TROUBLE: Style = AnsiColor::BrightRed.on_default();

/// A wider line pushes its own note along, rather than everyone's.
const MAX_ALIGNED_WIDTH: usize = 56;
const GAP: usize = 3;

#[derive(Default)]
pub struct Line {
    text: String,
    width: usize,
    notes: Vec<String>,
}

impl Line {
    pub fn add(&mut self, style: Style, text: &str) -> &mut Self {
        let text = visible(text);
        self.width += text.width();
        _ = write!(self.text, "{style}{text}{style:#}");
        self
    }

    pub fn note(&mut self, note: &str) -> &mut Self {
        self.notes.push(visible(note));
        self
    }
}

#[derive(Default)]
pub struct Page(Vec<Line>);

impl Page {
    /// Starts a line.
    pub fn line(&mut self) -> &mut Line {
        let next = self.0.len();
        self.0.push(Line::default());
        &mut self.0[next]
    }

    /// The text, with the escapes that colour it.
    pub fn finish(self) -> String {
        let widths = self.0.iter().filter(|line| !line.notes.is_empty());
        let widths = widths.map(|line| line.width);
        let column = widths.filter(|&width| width <= MAX_ALIGNED_WIDTH).max();
        let mut out = String::new();
        for Line { text, width, notes } in self.0 {
            out.push_str(&text);
            if !notes.is_empty() {
                let gap = " ".repeat(GAP + column.unwrap_or(0).saturating_sub(width));
                _ = write!(out, "{gap}{FAINT}{}{FAINT:#}", notes.join(", "));
            }
            out.push('\n');
        }
        out
    }
}
