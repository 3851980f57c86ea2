//! What crosses to JavaScript: a reply as JSON text, or a failure as JSON text that is thrown.

use std::fmt::Display;
use std::ops::Range;

use datr_workbench::Error;
use datr_workbench::datr_compiler::table::Problem;
use datr_workbench::datr_compiler::{Diagnostic, Severity};
use datr_workbench::datr_vm::EvalError;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

use crate::files::{Files, plain_name};

pub type Reply = Result<String, Failure>;

pub fn reply(value: impl Into<Value>) -> Reply {
    Ok(value.into().to_string())
}

/// An object with a `message`, and perhaps more.
pub struct Failure(pub Value);

impl Failure {
    pub fn new(message: impl Display, help: Option<&str>) -> Self {
        Self(json!({ "message": message.to_string(), "help": help }))
    }

    pub fn of_kind(kind: &str, message: impl Display) -> Self {
        Self(json!({ "message": message.to_string(), "kind": kind }))
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0.to_string().into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(&error, error.help())
    }
}

impl From<EvalError> for Failure {
    fn from(error: EvalError) -> Self {
        Self::new(error, None)
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::new(&problem, problem.help.as_deref())
    }
}

pub fn diagnostics(files: &Files, found: &[Diagnostic]) -> Value {
    found.iter().map(|it| diagnostic(files, it)).collect()
}

pub fn diagnostic(files: &Files, diagnostic: &Diagnostic) -> Value {
    let labels = (diagnostic.labels.iter())
        .map(|label| json!({ "place": place(files, &label.file, label.line, &label.range), "text": label.text }));
    let fixes = diagnostic.fixes.iter().filter_map(|fix| {
        let range = Some(files.range(&fix.file, &fix.range)).filter(|range| !range.is_null())?;
        let file = plain_name(&fix.file);
        Some(json!({ "title": fix.title, "file": file, "range": range, "text": fix.text }))
    });
    json!({
        "isError": diagnostic.severity == Severity::Error,
        "message": diagnostic.message,
        "labels": Value::from_iter(labels),
        "help": diagnostic.help,
        "fixes": Value::from_iter(fixes),
    })
}

pub fn place(files: &Files, file: &str, line: usize, bytes: &Range<usize>) -> Value {
    json!({ "file": plain_name(file), "line": line, "range": files.range(file, bytes) })
}
