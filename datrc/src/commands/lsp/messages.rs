//! What each request and notification does to the server.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use lsp_server::{ErrorCode, Notification, Request};
use lsp_types::notification::{self, LogMessage};
use lsp_types::request;
use lsp_types::{self as lsp, MessageType};
use serde_json::{Value, from_value, json};

use super::capabilities::{self, Editor};
use super::parent::Parent;
use super::places::{path_of, positions};
use super::server::{PATIENCE, Phase, Server};
use super::wire::{self, respond};
use crate::lock;

fn folders(list: &Value) -> Vec<PathBuf> {
    let folders = list.as_array().into_iter().flatten();
    let uris = folders.filter_map(|folder| from_value(folder["uri"].clone()).ok());
    uris.map(|uri| path_of(&uri)).collect()
}

impl Server {
    pub fn request(&mut self, request: Request) {
        use request::*;
        let refuse = |code, why| wire::refuse(json!(request.id), code, why);
        let invalid = |why| refuse(ErrorCode::InvalidRequest, why);
        match (&self.phase, &*request.method) {
            (Phase::New, Initialize::METHOD) => {
                self.initialize(&request.params);
                let capabilities = capabilities::of_server(self.state.editor);
                respond(&request.id, &capabilities.to_string());
            }
            (Phase::New, _) => {
                let why = "`initialize` must come first";
                refuse(ErrorCode::ServerNotInitialized, why);
            }
            (Phase::ShutDown, _) => invalid("the server has been shut down"),
            (_, Initialize::METHOD) => invalid("the server is running already"),
            (_, Shutdown::METHOD) => {
                self.finish_answers();
                self.phase = Phase::ShutDown;
                respond(&request.id, "null");
            }
            (_, HoverRequest::METHOD | CodeActionRequest::METHOD) => {
                self.waiting.push((Instant::now() + PATIENCE, request))
            }
            (_, Rename::METHOD) => {
                // Not every editor tells of changes on disk, and edits to an old text would do harm.
                self.state.workspace.refresh();
                self.queue(request);
            }
            (
                _,
                DocumentSymbolRequest::METHOD
                | References::METHOD
                | SemanticTokensFullRequest::METHOD,
            ) => self.queue(request),
            _ => self.state.respond(request),
        }
    }

    fn initialize(&mut self, params: &Value) {
        (self.phase, self.state.editor) = (Phase::Running, Editor::new(&params["capabilities"]));
        self.parent = params["processId"].as_i64().and_then(Parent::new);
        self.folders = folders(&params["workspaceFolders"]);
        if self.folders.is_empty() {
            self.folders = folders(&json!([{"uri": params["rootUri"]}]));
        }
    }

    fn queue(&self, request: Request) {
        let (state, queued) = (self.state.clone(), Arc::clone(&self.queued));
        lock(&queued).insert(request.id.clone());
        self.listing.add(move || {
            let is_wanted = lock(&queued).remove(&request.id);
            match is_wanted {
                true => state.respond(request),
                false => wire::refuse(json!(request.id), ErrorCode::RequestCanceled, "cancelled"),
            }
        });
    }

    pub fn notification(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Running
            && let Err(error) = self.take_in(&method, params)
        {
            let message = format!("`{method}` was malformed, and is ignored: {error}");
            wire::notify::<LogMessage>(lsp::LogMessageParams {
                typ: MessageType::ERROR,
                message,
            });
        }
    }

    fn take_in(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        use notification::*;
        if matches!(
            method,
            DidChangeTextDocument::METHOD | DidCloseTextDocument::METHOD
        ) {
            // Their positions are in the text as it still is.
            self.answer_waiting();
        }
        let (workspace, open) = (&mut self.state.workspace, &mut self.state.documents.0);
        match method {
            Initialized::METHOD => {
                workspace.set_folders(&self.folders);
                if self.state.editor.watches_files {
                    wire::send(capabilities::watch_files().into());
                }
            }
            DidOpenTextDocument::METHOD => {
                let document = from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
                let file = path_of(&document.uri);
                workspace.set_text(&file, document.text);
                open.insert(file, (document.uri, document.version));
            }
            DidChangeTextDocument::METHOD => {
                let changed: lsp::DidChangeTextDocumentParams = from_value(params)?;
                let (document, changes) = (changed.text_document, changed.content_changes);
                let changes = changes
                    .iter()
                    .map(|it| (it.range.map(positions), &*it.text));
                let file = path_of(&document.uri);
                workspace.edit(&file, changes);
                open.entry(file).and_modify(|it| it.1 = document.version);
            }
            DidCloseTextDocument::METHOD => {
                let closed: lsp::DidCloseTextDocumentParams = from_value(params)?;
                let file = path_of(&closed.text_document.uri);
                workspace.close(&file);
                // Its diagnostics are cleared while the editor's name for it is still known.
                self.published.update(workspace, &self.state.documents);
                self.state.documents.0.remove(&file);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => workspace.refresh(),
            DidChangeWorkspaceFolders::METHOD => {
                let removed = folders(&params["event"]["removed"]);
                self.folders.retain(|folder| !removed.contains(folder));
                self.folders.extend(folders(&params["event"]["added"]));
                workspace.set_folders(&self.folders);
            }
            Cancel::METHOD => {
                let id = from_value(params["id"].clone())?;
                lock(&self.queued).remove(&id);
            }
            _ => {}
        }
        // A file may have left its theory, which no compilation would tell.
        self.publish_at.get_or_insert_with(Instant::now);
        Ok(())
    }
}
