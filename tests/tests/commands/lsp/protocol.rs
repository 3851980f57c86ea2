//! The life of the server, faulty messages, and staying ready.

use datr_tests::command::Folder;
use serde_json::{Value, json};

use super::client::Client;
use super::hover::hover;

#[test]
fn it_starts_and_ends_as_the_protocol_says() {
    for shuts_down in [true, false] {
        let mut client = Client::spawn(Folder::default(), &[]);
        assert_eq!(
            client.request("shutdown", Value::Null)["error"]["code"],
            -32002
        );
        assert_eq!(
            client.initialize(json!({"capabilities": {}}))["serverInfo"]["name"],
            "datrc"
        );
        assert_eq!(
            client.request("textDocument/moniker", json!({}))["error"]["code"],
            -32601
        );
        if shuts_down {
            assert_eq!(client.ask("shutdown", Value::Null), Value::Null);
            assert_eq!(
                client.request("textDocument/hover", json!({}))["error"]["code"],
                -32600
            );
        }
        client.notify("exit", Value::Null);
        assert_eq!(
            client.child.wait().unwrap().code(),
            Some(i32::from(!shuts_down))
        );
    }
    let run = Folder::default().run(&["lsp"]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(0), "", ""));
}

#[test]
fn a_malformed_message_is_refused_and_the_next_is_answered() {
    let mut client = Client::with("A: <> == B. B: <> == b.");
    let framed = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes();
    for (bytes, code) in [
        (framed("{not json"), -32700),
        (framed(""), -32700),
        (framed(&"[".repeat(100_000)), -32700),
        (framed("[1, 2]"), -32600),
        (framed(r#"{"id": "x", "method": 7}"#), -32600),
        (
            framed(r#"{"id": "x", "method": "textDocument/hover", "params": 7}"#),
            -32602,
        ),
        (b"Content-Length: 2\r\n\r\n\xff\xfe".to_vec(), -32700),
        (
            b"Content-Length: 3\r\n\r\n{\"too\": \"short\"}".to_vec(),
            -32700,
        ),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), -32700),
        (b"Content-Length: 99999999999999\r\n\r\n{}".to_vec(), -32700),
        (b"hello\r\n\r\n".to_vec(), -32700),
    ] {
        client.write(&bytes);
        assert_eq!(
            client.wait_for(|it| it["error"].is_object())["error"]["code"],
            code
        );
        let found = client.ask("textDocument/definition", client.at("t.dtr", "== |B"));
        assert_eq!(client.places(&found), ["t.dtr:1 B"]);
    }
    client.notify("textDocument/didChange", json!({"textDocument": 7}));
    client.wait_for(|it| it["method"] == "window/logMessage");
}

#[test]
fn odd_documents_and_positions_do_no_harm() {
    let mut client = Client::with("A: <> == 😀.");
    for (file, line, character) in [
        ("t.dtr", 0, 10),
        ("t.dtr", 0, 999),
        ("t.dtr", u32::MAX, u32::MAX),
        ("none.dtr", 0, 0),
    ] {
        let mut params = client.document(file);
        params["position"] = json!({"line": line, "character": character});
        assert_eq!(
            client.ask("textDocument/hover", params.clone()),
            Value::Null
        );
        assert_eq!(
            client.ask("textDocument/definition", params.clone()),
            json!([])
        );
        assert!(client.ask("textDocument/completion", params)["items"].is_array());
    }
    // Half a character, in a file that was never saved and in one whose URI is not escaped.
    for (sent, known) in [
        (
            "untitled:Untitled-1".to_owned(),
            "untitled:Untitled-1".to_owned(),
        ),
        (client.uri("") + "ä [1].dtr", client.uri("ä [1].dtr")),
    ] {
        let document =
            json!({"uri": sent, "languageId": "datr", "version": 1, "text": "A: <> == HALF Bee."});
        let message =
            json!({"method": "textDocument/didOpen", "params": {"textDocument": document}});
        client.send(&message.to_string().replace("HALF", r"\ud83d"));
        let published = client.wait_for(|it| it["params"]["uri"] == known);
        assert_eq!(
            published["params"]["diagnostics"][0]["range"]["start"]["character"],
            11
        );
    }
}

#[test]
fn changes_that_come_together_apply_in_turn() {
    let mut client = Client::with("junk");
    let at = |line, character| json!({"line": line, "character": character});
    let changes = json!([
        {"text": "A: <> == x."},
        {"range": {"start": at(0, 0), "end": at(0, 0)}, "text": "\r\n"},
        {"range": {"start": at(1, 9), "end": at(1, 10)}, "text": "Bee"},
    ]);
    let document = json!({"uri": client.uri("t.dtr"), "version": 7});
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
    let published = client.wait_for(|it| it["params"]["version"] == 7);
    assert_eq!(
        published["params"]["diagnostics"][0]["range"],
        json!({"start": at(1, 9), "end": at(1, 12)})
    );
}

#[test]
fn ten_thousand_changes_to_a_long_text_are_taken_in_at_once() {
    const LINES: usize = 100_000;
    let mut client = Client::with(&("% comment\n".repeat(LINES) + "A: <> == Bee."));
    let changes = (0..LINES).rev().step_by(10).map(|line| {
        let at = json!({"line": line, "character": 1});
        json!({"range": {"start": at, "end": at}, "text": " another"})
    });
    let document = json!({"uri": client.uri("t.dtr"), "version": 2});
    let params = json!({"textDocument": document, "contentChanges": Vec::from_iter(changes)});
    client.notify("textDocument/didChange", params);
    let published = client.wait_for(|it| it["params"]["version"] == 2);
    let start = &published["params"]["diagnostics"][0]["range"]["start"];
    assert_eq!(*start, json!({"line": LINES, "character": 9}));
}

#[test]
fn requests_are_answered_during_a_compilation() {
    let mut client = Client::spawn(Folder::default(), &["--max-steps=100000000000"]);
    client.initialize(json!({"capabilities": {}}));
    client.open_as(
        "t.dtr",
        "#show <a>. A: <x> == <> <>  <> == .\nB: <> == A <a> == fine.\n% goal",
    );
    client.diagnostics("t.dtr");
    // Checking this goal takes hours, so whatever is answered is answered meanwhile.
    client.replace("t.dtr", "% goal", &format!("A:<{}> = .", "x ".repeat(60)));
    assert!(hover(&mut client, "t.dtr", "|B:").contains("fine"));
    client.replace("t.dtr", "B:", "C: <> == B.\nB:");
    let found = client.ask("textDocument/definition", client.at("t.dtr", "== |B"));
    assert_eq!(client.places(&found), ["t.dtr:3 B"]);
    let symbols = client.ask("textDocument/documentSymbol", client.document("t.dtr"));
    assert_eq!(symbols[1]["name"], "C");
    assert!(
        client
            .unread
            .iter()
            .all(|it| it["params"]["version"].as_u64() < Some(2))
    );
    client.ask("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.child.wait().unwrap().success());
}

#[test]
fn it_ends_when_the_editor_has_died() {
    let mut editor = std::process::Command::new("sleep")
        .arg("600")
        .spawn()
        .unwrap();
    let mut client = Client::spawn(Folder::default(), &[]);
    client.initialize(json!({"processId": editor.id(), "capabilities": {}}));
    editor.kill().unwrap();
    editor.wait().unwrap();
    // Waiting would close its input, which also ends it.
    let _input = client.child.stdin.take();
    assert_eq!(client.child.wait().unwrap().code(), Some(1));
}

#[test]
fn it_sends_only_the_options_that_the_editor_knows() {
    let offered = |documents| {
        let asked = json!({"capabilities": {"textDocument": documents}});
        let offered = Client::spawn(Folder::default(), &[]).initialize(asked);
        ["codeActionProvider", "renameProvider"].map(|it| offered["capabilities"][it].clone())
    };
    assert_eq!(offered(json!({})), [json!(true), json!(true)]);
    let kinds = json!({"codeActionKind": {"valueSet": ["quickfix"]}});
    assert_eq!(
        offered(
            json!({"codeAction": {"codeActionLiteralSupport": kinds}, "rename": {"prepareSupport": true}})
        ),
        [
            json!({"codeActionKinds": ["quickfix"]}),
            json!({"prepareProvider": true})
        ]
    );
}
