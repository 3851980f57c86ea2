//! The files of a theory, which the page holds in memory.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use datr_workbench::datr_compiler::Compiler;
use datr_workbench::input::{Encoding, FileText};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::json::{Failure, Reply, reply};

#[wasm_bindgen]
#[derive(Default)]
pub struct Files(pub(crate) Vec<(String, Vec<u8>)>);

#[wasm_bindgen]
impl Files {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Files {
        Self::default()
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push((name, bytes));
    }
}

impl Files {
    pub(crate) fn compiler(&self) -> Compiler {
        let files = self.0.iter();
        files.fold(Compiler::new(), |it, (name, bytes)| {
            it.file(name, &bytes[..])
        })
    }

    /// The names and texts of those that are text.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.0.iter()).filter_map(|(name, bytes)| Some((&**name, str::from_utf8(bytes).ok()?)))
    }

    /// Bytes of a file in the UTF-16 units that JavaScript counts. Null unless it is text.
    pub(crate) fn range(&self, file: &str, bytes: &Range<usize>) -> Value {
        let name = plain_name(file);
        let text = self.texts().find(|file| file.0 == name).map(|file| file.1);
        let units = |end| Some(text?.get(..end)?.encode_utf16().count());
        let range = units(bytes.start).zip(units(bytes.end));
        json!(range.map(|(from, to)| json!({ "from": from, "to": to })))
    }
}

/// A file's name without the detours by which `#load` may have reached it.
pub fn plain_name(file: impl AsRef<Path>) -> String {
    let mut plain = PathBuf::new();
    for part in file.as_ref().components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain.display().to_string()
}

/// An empty `encoding` is recognised.
#[wasm_bindgen]
pub fn decode(bytes: Vec<u8>, encoding: &str) -> Reply {
    let unknown = || Failure::new(format!("there is no encoding called `{encoding}`"), None);
    let stated = (!encoding.is_empty()).then(|| Encoding::from_label(encoding).ok_or_else(unknown));
    reply(match FileText::new(bytes, stated.transpose()?) {
        Ok(file) => json!({ "text": file.text, "isDoubtful": file.is_doubtful }),
        Err(error) => json!({ "whyNoText": error.to_string() }),
    })
}
