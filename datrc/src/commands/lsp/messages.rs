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
use super::places::{path_of, positions};
use super::server::{PATIENCE, Phase, Server};
use super::wire::{self, respond};

fn folders(list: &Value) -> Vec<PathBuf> {
    let uris = list
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|it| from_value(it["uri"].clone()).ok());
    uris.map(|uri| path_of(&uri)).collect()
}

impl Server {
    pub fn request(&mut self, request: Request) {
        use request::*;
        let id = json!(request.id);
        let refuse = |code, why: &str| respond(id.clone(), Err((code, why.to_owned())));
        match (&self.phase, &*request.method) {
            (Phase::New, Initialize::METHOD) => {
                self.initialize(&request.params);
                respond(id, Ok(capabilities::of_server().to_string()));
            }
            (Phase::New, _) => refuse(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            ),
            (Phase::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            (_, Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is running already")
            }
            (_, Shutdown::METHOD) => {
                self.finish_answers();
                self.phase = Phase::ShutDown;
                respond(id, Ok(Value::Null.to_string()));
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
        self.folders = folders(&params["workspaceFolders"]);
        if self.folders.is_empty() {
            self.folders = folders(&json!([{"uri": params["rootUri"]}]));
        }
    }

    fn queue(&self, request: Request) {
        let (state, queued) = (self.state.clone(), Arc::clone(&self.queued));
        _ = queued
            .lock()
            .map(|mut queued| queued.insert(request.id.clone()));
        self.listing.add(move || {
            match queued
                .lock()
                .is_ok_and(|mut queued| queued.remove(&request.id))
            {
                true => state.respond(request),
                false => respond(
                    json!(request.id),
                    Err((ErrorCode::RequestCanceled, "cancelled".to_owned())),
                ),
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
                let (file, changes) = (
                    path_of(&changed.text_document.uri),
                    changed.content_changes.iter(),
                );
                workspace.edit(
                    &file,
                    changes.map(|it| (it.range.map(positions), &*it.text)),
                );
                open.entry(file)
                    .and_modify(|it| it.1 = changed.text_document.version);
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<lsp::DidCloseTextDocumentParams>(params)?
                    .text_document
                    .uri;
                workspace.close(path_of(&uri));
                self.published.update(workspace, &self.state.documents);
                self.state.documents.0.remove(&path_of(&uri));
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
                _ = self.queued.lock().map(|mut queued| queued.remove(&id));
            }
            _ => {}
        }
        // A file may have left its theory, which no compilation would tell.
        self.publish_at.get_or_insert_with(Instant::now);
        Ok(())
    }
}
