//! What the server and the editor tell each other that they can do.

use datr_workbench::editor::TokenKind;
use lsp_server::Request;
use serde_json::{Value, json};

/// The types of semantic tokens, by their numbers.
const TOKEN_TYPES: [&str; 7] = [
    "comment", "keyword", "class", "variable", "property", "string", "operator",
];

/// Brackets and punctuation are left to the editor.
pub fn token_type(kind: TokenKind) -> Option<u32> {
    let name = match kind {
        TokenKind::Comment => "comment",
        TokenKind::Directive => "keyword",
        TokenKind::Node => "class",
        TokenKind::Variable => "variable",
        TokenKind::Feature => "property",
        TokenKind::Atom | TokenKind::File => "string",
        TokenKind::Global | TokenKind::Sign => "operator",
        _ => return None,
    };
    TOKEN_TYPES
        .iter()
        .position(|it| *it == name)
        .map(|number| number as u32)
}

/// The protocol allows some options only for an editor that has said that it knows them.
pub fn of_server(editor: Editor) -> Value {
    let options_if = |is_known, options| if is_known { options } else { json!(true) };
    json!({
        "serverInfo": {"name": "datrc", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {"openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL, "save": true},
            "codeActionProvider": options_if(editor.knows_kinds_of_action, json!({"codeActionKinds": ["quickfix"]})),
            "completionProvider": {"triggerCharacters": ["<", "$", "#"]},
            "definitionProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": options_if(editor.prepares_renames, json!({"prepareProvider": true})),
            "semanticTokensProvider": {
                "legend": {"tokenTypes": TOKEN_TYPES, "tokenModifiers": ["declaration"]},
                "full": true,
                "range": true,
            },
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        },
    })
}

/// Asks the editor to tell of changes on disk.
pub fn watch_files() -> Request {
    let extensions = Vec::from_iter(datr_workbench::loaded_extensions()).join(",");
    let registration = json!({
        "id": "files",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": {"watchers": [{"globPattern": format!("**/*.{{{extensions}}}")}]},
    });
    let params = json!({"registrations": [registration]});
    Request::new(0.into(), "client/registerCapability".to_owned(), params)
}

#[derive(Clone, Copy, Default)]
pub struct Editor {
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub watches_files: bool,
    knows_kinds_of_action: bool,
    prepares_renames: bool,
}

impl Editor {
    /// Only these fields are read, so that an oddity in another does not keep the server from starting.
    pub fn new(capabilities: &Value) -> Self {
        let documents = &capabilities["textDocument"];
        let formats = documents["hover"]["contentFormat"].as_array();
        Self {
            shows_markdown: formats.is_none_or(|formats| formats.contains(&json!("markdown"))),
            nests_symbols: documents["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            knows_kinds_of_action: documents["codeAction"]["codeActionLiteralSupport"].is_object(),
            prepares_renames: documents["rename"]["prepareSupport"] == true,
            watches_files: capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"]
                == true,
        }
    }
}
