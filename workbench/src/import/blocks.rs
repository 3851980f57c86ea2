//! Writes the sentences of one class or one word, and lays them out.

use datr_morphology::names::is_letter;
use unicode_width::UnicodeWidthStr;

use super::align::Given;
use super::hierarchy::Node;
use super::names::UNDEFINED;
use super::paradigms::Word;
use super::pattern::{FormPiece, Patterns, Slot};
use super::sentences::{self, Statement};
use super::spelling::Spelling;

/// Columns are not lined up with anything wider than this.
const MAX_ALIGNED: usize = 60;

pub struct Line {
    left: String,
    right: String,
    /// The slot that it defines, or the first of them.
    pub slot: Option<Slot>,
    pub comment: Option<String>,
}

impl Line {
    pub fn new(left: String, right: String) -> Self {
        Self {
            left,
            right,
            slot: None,
            comment: None,
        }
    }

    pub fn inherit(from: String) -> Self {
        Self::new("<>".to_owned(), from)
    }

    pub fn with_comment(self, comment: &str) -> Self {
        let comment = Some(comment.to_owned());
        Self { comment, ..self }
    }
}

/// A pattern with the text of some slots in their place.
fn fill(pattern: &[FormPiece], given: &[(Slot, Vec<FormPiece>)]) -> Vec<FormPiece> {
    let mut filled = Vec::new();
    for piece in pattern {
        let text = given.iter().find(|given| given.0 == *piece);
        filled.extend(text.map_or(std::slice::from_ref(piece), |given| &given.1));
    }
    filled
}

/// The lines that give slots their text.
pub fn given_lines<'g>(
    given: impl IntoIterator<Item = &'g (Slot, Vec<FormPiece>)>,
    spelling: &Spelling,
) -> impl Iterator<Item = Line> {
    (given.into_iter()).map(|(slot, text)| Line::new(spelling.path(*slot), spelling.atom(text)))
}

/// What a node states: its lemma, its stems, and then its cells. The `known` slots are spelt out.
pub fn stated_lines(
    node: &Statement,
    parent: Option<&str>,
    known: &Given,
    spelling: &mut Spelling,
    patterns: &Patterns,
) -> Vec<Line> {
    let pieces = |rule| fill(&patterns[rule], known);
    let mut others: Vec<_> = node
        .stated
        .iter()
        .filter(|it| it.0.as_cell().is_none())
        .collect();
    others.sort_by_key(|&&(slot, _)| (slot != FormPiece::LEMMA, slot));
    let mut lines = Vec::new();
    for &(slot, rule) in others {
        let right = spelling.right(Some(&pieces(rule)), None);
        let line = Line::new(spelling.path(slot), right);
        lines.push(Line {
            slot: Some(slot),
            ..line
        });
    }
    for sentence in sentences::of(node, spelling.cells, patterns) {
        let left = &sentence.left;
        let right = spelling.right(sentence.rule.map(pieces).as_deref(), Some(left));
        let line = Line::new(spelling.left(left), right);
        lines.push(Line {
            slot: Some(FormPiece::cell(left.cell)),
            ..line
        });
        if sentence.needs_guard {
            let right = parent.unwrap_or(UNDEFINED).to_owned();
            lines.push(Line::new(spelling.guard(left.cell), right));
        }
    }
    lines
}

/// Shows beside each sentence of a class what it gives for one of its words.
pub fn add_examples(
    lines: &mut [Line],
    node: &Node,
    word: &Word,
    spelling: &Spelling,
    patterns: &Patterns,
) {
    for line in lines {
        let Some(value) = line
            .slot
            .and_then(|slot| node.paradigm.value(slot, patterns))
        else {
            continue;
        };
        let filled = fill(value, &word.given);
        let forms = super::pattern::variants(&filled).map(|form| spelling.alphabet.text(form));
        let example = forms.collect::<Vec<_>>().join(", ");
        // Other text could end the comment, or be read as an instruction to the compiler.
        let is_safe = |it: char| is_letter(it) || " ,-'’".contains(it);
        if !example.is_empty() && example.width() <= MAX_ALIGNED && example.chars().all(is_safe) {
            line.comment = Some(example);
        }
    }
}

/// An entry on one line.
pub fn write_entry(out: &mut String, name: &str, lines: &[Line], comment: Option<&str>) {
    out.extend([name, ":"]);
    for (place, line) in lines.iter().enumerate() {
        out.extend([
            if place == 0 { " " } else { "  " },
            &line.left,
            " == ",
            &line.right,
        ]);
    }
    out.push('.');
    end_line(out, comment);
}

fn end_line(out: &mut String, comment: Option<&str>) {
    out.extend(comment.into_iter().flat_map(|comment| [" % ", comment]));
    out.push('\n');
}

/// A block with a line for each sentence, and the signs and comments in columns.
pub fn write_block(out: &mut String, name: &str, lines: &[Line], comment: Option<&str>) {
    let widest = |text: fn(&Line) -> &str| {
        let widths = lines.iter().map(|line| text(line).width());
        widths
            .filter(|&width| width <= MAX_ALIGNED)
            .max()
            .unwrap_or(0)
    };
    let (left_width, right_width) = (widest(|line| &line.left), widest(|line| &line.right));
    let padding = |text: &str, width: usize| " ".repeat(width.saturating_sub(text.width()));
    out.extend([name, ":"]);
    end_line(out, comment);
    for (place, line) in lines.iter().enumerate() {
        out.extend([
            "    ",
            &line.left,
            &padding(&line.left, left_width),
            " == ",
            &line.right,
        ]);
        let is_last = place + 1 == lines.len();
        out.extend(is_last.then_some('.'));
        if let Some(comment) = &line.comment {
            let gap = if is_last { " % " } else { "  % " };
            out.extend([&padding(&line.right, right_width), gap, comment]);
        }
        out.push('\n');
    }
}
