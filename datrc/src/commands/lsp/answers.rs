//! Answering requests from the workspace.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use datr_workbench::Error;
use datr_workbench::editor::{Position, Symbol, SymbolKind, TokenKind, Workspace};
use lsp_server::{ErrorCode, Request};
use lsp_types::request::{self, Request as Method};
use lsp_types::{self as lsp, CompletionItemKind, MarkupKind};
use serde_json::{Value, json};

use super::capabilities::{Editor, token_type};
use super::places::{Documents, path_of, position, positions, range};
use super::problems;
use super::wire::{refuse, respond};

/// Why a request gets no result.
type Refusal = (ErrorCode, String);

/// All that answers come from. A clone is cheap.
#[derive(Clone)]
pub struct Snapshot {
    pub workspace: Workspace,
    pub documents: Documents,
    pub editor: Editor,
}

fn place(params: &lsp::TextDocumentPositionParams) -> (PathBuf, Position) {
    let file = path_of(&params.text_document.uri);
    (file, position(params.position))
}

fn refusal(error: Error) -> Refusal {
    let help = error.help().map(|help| format!(": {help}"));
    let why = format!("{error}{}", help.unwrap_or_default());
    (ErrorCode::RequestFailed, why)
}

/// The result of a request, as JSON.
fn try_answer<M: Method<Result: From<T>>, T>(
    params: Value,
    find: impl FnOnce(M::Params) -> Result<T, Error>,
) -> Result<String, Refusal> {
    let params =
        serde_json::from_value(params).map_err(|it| (ErrorCode::InvalidParams, it.to_string()))?;
    let result = M::Result::from(find(params).map_err(refusal)?);
    serde_json::to_string(&result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
}

fn answer<M: Method<Result: From<T>>, T>(
    params: Value,
    find: impl FnOnce(M::Params) -> T,
) -> Result<String, Refusal> {
    try_answer::<M, T>(params, |params| Ok(find(params)))
}

impl Snapshot {
    pub fn respond(&self, Request { id, method, params }: Request) {
        match catch_unwind(AssertUnwindSafe(|| self.result(&method, params))) {
            Ok(Ok(result)) => respond(&id, &result),
            Ok(Err((code, why))) => refuse(json!(id), code, &why),
            Err(_) => {
                let why = "datrc has a bug, please report it";
                refuse(json!(id), ErrorCode::InternalError, why);
            }
        }
    }

    fn result(&self, method: &str, params: Value) -> Result<String, Refusal> {
        use request::{
            CodeActionRequest as Fixes, Completion, DocumentSymbolRequest as Outline,
            GotoDefinition as Definition, HoverRequest as Hover, PrepareRenameRequest as Prepare,
            References, Rename, SemanticTokensFullRequest as AllColours,
            SemanticTokensRangeRequest as SomeColours,
        };
        match method {
            Completion::METHOD => answer::<Completion, _>(params, |it| self.completions(it)),
            Definition::METHOD => answer::<Definition, _>(params, |it| self.definitions(it)),
            Hover::METHOD => answer::<Hover, _>(params, |it| self.hover(it)),
            Outline::METHOD => answer::<Outline, _>(params, |it| self.outline(it)),
            References::METHOD => answer::<References, _>(params, |it| self.references(it)),
            Prepare::METHOD => try_answer::<Prepare, _>(params, |it| self.renamable(it)),
            Rename::METHOD => try_answer::<Rename, _>(params, |it| self.rename(it)),
            Fixes::METHOD => answer::<Fixes, _>(params, |it| {
                problems::fixes(&self.workspace, &self.documents, &it)
            }),
            AllColours::METHOD => answer::<AllColours, _>(params, |it| {
                Some(self.colours(&it.text_document.uri, None).into())
            }),
            SomeColours::METHOD => answer::<SomeColours, _>(params, |it| {
                Some(self.colours(&it.text_document.uri, Some(it.range)).into())
            }),
            _ => {
                let why = format!("datrc has no method `{method}`");
                Err((ErrorCode::MethodNotFound, why))
            }
        }
    }

    fn definitions(&self, asked: lsp::GotoDefinitionParams) -> lsp::GotoDefinitionResponse {
        let (file, at) = place(&asked.text_document_position_params);
        let places = self.workspace.definitions(file, at);
        Vec::from_iter(places.iter().map(|it| self.documents.location(it))).into()
    }

    fn references(&self, asked: lsp::ReferenceParams) -> Vec<lsp::Location> {
        let (file, at) = place(&asked.text_document_position);
        let mut mentions = self.workspace.references(file, at);
        mentions.retain(|it| asked.context.include_declaration || !it.is_definition);
        Vec::from_iter(mentions.iter().map(|it| self.documents.location(&it.place)))
    }

    fn renamable(
        &self,
        asked: lsp::TextDocumentPositionParams,
    ) -> Result<lsp::PrepareRenameResponse, Error> {
        let (file, at) = place(&asked);
        let (name, placeholder) = self.workspace.renamable(file, at)?;
        let range = range(&name);
        Ok(lsp::PrepareRenameResponse::RangeWithPlaceholder { range, placeholder })
    }

    fn rename(&self, asked: lsp::RenameParams) -> Result<lsp::WorkspaceEdit, Error> {
        let (file, at) = place(&asked.text_document_position);
        let edits = self.workspace.rename(file, at, &asked.new_name)?;
        Ok(self.documents.edit(edits))
    }

    fn completions(&self, asked: lsp::CompletionParams) -> lsp::CompletionResponse {
        let (file, at) = place(&asked.text_document_position);
        let found = self.workspace.completions(file, at);
        let items = found.items.into_iter().map(|item| lsp::CompletionItem {
            kind: Some(match item.kind {
                TokenKind::Node => CompletionItemKind::CLASS,
                TokenKind::Variable => CompletionItemKind::VARIABLE,
                TokenKind::Directive => CompletionItemKind::KEYWORD,
                _ => CompletionItemKind::PROPERTY,
            }),
            label: item.text.clone(),
            text_edit: Some(lsp::TextEdit::new(range(&found.range), item.text).into()),
            ..Default::default()
        });
        lsp::CompletionList {
            is_incomplete: found.has_more,
            items: items.collect(),
        }
        .into()
    }

    fn hover(&self, asked: lsp::HoverParams) -> Option<lsp::Hover> {
        let (file, at) = place(&asked.text_document_position_params);
        let hover = self.workspace.hover(file, at)?;
        let (kind, value) = match self.editor.shows_markdown {
            true => (MarkupKind::Markdown, hover.to_markdown()),
            false => (MarkupKind::PlainText, hover.to_text()),
        };
        let contents = lsp::HoverContents::Markup(lsp::MarkupContent { kind, value });
        Some(lsp::Hover {
            contents,
            range: Some(range(&hover.range)),
        })
    }

    #[expect(deprecated, reason = "the field `deprecated` must be given")]
    fn outline(&self, asked: lsp::DocumentSymbolParams) -> lsp::DocumentSymbolResponse {
        let uri = &asked.text_document.uri;
        let symbols = self.workspace.outline(path_of(uri)).into_iter().map(nested);
        if self.editor.nests_symbols {
            return Vec::from_iter(symbols).into();
        }
        let flat = symbols.map(|symbol| lsp::SymbolInformation {
            name: symbol.name,
            kind: symbol.kind,
            location: lsp::Location::new(uri.clone(), symbol.range),
            container_name: None,
            tags: None,
            deprecated: None,
        });
        Vec::from_iter(flat).into()
    }

    fn colours(&self, uri: &lsp::Uri, within: Option<lsp::Range>) -> lsp::SemanticTokens {
        let mut last = Position::default();
        let tokens = self.workspace.tokens(path_of(uri), within.map(positions));
        let data = tokens.into_iter().filter_map(|token| {
            let (token_type, start) = (token_type(token.kind)?, token.range.start);
            let last = std::mem::replace(&mut last, start);
            let delta_line = start.line - last.line;
            Some(lsp::SemanticToken {
                delta_line,
                delta_start: start.column - if delta_line == 0 { last.column } else { 0 },
                length: token.range.end.column - start.column,
                token_type,
                token_modifiers_bitset: token.is_definition.into(),
            })
        });
        lsp::SemanticTokens {
            result_id: None,
            data: data.collect(),
        }
    }
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn nested(symbol: Symbol) -> lsp::DocumentSymbol {
    let children = Some(symbol.children).filter(|children| !children.is_empty());
    lsp::DocumentSymbol {
        name: symbol.name,
        detail: Some(symbol.detail).filter(|detail| !detail.is_empty()),
        kind: match symbol.kind {
            SymbolKind::Node => lsp::SymbolKind::CLASS,
            SymbolKind::Variable => lsp::SymbolKind::VARIABLE,
            SymbolKind::Goal => lsp::SymbolKind::BOOLEAN,
            _ => lsp::SymbolKind::PROPERTY,
        },
        range: range(&symbol.range),
        selection_range: range(&symbol.name_range),
        children: children.map(|children| children.into_iter().map(nested).collect()),
        tags: None,
        deprecated: None,
    }
}
