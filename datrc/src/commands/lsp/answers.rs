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
use super::problems::fixes;
use super::wire::{Refusal, respond};

/// All that answers come from. A clone is cheap.
#[derive(Clone)]
pub struct State {
    pub workspace: Workspace,
    pub documents: Documents,
    pub editor: Editor,
}

fn answer<M: Method>(
    params: Value,
    find: impl FnOnce(M::Params) -> Result<M::Result, Error>,
) -> Result<String, Refusal> {
    let params =
        serde_json::from_value(params).map_err(|it| (ErrorCode::InvalidParams, it.to_string()))?;
    let result = find(params).map_err(|error| {
        let help = error.help().map(|help| format!(": {help}"));
        (
            ErrorCode::RequestFailed,
            format!("{error}{}", help.unwrap_or_default()),
        )
    })?;
    serde_json::to_string(&result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
}

fn place(params: &lsp::TextDocumentPositionParams) -> (PathBuf, Position) {
    (
        path_of(&params.text_document.uri),
        position(params.position),
    )
}

impl State {
    pub fn respond(&self, Request { id, method, params }: Request) {
        let result = catch_unwind(AssertUnwindSafe(|| self.result(&method, params)));
        let bug = |_| {
            Err((
                ErrorCode::InternalError,
                "datrc has a bug, please report it".to_owned(),
            ))
        };
        respond(json!(id), result.unwrap_or_else(bug));
    }

    fn result(&self, method: &str, params: Value) -> Result<String, Refusal> {
        use request::*;
        let Self {
            workspace,
            documents,
            ..
        } = self;
        match method {
            CodeActionRequest::METHOD => {
                answer::<CodeActionRequest>(params, |it| Ok(Some(fixes(workspace, documents, &it))))
            }
            Completion::METHOD => answer::<Completion>(params, |it| {
                Ok(Some(self.completions(place(&it.text_document_position))))
            }),
            DocumentSymbolRequest::METHOD => answer::<DocumentSymbolRequest>(params, |it| {
                Ok(Some(self.outline(&it.text_document.uri)))
            }),
            GotoDefinition::METHOD => answer::<GotoDefinition>(params, |it| {
                let (file, at) = place(&it.text_document_position_params);
                let places = workspace.definitions(file, at);
                Ok(Some(
                    Vec::from_iter(places.iter().map(|it| documents.location(it))).into(),
                ))
            }),
            HoverRequest::METHOD => answer::<HoverRequest>(params, |it| {
                Ok(self.hover(place(&it.text_document_position_params)))
            }),
            PrepareRenameRequest::METHOD => answer::<PrepareRenameRequest>(params, |it| {
                let (file, at) = place(&it);
                let (name, placeholder) = workspace.renamable(file, at)?;
                Ok(Some(lsp::PrepareRenameResponse::RangeWithPlaceholder {
                    range: range(&name),
                    placeholder,
                }))
            }),
            References::METHOD => answer::<References>(params, |asked| {
                let (file, at) = place(&asked.text_document_position);
                let mut mentions = workspace.references(file, at);
                mentions.retain(|it| asked.context.include_declaration || !it.is_definition);
                Ok(Some(
                    mentions
                        .iter()
                        .map(|it| documents.location(&it.place))
                        .collect(),
                ))
            }),
            Rename::METHOD => answer::<Rename>(params, |it| {
                let (file, at) = place(&it.text_document_position);
                Ok(Some(documents.edit(workspace.rename(
                    file,
                    at,
                    &it.new_name,
                )?)))
            }),
            SemanticTokensFullRequest::METHOD => {
                answer::<SemanticTokensFullRequest>(params, |it| {
                    Ok(Some(self.colours(&it.text_document.uri, None).into()))
                })
            }
            SemanticTokensRangeRequest::METHOD => {
                answer::<SemanticTokensRangeRequest>(params, |it| {
                    Ok(Some(
                        self.colours(&it.text_document.uri, Some(it.range)).into(),
                    ))
                })
            }
            _ => Err((
                ErrorCode::MethodNotFound,
                format!("datrc has no method `{method}`"),
            )),
        }
    }

    fn completions(&self, (file, at): (PathBuf, Position)) -> lsp::CompletionResponse {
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

    fn hover(&self, (file, at): (PathBuf, Position)) -> Option<lsp::Hover> {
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
    fn outline(&self, uri: &lsp::Uri) -> lsp::DocumentSymbolResponse {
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
            Some(lsp::SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.column
                    - if start.line == last.line {
                        last.column
                    } else {
                        0
                    },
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
