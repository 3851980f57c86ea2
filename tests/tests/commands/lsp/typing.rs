//! Completion and colours, which are mostly asked of half-written text.

use datr_tests::command::Folder;
use serde_json::{Value, json};

use super::client::Client;
use super::project;

fn completions(client: &mut Client, file: &str, around: &str) -> String {
    let found = client.ask("textDocument/completion", client.at(file, around));
    let texts = found["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["textEdit"]["newText"].as_str().unwrap());
    Vec::from_iter(texts).join(" ")
}

#[test]
fn completion_follows_what_has_been_typed() {
    let (mut client, file) = (Client::new(project()), "words/a.dtr");
    client.open(file);
    client.replace(file, "walk ed.\n", "walk ed.\nNew: .");
    client.diagnostics(file);
    for (typed, expected) in [
        ("<> == V|", "Verb"),
        ("<> == \"J|", "Jump"),
        ("<> == |", "Verb Walk New Jump Talk"),
        ("<> == wal|", ""),
        ("<|", "cat mor root"),
        ("<mor |", "past pres"),
        ("<mor pa|> == x.", "past"),
        ("<a> == \"<mor % c\n p|", "past pres"),
        ("<a> == <\"<root>\" ro|", "root"),
        ("<a> == <mor W|", "Walk"),
        ("<mor $|", "$tense"),
        ("<> == x % V|", ""),
        (".\n#sh|", "#show #showif"),
        (".\n#uses Re|", "Rest Reverse"),
        (".\n#hide Ta|", "Talk"),
    ] {
        let text = format!("New: {}", typed.replace('|', ""));
        client.replace(file, "New: .", &text);
        assert_eq!(
            completions(&mut client, file, &format!("New: {typed}")),
            expected,
            "{typed}"
        );
        client.replace(file, &text, "New: .");
        client.diagnostics(file);
    }
}

#[test]
fn completion_replaces_the_word_and_writes_names_as_they_must_be() {
    let mut client = Client::new(Folder::with("w.csv", "word,class\nNew York,A\nnew,A\n"));
    client.open_as(
        "t.dtr",
        "#load w.csv. #atom NP. A: <NP> == a <'N B'> == b.\nB: <😀> == Ne <N",
    );
    assert_eq!(completions(&mut client, "t.dtr", "== N|e"), "New\\ York");
    assert_eq!(
        completions(&mut client, "t.dtr", "Ne <N|"),
        "New\\ York 'N B' NP"
    );
    let found = client.ask("textDocument/completion", client.at("t.dtr", "== N|e"));
    assert_eq!(
        client.within("t.dtr", &found["items"][0]["textEdit"]["range"]),
        "Ne"
    );
}

/// Each token as `type(text)`, with a `!` if it is a declaration.
fn colours(client: &Client, legend: &Value, tokens: &Value) -> String {
    let numbers: Vec<u64> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut start) = (0, 0);
    let each = numbers
        .as_chunks()
        .0
        .iter()
        .map(|&[down, along, length, kind, modifiers]| {
            (line, start) = (line + down, along + if down == 0 { start } else { 0 });
            let [start, end] =
                [start, start + length].map(|it| json!({"line": line, "character": it}));
            let (kind, text) = (
                legend["tokenTypes"][kind as usize].as_str().unwrap(),
                client.within("t.dtr", &json!({"start": start, "end": end})),
            );
            format!("{kind}{}({text})", "!".repeat(modifiers as usize))
        });
    Vec::from_iter(each).join(" ")
}

#[test]
fn colours_know_the_declarations_of_other_files() {
    let mut client = Client::spawn(
        Folder::with("main.dtr", "#atom NP. #node low. #load t."),
        &[],
    );
    let started = client.initialize(json!({"capabilities": {}}));
    let legend = &started["capabilities"]["semanticTokensProvider"]["legend"];
    client.open_as(
        "t.dtr",
        "#vars $x: a. % 😀\r\n𐐀: <NP $x == low \"<b>\" 'c\r\nd'\r\n#eof. E: .",
    );
    let all = client.ask("textDocument/semanticTokens/full", client.document("t.dtr"));
    let (first, last) = (
        "keyword(#vars) variable!($x) property(a) comment(% 😀)",
        "keyword(#eof) comment(E: .)",
    );
    let middle = "class!(𐐀) property(NP) variable($x) operator(==) class(low) operator(\") property(b) operator(\") string('c) string(d')";
    assert_eq!(
        colours(&client, legend, &all),
        format!("{first} {middle} {last}")
    );
    let mut params = client.document("t.dtr");
    params["range"] =
        json!({"start": {"line": 1, "character": 0}, "end": {"line": 3, "character": 0}});
    let part = client.ask("textDocument/semanticTokens/range", params);
    assert_eq!(colours(&client, legend, &part), middle);
}
