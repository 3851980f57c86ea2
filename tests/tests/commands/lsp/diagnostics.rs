//! Diagnostics as the text changes, and their quick fixes.

use datr_tests::command::Folder;
use serde_json::{Value, json};

use super::client::Client;
use super::project;

const NONE: [&str; 0] = [];

fn some(diagnostics: &[Value]) -> bool {
    !diagnostics.is_empty()
}

fn fixes(client: &mut Client, file: &str, around: &str) -> Vec<Value> {
    let mut params = client.at(file, around);
    params["range"] = json!({"start": params["position"], "end": params["position"]});
    params["context"] = json!({"diagnostics": []});
    serde_json::from_value(client.ask("textDocument/codeAction", params)).unwrap()
}

#[test]
fn a_mistake_comes_with_typing_and_goes_with_its_fix() {
    let mut client = Client::with("A: <> == a.\nB: <> == A.\n");
    assert_eq!(client.diagnostics("t.dtr"), NONE);
    client.replace("t.dtr", "a.", "a");
    let published = client.wait_for(|it| it["params"]["version"] == 2);
    let error = &published["params"]["diagnostics"][0];
    assert_eq!(
        error["message"],
        "missing full stop before `B`\nthis starts something new"
    );
    assert_eq!(error["severity"], 1);
    let related = &error["relatedInformation"][0];
    assert_eq!(
        related["location"]["range"]["start"],
        json!({"line": 0, "character": 10})
    );
    let offered = fixes(&mut client, "t.dtr", "|B:");
    assert_eq!(
        (offered.len(), &offered[0]["title"]),
        (1, &json!("Add `.`"))
    );
    assert_eq!(
        client.edited(&offered[0]["edit"])["t.dtr"],
        "A: <> == a.\nB: <> == A.\n"
    );
    client.replace("t.dtr", "a\n", "a.\n");
    assert_eq!(client.diagnostics("t.dtr"), NONE);
    assert_eq!(fixes(&mut client, "t.dtr", "|B:").len(), 0);
}

#[test]
fn lints_and_failed_goals_are_warnings_with_fixes() {
    let mut client = Client::new(project());
    client.open("words/a.dtr");
    client.replace("words/a.dtr", "<root>", "<rot>");
    assert_eq!(
        client.diagnostics_when("words/a.dtr", |all| all.len() == 2
            && all.iter().all(|it| it["severity"] == 2)),
        [
            "[<mor past> = walk ed] this goal fails: `Walk:<mor past>` is undefined",
            "[<rot>] `Walk` has no forms: every path shown for it is undefined",
        ]
    );
    let offered = fixes(&mut client, "words/a.dtr", "<r|ot>");
    assert_eq!(offered[0]["title"], "Replace `<rot>` with `<root>`");
    assert!(client.edited(&offered[0]["edit"])["words/a.dtr"].contains("<root> == walk."));
}

#[test]
fn a_theory_that_is_endless_for_every_word_has_one_problem() {
    let words = (0..1000).map(|word| format!("W{word}: <> == Noun <root> == w{word}.\n"));
    let source =
        "#show <pl>. #hide Noun. Noun: <pl> == <pl x>.\n".to_owned() + &String::from_iter(words);
    let mut client = Client::spawn(Folder::default(), &["--max-steps=1000"]);
    client.initialize(json!({"capabilities": {}}));
    client.open_as("t.dtr", &source);
    let found = client.diagnostics_when("t.dtr", some);
    assert!(
        found.len() == 1 && found[0].contains("`W0:<pl>` fails"),
        "{found:?}"
    );
}

#[test]
fn unsaved_text_counts_until_it_is_closed() {
    let mut client = Client::new(project());
    client.open("rules.dtr");
    assert_eq!(client.diagnostics("rules.dtr"), NONE);
    client.replace("rules.dtr", "Verb:", "Other:");
    let found = client.diagnostics_when("words/a.dtr", some);
    assert_eq!(found[0], "[Verb] the node `Verb` is not defined");
    client.open("main.dtr");
    client.diagnostics_when("main.dtr", some);
    client.close("rules.dtr");
    assert_eq!(
        client.diagnostics_when("words/a.dtr", <[_]>::is_empty),
        NONE
    );
}

#[test]
fn closing_the_last_file_of_a_theory_clears_its_diagnostics() {
    let mut client = Client::new(Folder::with("other.dtr", "B <> == b."));
    client.open_as("t.dtr", "#load other.");
    assert_eq!(
        client.diagnostics("other.dtr"),
        ["[] missing `:` after `B`"]
    );
    client.close("t.dtr");
    assert_eq!(client.diagnostics("other.dtr"), NONE);
}

