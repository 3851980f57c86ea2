//! Paradigms and values under the pointer.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use serde_json::json;

use super::client::Client;
use super::project;

const STALE: &str = "may be out of date";

pub fn hover(client: &mut Client, file: &str, around: &str) -> String {
    let found = client.ask("textDocument/hover", client.at(file, around));
    found["contents"]["value"]
        .as_str()
        .unwrap_or_default()
        .to_owned()
}

fn compiled(text: &str) -> Client {
    let mut client = Client::with(text);
    client.diagnostics("t.dtr");
    client
}

#[test]
fn a_word_shows_its_table_and_a_class_its_definition() {
    let mut client = Client::new(project());
    client.open("words/a.dtr");
    client.diagnostics("words/a.dtr");
    for (file, around, node) in [
        ("words/a.dtr", "W|alk", "Walk"),
        ("words/list.csv", "|Jump", "Jump"),
    ] {
        let table = client
            .folder
            .run(&["table", "main.dtr", node, "--format", "markdown"])
            .output();
        assert!(table.contains(&format!("{}ed", node.to_lowercase())));
        assert_eq!(hover(&mut client, file, around), table.trim_end());
    }
    assert!(
        hover(&mut client, "words/a.dtr", "V|erb").starts_with("```datr\nVerb:\n  <cat> == verb\n")
    );
    assert_eq!(
        hover(&mut client, "main.dtr", "|$tense"),
        "```datr\n#vars $tense: pres past.\n```"
    );
    assert_eq!(hover(&mut client, "words/a.dtr", "== w|alk"), "");
}

#[test]
fn with_no_paths_shown_a_word_lists_those_that_it_inherits() {
    let mut client = compiled(
        r#"Noun: <sg> == "<root>" <pl> == "<root>" s <x $y> == z. Dog: <> == Noun <root> == dog."#,
    );
    let table = "**Dog**\n\n| path     | value |\n| -------- | ----- |\n| \\<root\\> | dog   |\n| \\<sg\\>   | dog   |\n| \\<pl\\>   | dogs  |";
    assert_eq!(hover(&mut client, "t.dtr", "|Dog"), table);
    assert!(hover(&mut client, "t.dtr", "|Noun").starts_with("```datr\nNoun:"));
}

#[test]
fn a_goal_shows_the_value_and_not_the_claim() {
    let mut client = compiled("A: <a> == x 'Y' <b> == .\nA: <a 'Q'> = wrong  <b> = ??  <c> = c.");
    for (around, line) in [
        ("<a |'Q'>", "A:<a 'Q'> = x 'Y'."),
        ("wr|ong", "A:<a 'Q'> = x 'Y'."),
        ("|??", "A:<b> = ."),
        ("|<c>", "% A:<c> is undefined"),
    ] {
        assert_eq!(
            hover(&mut client, "t.dtr", around),
            format!("```datr\n{line}\n```")
        );
    }
}

#[test]
fn with_errors_it_shows_what_it_last_knew_and_says_so() {
    let mut client = compiled("#show <a>.\nA: <a> == one.\nB: <a == b.");
    let mut shows = |old, new, form: &str, is_stale| {
        client.replace("t.dtr", old, new);
        client.diagnostics("t.dtr");
        let text = hover(&mut client, "t.dtr", "|A:");
        assert!(
            text.contains(form) && text.contains(STALE) == is_stale,
            "{text}"
        );
    };
    shows("one", "two", "two", true);
    shows("<a ==", "<a> ==", "two", false);
    shows("two.", "three", "two", true);
    shows("three", "three.", "three", false);
}

#[test]
fn an_endless_query_is_given_up() {
    let mut client = Client::spawn(Folder::default(), &["--max-steps=100000000000"]);
    client.initialize(
        json!({"capabilities": {"textDocument": {"hover": {"contentFormat": ["plaintext"]}}}}),
    );
    // This takes 2^60 steps in little memory, so its lint never ends.
    let path = "x ".repeat(60);
    client.open_as(
        "t.dtr",
        &format!("#show <{path}>. A: <x> == <> <>  <> == .\nB: <> == fine."),
    );
    client.diagnostics("t.dtr");
    assert!(hover(&mut client, "t.dtr", "|A:").contains("A hover gives up sooner"));
    assert!(hover(&mut client, "t.dtr", "|B:").contains("│ fine │"));
    client.replace("t.dtr", "fine.", "fine");
    assert_eq!(
        client.diagnostics("t.dtr"),
        ["[] missing full stop at the end of the file"]
    );
}

#[test]
fn a_theory_cannot_put_markup_into_a_hover() {
    let mut client = compiled("#show <a>. A: <a> == '[x](y)<b>'. B: <b> == '```'.");
    assert!(hover(&mut client, "t.dtr", "|A:").contains(r"\[x\](y)\<b\>"));
    assert_eq!(
        hover(&mut client, "t.dtr", "|B:"),
        "````datr\nB: <b> == '```'.\n````"
    );
}
