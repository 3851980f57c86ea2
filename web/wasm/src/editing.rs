//! What the page's editor colours by, and what it offers to write.

use datr_workbench::datr_vm::Limits;
use datr_workbench::editor::{Position, Token, TokenKind, Workspace};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::files::Files;
use crate::json::{Reply, reply};

#[wasm_bindgen]
impl Files {
    /// For each token of one of the files, which now has this text: its start, its end, and its class.
    pub fn tokens(self, file: &str, text: &str) -> Vec<u32> {
        let mut line_starts = vec![0];
        for line in text.split('\n') {
            let length = line.encode_utf16().count() as u32 + 1;
            line_starts.push(line_starts[line_starts.len() - 1] + length);
        }
        let offset = |at: Position| line_starts.get(at.line as usize).unwrap_or(&0) + at.column;
        let numbers = |it: Token| [offset(it.range.start), offset(it.range.end), class(&it)];
        let tokens = self.in_theory(file, text);
        tokens.into_iter().flat_map(numbers).collect()
    }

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

impl Files {
    /// The first file chooses the dialect, and leads to those that it loads.
    fn in_theory(&self, file: &str, text: &str) -> Vec<Token> {
        let mut workspace = Workspace::new(self.compiler(), Limits::default());
        workspace.set_text(file, text);
        if let Some((first, its_text)) = self.texts().next().filter(|first| first.0 != file) {
            workspace.set_text(first, its_text);
            // One that it does not load is compiled in its dialect all the same, so borrows its name.
            if workspace.root(file).is_some_and(|root| root != *first) {
                workspace.set_text(first, text);
                return workspace.tokens(first, None);
            }
        }
        workspace.tokens(file, None)
    }
}

/// Its place in the list of `src/editor/colours.ts`.
fn class(token: &Token) -> u32 {
    match token.kind {
        TokenKind::Node if token.is_definition => 0,
        TokenKind::Node => 1,
        TokenKind::Comment => 2,
        TokenKind::Directive => 3,
        TokenKind::Variable => 4,
        TokenKind::Feature | TokenKind::PathStart | TokenKind::PathEnd => 5,
        TokenKind::Global => 6,
        TokenKind::Atom | TokenKind::File => 7,
        _ => 8,
    }
}
