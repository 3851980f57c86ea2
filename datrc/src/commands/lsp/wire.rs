//! Messages on standard input and output. They are framed here because the reader of `lsp-server`
//! ends at a malformed one, and cannot find the start of the next.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Message, Notification, RequestId};
use serde_json::{Value, json};

use super::places::escape_uris;
use crate::output::print;

/// Room for a theory of the largest size, in JSON.
const MAX_BODY_BYTES: u64 = 1 << 30;
const MAX_HEADER_BYTES: u64 = 64 << 10;

/// `result` is JSON already, since a large one would take many times the memory as a [`Value`].
pub fn respond(id: &RequestId, result: &str) {
    let id = json!(id);
    write(&format!(
        r#"{{"jsonrpc":"2.0","id":{id},"result":{result}}}"#
    ));
}

/// A message that is no request has an `id` of any kind, or none.
pub fn refuse(id: Value, code: ErrorCode, why: &str) {
    let error = json!({"code": code as i32, "message": why});
    write(&json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string());
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    send(Notification::new(N::METHOD.to_owned(), params).into());
}

/// If the editor has gone, the end of the input follows. So a failure to write is let pass.
pub fn send(message: Message) {
    let mut bytes = Vec::new();
    if message.write(&mut bytes).is_ok() {
        _ = print(bytes);
    }
}

fn write(body: &str) {
    _ = print(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
}

/// The next message, or `None` at the end. What is no message is answered as such and passed over.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    while let Some(length) = read_header(input)? {
        let mut body = Vec::new();
        input.take(length).read_to_end(&mut body)?;
        if let Some(message) = parse_or_refuse(&String::from_utf8_lossy(&body)) {
            return Ok(Some(message));
        }
    }
    Ok(None)
}

/// After a wrong length, the name of the field may follow the rest of a body on its line.
fn read_header(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = (number.trim().parse().ok()).filter(|&it| it <= MAX_BODY_BYTES);
        } else if line.trim().is_empty() {
            if length.is_some() {
                return Ok(length);
            }
            let why = format!("a message needs a `Content-Length` of at most {MAX_BODY_BYTES}");
            refuse(Value::Null, ErrorCode::ParseError, &why);
        }
    }
}

fn parse_or_refuse(body: &str) -> Option<Message> {
    let value =
        serde_json::from_str(body).or_else(|_| serde_json::from_str(&whole_characters(body)));
    let mut value: Value = match value {
        Ok(value) => value,
        Err(error) => {
            let why = format!("this is not JSON: {error}");
            refuse(Value::Null, ErrorCode::ParseError, &why);
            return None;
        }
    };
    escape_uris(&mut value);
    let (id, has_method) = (value["id"].clone(), value.get("method").is_some());
    match serde_json::from_value(value) {
        Ok(message) if has_method != matches!(message, Message::Response(_)) => Some(message),
        _ => {
            let why = "this is no request, response or notification";
            refuse(id, ErrorCode::InvalidRequest, why);
            None
        }
    }
}

/// JavaScript can send half of a surrogate pair. Dropping that edit would put all later ones out of place.
fn whole_characters(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut whole, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        whole.push_str(&rest[..at]);
        rest = &rest[at..];
        let (len, instead) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, None),
            (Some(0xd800..0xe000), _) => (6, Some("\u{fffd}")),
            _ => (rest.ceil_char_boundary(2), None),
        };
        whole.push_str(instead.unwrap_or(&rest[..len]));
        rest = &rest[len..];
    }
    whole + rest
}
