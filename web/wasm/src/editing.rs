//! What the page's editor colours by, and what it offers to write.

use datr_workbench::datr_compiler::Dialect;
use datr_workbench::datr_vm::Limits;
use datr_workbench::editor::{self, Position, TokenKind, Workspace};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::files::Files;
use crate::json::{Reply, reply};

/// For each token: its start, its end, and its place in the list of `src/editor/colours.ts`.
#[wasm_bindgen]
pub fn tokens(text: &str, is_katr: bool) -> Vec<u32> {
    let mut line_starts = vec![0];
    for line in text.split('\n') {
        let length = line.encode_utf16().count() as u32 + 1;
        line_starts.push(line_starts[line_starts.len() - 1] + length);
    }
    let offset = |at: Position| line_starts.get(at.line as usize).unwrap_or(&0) + at.column;
    let tokens = editor::tokens(text, is_katr.then_some(Dialect::Katr));
    let numbers = tokens.into_iter().flat_map(|token| {
        let class = match token.kind {
            TokenKind::Node if token.is_definition => 0,
            TokenKind::Node => 1,
            TokenKind::Comment => 2,
            TokenKind::Directive => 3,
            TokenKind::Variable => 4,
            TokenKind::Feature | TokenKind::PathStart | TokenKind::PathEnd => 5,
            TokenKind::Global => 6,
            TokenKind::Atom | TokenKind::File => 7,
            _ => 8,
        };
        [offset(token.range.start), offset(token.range.end), class]
    });
    numbers.collect()
}

#[wasm_bindgen]
impl Files {
    /// What could be written at a place in one of the files, and the columns that it would replace.
    pub fn completions(self, file: &str, line: u32, column: u32) -> Reply {
        let mut workspace = Workspace::new(self.compiler(), Limits::default());
        for (name, text) in self.texts() {
            workspace.set_text(name, text);
        }
        let found = workspace.completions(file, Position { line, column });
        reply(json!({
            "range": { "from": found.range.start.column, "to": found.range.end.column },
            "texts": Value::from_iter(found.items.into_iter().map(|item| item.text)),
        }))
    }
}
