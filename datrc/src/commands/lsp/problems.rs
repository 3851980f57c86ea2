//! Diagnostics, and their quick fixes.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use datr_compiler::Severity;
use datr_workbench::editor::{Problem, Workspace};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{self as lsp, CodeActionKind, DiagnosticSeverity};

use super::places::{Documents, path_of, range};
use super::wire::notify;

fn diagnostic(documents: &Documents, problem: &Problem) -> lsp::Diagnostic {
    let mut lines = vec![problem.message.clone()];
    lines.extend(Some(problem.note.clone()).filter(|note| !note.is_empty()));
    lines.extend(problem.help.iter().map(|help| format!("help: {help}")));
    let related = problem.related.iter().map(|(place, note)| {
        let location = documents.location(place);
        let message = match note.is_empty() {
            true => "see also here".to_owned(),
            false => note.clone(),
        };
        lsp::DiagnosticRelatedInformation { location, message }
    });
    lsp::Diagnostic {
        range: range(&problem.place.range),
        severity: Some(match problem.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            _ => DiagnosticSeverity::WARNING,
        }),
        source: Some("datrc".to_owned()),
        message: lines.join("\n"),
        related_information: Some(related.collect()).filter(|_| !problem.related.is_empty()),
        ..Default::default()
    }
}

/// The fixes of the problems on the lines that are asked about.
pub fn fixes(
    workspace: &Workspace,
    documents: &Documents,
    asked: &lsp::CodeActionParams,
) -> lsp::CodeActionResponse {
    let is_wanted = |kind: &CodeActionKind| ["", "quickfix"].contains(&kind.as_str());
    if (asked.context.only.as_ref()).is_some_and(|only| !only.iter().any(is_wanted)) {
        return Vec::new();
    }
    let file = path_of(&asked.text_document.uri);
    let mut problems = workspace.problems(file).unwrap_or_default();
    problems.retain(|Problem { place, .. }| {
        place.range.start.line <= asked.range.end.line
            && asked.range.start.line <= place.range.end.line
    });
    let actions = problems.iter().flat_map(|problem| {
        problem.fixes.iter().map(|fix| lsp::CodeAction {
            title: fix.title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(documents, problem)]),
            edit: Some(documents.edit(fix.edits.clone())),
            is_preferred: Some(problem.fixes.len() == 1),
            ..Default::default()
        })
    });
    actions.map(Into::into).collect()
}

/// What the editor was last told of each file, and for which version.
#[derive(Default)]
pub struct Published(HashMap<PathBuf, (Vec<Problem>, Option<i32>)>);

impl Published {
    /// Tells it what has changed, in the files whose theories have been compiled as they now are.
    pub fn update(&mut self, workspace: &Workspace, documents: &Documents) {
        let mut current = BTreeSet::from_iter(workspace.files());
        current.extend(documents.0.keys().cloned());
        for file in BTreeSet::from_iter(self.0.keys().chain(&current).cloned()) {
            // A file that is known by another name now must lose what it had under this one.
            let problems = if current.contains(&file) {
                workspace.problems(&file)
            } else {
                Some(Vec::new())
            };
            let Some(problems) = problems else { continue };
            let version = documents.0.get(&file).map(|open| open.1);
            let (old_problems, old_version) = self.0.remove(&file).unwrap_or_default();
            if problems != old_problems || version.is_some() && version != old_version {
                notify::<PublishDiagnostics>(lsp::PublishDiagnosticsParams {
                    uri: documents.uri(&file),
                    diagnostics: Vec::from_iter(
                        problems.iter().map(|it| diagnostic(documents, it)),
                    ),
                    version,
                });
            }
            if !problems.is_empty() || version.is_some() {
                self.0.insert(file, (problems, version));
            }
        }
    }
}
