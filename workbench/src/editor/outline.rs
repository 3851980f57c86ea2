//! The table of contents of a file.

use std::ops::Range;
use std::path::Path;

use datr_compiler::internal::{MarkedSentence, TokenKind};
use datr_machine::notation::shortened;

use super::Workspace;
use super::index::{View, bytes_of};
use super::text::Position;

/// In a file with more sentences than this, an outline lists only what holds them.
const MAX_SENTENCES: usize = 20_000;

/// An entry of an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// As it is written. For a sentence, its left side.
    pub name: String,
    /// The start of a sentence's right side.
    pub detail: String,
    /// All of it.
    pub range: Range<Position>,
    /// Its name.
    pub name_range: Range<Position>,
    /// The sentences of a block. A very large file lists none.
    pub children: Vec<Symbol>,
}

/// The kinds of [`Symbol`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A block, or a row of a word list, that defines a node.
    Node,
    /// A variable that is declared.
    Variable,
    /// A definition.
    Sentence,
    /// A goal, or a block of goals.
    Goal,
}

impl Workspace {
    /// The nodes, goals and variables of a file, in order.
    pub fn outline(&self, file: impl AsRef<Path>) -> Vec<Symbol> {
        let Some(view) = self.view(file.as_ref()) else {
            return Vec::new();
        };
        let (marked, mut symbols) = (&view.skimmed().marked, Vec::new());
        let lists_sentences = marked.sentences.len() <= MAX_SENTENCES;
        for statement in &marked.statements {
            let (first, all) = (statement.marks.start, &statement.marks);
            let head = marked.marks[first];
            let sentences = &marked.sentences[statement.sentences.clone()];
            let kind = match head.kind {
                TokenKind::Node if head.is_definition => SymbolKind::Node,
                TokenKind::Node if !sentences.is_empty() => SymbolKind::Goal,
                _ => {
                    for mark in all.clone().filter(|&it| marked.marks[it].is_definition) {
                        symbols.push(symbol(&view, SymbolKind::Variable, mark..mark + 1, all));
                    }
                    continue;
                }
            };
            let listed = if lists_sentences { sentences } else { &[] };
            symbols.push(Symbol {
                children: listed.iter().map(|it| sentence(&view, it)).collect(),
                ..symbol(&view, kind, first..first + 1, all)
            });
        }
        symbols
    }
}

fn symbol(view: &View, kind: SymbolKind, name: Range<usize>, all: &Range<usize>) -> Symbol {
    let positions = |marks| view.text().positions(bytes_of(view.skimmed(), marks));
    Symbol {
        kind,
        range: positions(all),
        name_range: positions(&name),
        name: one_line(view, name),
        detail: String::new(),
        children: Vec::new(),
    }
}

fn sentence(view: &View, sentence: &MarkedSentence) -> Symbol {
    let MarkedSentence { marks, sign, .. } = sentence;
    let kind = match sentence.is_goal {
        true => SymbolKind::Goal,
        false => SymbolKind::Sentence,
    };
    Symbol {
        detail: shortened(&one_line(view, *sign..marks.end)).into_owned(),
        ..symbol(view, kind, marks.start..*sign, marks)
    }
}

/// With single spaces, and without comments.
fn one_line(view: &View, marks: Range<usize>) -> String {
    let (mut line, mut end) = (String::new(), usize::MAX);
    let marks = view.marks()[marks].iter();
    for mark in marks.filter(|mark| mark.kind != TokenKind::Comment) {
        line.push_str(if mark.range().start > end { " " } else { "" });
        line.push_str(&view.text().all[mark.range()]);
        end = mark.range().end;
    }
    line.replace('\n', " ")
}
