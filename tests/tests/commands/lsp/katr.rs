//! A KATR file in an editor.

use datr_tests::command::Folder;

use super::client::Client;
use super::hover::hover;

const NOUNS: &str = "\
/* Nouns,
   it's said. */
#vars $v: a o .
Noun: {pl} = \"<stem>\" ' s  {def} = the , <>  {$v#1} = $v#1  {} = \"<stem>\".
Hero: <stem> = hero  {} = Noun.
#sandhi $v ' s => $1 e s .
#show <pl def> .
";

#[test]
fn it_is_read_as_katr() {
    let mut client = Client::new(Folder::with("t.katr", NOUNS));
    client.open("t.katr");
    assert_eq!(client.diagnostics("t.katr"), [""; 0]);
    assert!(hover(&mut client, "t.katr", "He|ro:").contains("heroes"));
    for (around, line, name) in [
        ("= No|un.", 3, "Noun"),
        ("{$|v#1}", 2, "$v"),
        ("sandhi $|v", 2, "$v"),
    ] {
        let found = client.ask("textDocument/definition", client.at("t.katr", around));
        assert_eq!(found[0]["range"]["start"]["line"], line, "{around}");
        assert_eq!(client.within("t.katr", &found[0]["range"]), name);
    }
    let offered = client.ask("textDocument/completion", client.at("t.katr", "#sa|ndhi"));
    assert!(offered.to_string().contains("#sandhi"), "{offered}");
    client.replace("t.katr", "{def}", "<!def>");
    assert!(client.diagnostics("t.katr")[0].contains("cannot stand in a path"));
}
