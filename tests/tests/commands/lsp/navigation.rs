//! Definitions, references and the outline.

use datr_tests::command::Folder;
use serde_json::{Value, json};

use super::client::Client;
use super::project;

fn definitions(client: &mut Client, file: &str, around: &str) -> Vec<String> {
    let found = client.ask("textDocument/definition", client.at(file, around));
    client.places(&found)
}

fn references(
    client: &mut Client,
    file: &str,
    around: &str,
    with_definitions: bool,
) -> Vec<String> {
    let mut params = client.at(file, around);
    params["context"] = json!({"includeDeclaration": with_definitions});
    let found = client.ask("textDocument/references", params);
    client.places(&found)
}

#[test]
fn definitions_are_found_across_files() {
    let mut client = Client::new(project());
    client.open("words/a.dtr");
    for (file, around, expected) in [
        ("words/a.dtr", "== |Verb", &["rules.dtr:3 Verb"][..]),
        ("words/a.dtr", "Walk|:<mor", &["words/a.dtr:1 Walk"]),
        ("words/a.dtr", "== w|alk", &[]),
        ("words/list.csv", "Jump,V|erb", &["rules.dtr:3 Verb"]),
        ("main.dtr", "#hide Ve|rb", &["rules.dtr:3 Verb"]),
        ("main.dtr", "$t|ense", &["rules.dtr:1 $tense"]),
        ("main.dtr", "words/|*", &["words/a.dtr:1 "]),
        ("rules.dtr", "% V|erb", &[]),
    ] {
        assert_eq!(definitions(&mut client, file, around), expected, "{around}");
    }
    client.replace("words/a.dtr", "Verb", "Jump");
    assert_eq!(
        definitions(&mut client, "words/a.dtr", "J|ump"),
        ["words/list.csv:2 Jump"]
    );
}

#[test]
fn definitions_are_found_among_mistakes_and_in_any_spelling() {
    let mut client = Client::with(
        "A: <a == \"Po\u{308}llo\u{308}\nPöllö: <> == (B)\nB: <> == b.\nP\\öllö: <x> == y",
    );
    assert_eq!(
        definitions(&mut client, "t.dtr", "\"P|o"),
        ["t.dtr:2 Pöllö", "t.dtr:4 P\\öllö"]
    );
    assert_eq!(definitions(&mut client, "t.dtr", "(|B)"), ["t.dtr:3 B"]);
}

#[test]
fn references_are_in_sentences_directives_goals_and_word_lists() {
    let mut client = Client::new(project());
    client.open("rules.dtr");
    let mut expected = vec![
        "main.dtr:2 Verb",
        "main.dtr:4 Verb",
        "main.dtr:5 Verb",
        "rules.dtr:3 Verb",
        "words/a.dtr:1 Verb",
        "words/list.csv:2 Verb",
        "words/list.csv:3 \"Verb\"",
    ];
    assert_eq!(
        references(&mut client, "rules.dtr", "|Verb:", true),
        expected
    );
    expected.remove(3);
    assert_eq!(
        references(&mut client, "rules.dtr", "|Verb:", false),
        expected
    );
    assert_eq!(
        references(&mut client, "rules.dtr", "$|tense", false),
        ["main.dtr:3 $tense"]
    );
    let past = ["rules.dtr:1 past", "rules.dtr:6 past", "words/a.dtr:2 past"];
    assert_eq!(
        references(&mut client, "rules.dtr", "mor p|ast", true),
        past
    );
}

#[test]
fn references_are_found_in_thousands_of_files_that_load_their_root() {
    let folder = Folder::with("main.dtr", "Verb: <> == v. #load 'words/*.dtr'.");
    for number in 0..3000 {
        let text = format!("#load '../main'. W{number}: <> == Verb.");
        folder.write(&format!("words/{number}.dtr"), text);
    }
    let mut client = Client::new(folder);
    client.open("words/7.dtr");
    assert_eq!(
        references(&mut client, "words/7.dtr", "|Verb", true).len(),
        3001
    );
}

#[test]
fn files_keep_the_names_that_the_editor_has_for_them() {
    let folder = Folder::with("real/rules.dtr", "Verb: <> == v.");
    std::os::unix::fs::symlink("real", folder.path().join("link")).unwrap();
    let mut client = Client::new(folder);
    client.open_as("link/new.dtr", "#load rules. Walk: <> == Verb.");
    assert_eq!(
        definitions(&mut client, "link/new.dtr", "|Verb"),
        ["link/rules.dtr:1 Verb"]
    );
}

#[test]
fn the_outline_has_nodes_with_their_sentences() {
    let text = "#vars $n: sg.\n#show <a>.\nOx: <pl % more\n  gen> == ox en  <> == Noun\nCat: <a == .\nOx:<pl> = ox.";
    let mut client = Client::with(text);
    let symbols = client.ask("textDocument/documentSymbol", client.document("t.dtr"));
    let line = |symbol: &Value| {
        let [name, detail] = ["name", "detail"].map(|it| symbol[it].as_str().unwrap_or_default());
        format!("{} {name} {detail}", symbol["kind"])
            .trim()
            .to_owned()
    };
    let with_children = |it: &Value| {
        Vec::from_iter(
            [it].into_iter()
                .chain(it["children"].as_array().into_iter().flatten())
                .map(line),
        )
    };
    assert_eq!(
        Vec::from_iter(symbols.as_array().unwrap().iter().map(with_children)),
        [
            &["13 $n"][..],
            &["5 Ox", "7 <pl gen> == ox en", "7 <> == Noun"],
            &["5 Cat"],
            &["17 Ox", "17 <pl> = ox"]
        ]
    );
    assert_eq!(client.within("t.dtr", &symbols[2]["range"]), "Cat: <a == .");
    assert_eq!(client.within("t.dtr", &symbols[2]["selectionRange"]), "Cat");

    let mut plain = Client::spawn(Folder::default(), &[]);
    plain.initialize(json!({"capabilities": {}}));
    plain.open_as("t.dtr", text);
    let symbols = plain.ask("textDocument/documentSymbol", plain.document("t.dtr"));
    assert_eq!(
        plain.within("t.dtr", &symbols[2]["location"]["range"]),
        "Cat: <a == ."
    );
}
