//! Files and positions, as the protocol writes them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::{Path, PathBuf};

use datr_workbench::editor::{Edit, Place, Position};
use lsp_types::{self as lsp, Uri};
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

const IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');
const IN_NO_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Some editors leave spaces, brackets or letters beyond ASCII as they are.
pub fn escape_uris(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(escape_uris),
        Value::Object(fields) => {
            for (name, field) in fields {
                match field {
                    Value::String(uri) if name == "uri" || name == "rootUri" => {
                        *uri = percent_encode(uri.as_bytes(), IN_NO_URI).to_string();
                    }
                    _ => escape_uris(field),
                }
            }
        }
        _ => {}
    }
}

/// Text that is in no file, such as `untitled:Untitled-1`, gets a name in the working folder.
pub fn path_of(uri: &Uri) -> PathBuf {
    if !uri
        .scheme()
        .is_some_and(|scheme| scheme.eq_lowercase("file"))
    {
        let name = percent_encode(uri.as_str().as_bytes(), NON_ALPHANUMERIC).to_string();
        return std::env::current_dir().unwrap_or_default().join(name);
    }
    let host = uri.authority().map_or("", |host| host.as_str());
    from_bytes(host, percent_decode_str(uri.path().as_str()).collect())
}

#[cfg(unix)]
fn from_bytes(_: &str, path: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path).into()
}

/// `/c:/a` is on a drive, and a host has a share.
#[cfg(not(unix))]
fn from_bytes(host: &str, path: Vec<u8>) -> PathBuf {
    let path = String::from_utf8_lossy(&path).replace('/', "\\");
    match host {
        "" | "localhost" => path.trim_start_matches('\\').into(),
        _ => format!(r"\\{host}{path}").into(),
    }
}

fn uri_of(path: &Path) -> Uri {
    let text = if cfg!(unix) {
        let bytes = path.as_os_str().as_encoded_bytes();
        format!("file://{}", percent_encode(bytes, IN_PATHS))
    } else {
        let path = path
            .to_string_lossy()
            .replace(r"\\?\UNC", r"\")
            .replace(r"\\?\", "")
            .replace('\\', "/");
        let start = if path.starts_with("//") {
            "file:"
        } else {
            "file:///"
        };
        format!("{start}{}", percent_encode(path.as_bytes(), IN_PATHS))
    };
    text.parse()
        .expect("all that a URI may not hold is encoded")
}

/// The open documents, each with its URI as the editor spelt it, and its version.
#[derive(Clone, Default)]
pub struct Documents(pub HashMap<PathBuf, (Uri, i32)>);

impl Documents {
    pub fn uri(&self, file: &Path) -> Uri {
        self.0
            .get(file)
            .map_or_else(|| uri_of(file), |open| open.0.clone())
    }

    pub fn location(&self, place: &Place) -> lsp::Location {
        lsp::Location::new(self.uri(&place.file), range(&place.range))
    }

    pub fn edit(&self, edits: Vec<Edit>) -> lsp::WorkspaceEdit {
        let mut files = BTreeMap::<_, Vec<_>>::new();
        for Edit { place, text, .. } in edits {
            let edit = lsp::TextEdit::new(range(&place.range), text);
            files.entry(place.file).or_default().push(edit);
        }
        let by_uri = files
            .into_iter()
            .map(|(file, edits)| (self.uri(&file), edits));
        lsp::WorkspaceEdit::new(by_uri.collect())
    }
}

pub fn position(at: lsp::Position) -> Position {
    Position {
        line: at.line,
        column: at.character,
    }
}

pub fn positions(range: lsp::Range) -> Range<Position> {
    position(range.start)..position(range.end)
}

pub fn range(range: &Range<Position>) -> lsp::Range {
    let [start, end] = [range.start, range.end].map(|at| lsp::Position::new(at.line, at.column));
    lsp::Range { start, end }
}
