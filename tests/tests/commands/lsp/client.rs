//! An editor's side of the protocol, written apart from the server's libraries.

use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use datr_tests::command::{Folder, binary};
use serde_json::{Value, json};

pub struct Client {
    pub folder: Folder,
    pub child: Child,
    messages: Receiver<Value>,
    /// Those that have come and not been asked for.
    pub unread: VecDeque<Value>,
    /// The text and version of each open file.
    open: BTreeMap<String, (String, i64)>,
    last_id: i64,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output
            .read_line(&mut header)
            .ok()
            .filter(|&read| read > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").unwrap();
    let mut body = vec![0; length.parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

fn position(before: &str) -> Value {
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    json!({"line": before.matches('\n').count(), "character": line.encode_utf16().count()})
}

fn offset(text: &str, at: &Value) -> usize {
    let is_in_crlf = |it: usize| text[..it].ends_with('\r') && text[it..].starts_with('\n');
    let mut offsets = (0..=text.len()).filter(|&it| text.is_char_boundary(it) && !is_in_crlf(it));
    offsets
        .find(|&it| position(&text[..it]) == *at)
        .expect("it is a place in the text")
}

impl Client {
    /// A server that has yet to be initialised.
    pub fn spawn(folder: Folder, options: &[&str]) -> Self {
        let mut command = Command::new(binary());
        command
            .args(["lsp", "--stdio"])
            .args(options)
            .current_dir(folder.path());
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(output.by_ref()))
                .try_for_each(|it| sender.send(it).ok())
        });
        let (unread, open) = Default::default();
        Self {
            folder,
            child,
            messages,
            unread,
            open,
            last_id: 0,
        }
    }

    pub fn new(folder: Folder) -> Self {
        let capabilities = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
        let mut client = Self::spawn(folder, &[]);
        client.initialize(json!({"rootUri": client.uri(""), "capabilities": capabilities}));
        client
    }

    /// With `t.dtr` open, and nothing on disk.
    pub fn with(text: &str) -> Self {
        let mut client = Self::new(Folder::default());
        client.open_as("t.dtr", text);
        client
    }

    pub fn initialize(&mut self, params: Value) -> Value {
        let result = self.ask("initialize", params);
        self.notify("initialized", json!({}));
        result
    }

    pub fn uri(&self, file: &str) -> String {
        let encoded = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let path = self.folder.path().join(file);
        format!(
            "file://{}",
            String::from_iter(path.to_str().unwrap().bytes().map(encoded))
        )
    }

    pub fn file(&self, uri: &str) -> String {
        let mut parts = uri.strip_prefix(&self.uri("")).expect(uri).split('%');
        let mut bytes = Vec::from(parts.next().unwrap());
        for part in parts {
            bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
            bytes.extend(part[2..].bytes());
        }
        String::from_utf8(bytes).unwrap()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.child.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    #[track_caller]
    pub fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&is_it) {
                return self.unread.remove(at).unwrap();
            }
            match self.messages.recv_timeout(Duration::from_secs(120)) {
                Ok(message) => self.unread.push_back(message),
                Err(error) => panic!("{error}, after {:#?}", self.unread),
            }
        }
    }

    /// The whole response.
    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(
            &json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string(),
        );
        self.wait_for(|it| it["id"] == id && it["method"].is_null())
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let response = self.request(method, params);
        response
            .get("result")
            .unwrap_or_else(|| panic!("{response}"))
            .clone()
    }

    /// As an editor would show it.
    pub fn text(&self, file: &str) -> String {
        let on_disk = || std::fs::read_to_string(self.folder.path().join(file)).unwrap();
        let open = self.open.get(file).map(|open| open.0.clone());
        open.unwrap_or_else(|| on_disk().trim_start_matches('\u{feff}').to_owned())
    }

    pub fn document(&self, file: &str) -> Value {
        json!({"textDocument": {"uri": self.uri(file)}})
    }

    /// The position of the `|` in `around`, which is a piece of the file.
    #[track_caller]
    pub fn at(&self, file: &str, around: &str) -> Value {
        let (text, mut params) = (self.text(file), self.document(file));
        let start = text.find(&around.replace('|', "")).expect(around);
        params["position"] = position(&text[..start + around.find('|').unwrap()]);
        params
    }

    pub fn open(&mut self, file: &str) {
        self.open_as(file, &self.text(file));
    }

    pub fn open_as(&mut self, file: &str, text: &str) {
        self.open.insert(file.to_owned(), (text.to_owned(), 1));
        let document =
            json!({"uri": self.uri(file), "languageId": "datr", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn close(&mut self, file: &str) {
        self.open.remove(file);
        self.notify("textDocument/didClose", self.document(file));
    }

    /// Replaces the first `old`, and sends only that change.
    #[track_caller]
    pub fn replace(&mut self, file: &str, old: &str, new: &str) {
        let text = self.text(file);
        let start = text.find(old).expect(old);
        let range =
            json!({"start": position(&text[..start]), "end": position(&text[..start + old.len()])});
        let (uri, open) = (self.uri(file), self.open.get_mut(file).unwrap());
        *open = (text.replacen(old, new, 1), open.1 + 1);
        let params = json!({"textDocument": {"uri": uri, "version": open.1}, "contentChanges": [{"range": range, "text": new}]});
        self.notify("textDocument/didChange", params);
    }

    /// The next diagnostics of a file at its present version that `are_wanted`, as `[text] message`.
    #[track_caller]
    pub fn diagnostics_when(
        &mut self,
        file: &str,
        are_wanted: impl Fn(&[Value]) -> bool,
    ) -> Vec<String> {
        let (uri, version) = (
            self.uri(file),
            json!(self.open.get(file).map(|open| open.1)),
        );
        let published = self.wait_for(|it| {
            let params = &it["params"];
            params["uri"] == uri
                && params["version"] == version
                && are_wanted(params["diagnostics"].as_array().unwrap())
        });
        let all = published["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .iter();
        Vec::from_iter(all.map(|it| {
            let message = it["message"].as_str().unwrap().lines().next().unwrap();
            format!("[{}] {message}", self.within(file, &it["range"]))
        }))
    }

    #[track_caller]
    pub fn diagnostics(&mut self, file: &str) -> Vec<String> {
        self.diagnostics_when(file, |_| true)
    }

    pub fn within(&self, file: &str, range: &Value) -> String {
        let text = self.text(file);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    /// Each as `FILE:LINE text`, sorted.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let mut places = Vec::from_iter(locations.as_array().unwrap().iter().map(|it| {
            let (file, range) = (self.file(it["uri"].as_str().unwrap()), &it["range"]);
            format!(
                "{file}:{} {}",
                range["start"]["line"].as_u64().unwrap() + 1,
                self.within(&file, range)
            )
        }));
        places.sort();
        places
    }

    /// The text that each file would have after a workspace edit.
    pub fn edited(&self, edit: &Value) -> BTreeMap<String, String> {
        BTreeMap::from_iter(
            edit["changes"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(uri, edits)| {
                    let file = self.file(uri);
                    let mut text = self.text(&file);
                    for edit in edits.as_array().unwrap().iter().rev() {
                        let [start, end] =
                            ["start", "end"].map(|it| offset(&text, &edit["range"][it]));
                        text.replace_range(start..end, edit["newText"].as_str().unwrap());
                    }
                    (file, text)
                }),
        )
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
