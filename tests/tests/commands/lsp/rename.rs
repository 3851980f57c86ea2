//! Renaming a node.

use std::collections::BTreeMap;

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use serde_json::json;

use super::client::Client;
use super::project;

/// The new texts, or why not.
fn rename(
    client: &mut Client,
    file: &str,
    around: &str,
    name: &str,
) -> Result<BTreeMap<String, String>, String> {
    let mut params = client.at(file, around);
    params["newName"] = json!(name);
    let response = client.request("textDocument/rename", params);
    match response["error"]["message"].as_str() {
        Some(why) => Err(why.to_owned()),
        None => Ok(client.edited(&response["result"])),
    }
}

#[test]
fn every_file_is_edited_and_the_theory_means_the_same() {
    let mut client = Client::new(project());
    let before = client.folder.run(&["dump", "main.dtr"]).output();
    client.open("words/a.dtr");
    let prepared = client.ask(
        "textDocument/prepareRename",
        client.at("words/a.dtr", "Ve|rb"),
    );
    assert_eq!(client.within("words/a.dtr", &prepared["range"]), "Verb");
    let texts = rename(&mut client, "words/a.dtr", "Ve|rb", "Wört,𐐀").unwrap();
    assert_eq!(
        texts["words/list.csv"],
        "word,class,root\nJump,\"Wört,𐐀\",jump\nTalk,\"Wört,𐐀\",Verb\n"
    );
    assert!(texts["rules.dtr"].contains("% Verb is a class.\nWört,𐐀:\n"));
    for (file, text) in &texts {
        client.folder.write(file, text);
    }
    assert_eq!(
        client.folder.run(&["dump", "main.dtr"]).output(),
        before.replace("Verb:", "Wört,𐐀:")
    );
}

#[test]
fn only_the_node_is_renamed_however_it_is_written() {
    let text = "É: <> == 'É' \"E\u{301}\" É:<É> <a> == (É). % É\n#hide 'É'. É:<a>? É?\n#atom É. B: <> == É";
    let renamed =
        "N: <> == 'É' \"N\" N:<N> <a> == (N). % É\n#hide N. N:<a>? N?\n#atom É. B: <> == É";
    assert_eq!(
        rename(&mut Client::with(text), "t.dtr", "|É:", "N").unwrap()["t.dtr"],
        renamed
    );
    let mut client = Client::with("#node verb. verb: <> == v. A: <> == verb.");
    assert_eq!(
        rename(&mut client, "t.dtr", "|verb:", "vb").unwrap()["t.dtr"],
        "#node vb. vb: <> == v. A: <> == vb."
    );
}

#[test]
fn every_theory_that_shares_the_node_follows() {
    let folder = Folder::with("lib/rules.dtr", "Verb: <> == v.");
    folder.write("a.dtr", "#load 'lib/rules'. A: <> == Verb.");
    folder.write("apart.dtr", "Verb: <> == other.");
    let mut client = Client::new(folder);
    client.open("a.dtr");
    client.diagnostics("a.dtr");
    // The editor does not tell of this one.
    client
        .folder
        .write("deep/b.dtr", "#load '../lib/rules'. B: <> == Verb.");
    let texts = rename(&mut client, "a.dtr", "|Verb", "V").unwrap();
    assert_eq!(
        Vec::from_iter(texts.keys()),
        ["a.dtr", "deep/b.dtr", "lib/rules.dtr"]
    );
    let refusal = rename(&mut client, "a.dtr", "|Verb", "B").unwrap_err();
    assert_eq!(refusal, "there is already a node `B`, at b.dtr:1");
}

#[test]
fn a_rename_that_would_change_the_theory_is_refused() {
    let mut client = Client::with(
        "#atom NP. #node low. #uses Rest.\nA: <> == Öl Rest Lost word.\nÖl: . low: <> == word.",
    );
    for name in [
        "",
        "Two words",
        "A.B",
        "A:",
        "$X",
        "'Q'",
        "X%",
        "X\\",
        "<X>",
        "X\u{200b}",
        "“X",
    ] {
        let refusal = rename(&mut client, "t.dtr", "|A:", name).unwrap_err();
        assert!(
            refusal.contains("cannot be the name of a node"),
            "{name}: {refusal}"
        );
    }
    for (around, name, why) in [
        (
            "|A:",
            "O\u{308}l",
            "there is already a node `Öl`, at t.dtr:3",
        ),
        ("|A:", "Lost", "there is already a node `Lost`"),
        ("|A:", "Rest", "there is already a node `Rest`"),
        (
            "|A:",
            "small",
            "`small` would not be read as a node at t.dtr:2",
        ),
        ("|A:", "NP", "`NP` would not be read as a node"),
        (
            "|low:",
            "word",
            "`word` would change how `word` is read at t.dtr:2",
        ),
        ("|Rest L", "X", "`Rest` is a library node"),
        ("|Lost", "X", "`Lost` is not defined"),
        ("|word", "X", "only a node can be renamed"),
    ] {
        let refusal = rename(&mut client, "t.dtr", around, name).unwrap_err();
        assert!(refusal.starts_with(why), "{refusal}");
    }
    let mut client = Client::new(Folder::with("w.csv", "word,class\n\"Go,B\n"));
    client.open_as("t.dtr", "#load w.csv. B: <> == b.");
    let refusal = rename(&mut client, "t.dtr", "|B:", "C").unwrap_err();
    assert_eq!(refusal, "`w.csv` cannot be read, and it may mention `B`");
    let mut client = Client::with("#uses Local. A: <> == Local:<'B'>. B: <> == b.");
    let refusal = rename(&mut client, "t.dtr", "|B:", "C").unwrap_err();
    assert!(refusal.contains("`Local` may take"), "{refusal}");
}