#[test]
fn a_word_list_is_checked_and_fixed_only_if_it_is_loaded() {
    let mut client = Client::new(project());
    client.open_as("prices.csv", "a,b\n1,2\n");
    assert_eq!(client.diagnostics("prices.csv"), NONE);
    let list = "words/list.csv";
    client.open_as(list, "word,class,root\nJump,Vreb,jump\n");
    assert_eq!(
        client.diagnostics(list),
        ["[Vreb] the node `Vreb` is not defined"]
    );
    let offered = fixes(&mut client, list, "V|reb");
    assert_eq!(
        client.edited(&offered[0]["edit"])[list],
        "word,class,root\nJump,Verb,jump\n"
    );
}

#[test]
fn a_change_on_disk_is_taken_in() {
    let mut client = Client::spawn(Folder::default(), &[]);
    let watches = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    client.initialize(json!({"capabilities": watches}));
    let asked = client.wait_for(|it| it["method"] == "client/registerCapability");
    let watched = &asked["params"]["registrations"][0]["registerOptions"]["watchers"][0];
    assert_eq!(watched["globPattern"], "**/*.{dtr,datr,katr,csv,tsv,xlsx}");
    client.send(&json!({"jsonrpc": "2.0", "id": asked["id"], "result": null}).to_string());
    client.open_as("t.dtr", "#load more. A: <> == B.");
    assert!(client.diagnostics("t.dtr")[0].starts_with("[more] cannot load `more`"));
    for (text, count) in [("B: <> == b.", 0), ("Cee: <> == c.", 1)] {
        client.folder.write("more.dtr", text);
        let changes = json!({"changes": [{"uri": client.uri("more.dtr"), "type": 2}]});
        client.notify("workspace/didChangeWatchedFiles", changes);
        assert_eq!(client.diagnostics("t.dtr").len(), count);
    }
}

#[test]
fn the_root_gives_its_dialect_and_declarations_with_no_project_folder() {
    let folder = Folder::with(
        "main.dtr",
        "% datrc: dialect sussex\n#atom NP.\n#load 'a/part'.",
    );
    folder.write("a/part.dtr", "#load 'b/leaf' '../main'.");
    folder.write("a/b/leaf.dtr", "A: <NP> == (x).\nA:<NP> = '(x)'.");
    let mut client = Client::spawn(folder, &[]);
    client.initialize(json!({"capabilities": {}}));
    client.open("a/b/leaf.dtr");
    assert_eq!(client.diagnostics("a/b/leaf.dtr"), NONE);
}

#[test]
fn options_hold_for_what_is_on_disk_and_open_text_is_never_decoded() {
    let folder = Folder::with("old.dtr", b"R\xeaka: <> == a  <> == b.");
    let mut client = Client::spawn(folder, &["--encoding=iso-8859-2", "--dialect=sussex"]);
    client.initialize(json!({"capabilities": {}}));
    client.open_as("t.dtr", "#load old. Ręka:<> = b.");
    assert_eq!(client.diagnostics("t.dtr"), NONE);
}

#[test]
fn positions_are_in_utf16_whatever_the_line_ends_and_marks() {
    for (start, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        let text = format!(
            "{start}𐐀: <e\u{301}> == 😀 Vreb. % 😀{end}Verb: <> == '😀' {} 𐐀x.{end}",
            "𐐨 ".repeat(100)
        );
        let expected = [
            "[Vreb] the node `Vreb` is not defined",
            "[𐐀x] the node `𐐀x` is not defined",
        ];
        let mut client = Client::new(Folder::with("säg ett ord/詞 [1].dtr", &text));
        let file = "säg ett ord/詞 [1].dtr";
        client.open_as("t.dtr", "#load 'säg ett ord/詞 [1].dtr'.");
        assert_eq!(client.diagnostics(file), expected, "on disk");
        client.open_as(file, &text);
        assert_eq!(client.diagnostics(file), expected, "open");
        let offered = fixes(&mut client, file, "V|reb");
        assert_eq!(
            client.edited(&offered[0]["edit"])[file],
            text.replace("Vreb", "Verb")
        );
        client.replace(file, "𐐀x", "𐐀");
        assert_eq!(client.diagnostics(file), expected[..1]);
    }
}
