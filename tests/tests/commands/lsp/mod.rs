//! `datrc lsp`, through the protocol.

mod client;
mod diagnostics;
mod hover;
mod katr;
mod navigation;
mod protocol;
mod rename;
mod typing;

use datr_tests::command::Folder;

/// A theory in four files, whose root is `main.dtr`.
fn project() -> Folder {
    let folder = Folder::with(
        "main.dtr",
        "#load rules 'words/*.dtr' 'words/list.csv'.\n#hide Verb.\n#show <mor $tense>.\n#query Verb:<cat>.\nVerb:<cat> = verb.\n",
    );
    folder.write(
        "rules.dtr",
        "#vars $tense: pres past.\n% Verb is a class.\nVerb:\n  <cat> == verb\n  <mor pres> == \"<root>\"\n  <mor past> == \"<root>\" ed.\n",
    );
    folder.write(
        "words/a.dtr",
        "Walk: <> == Verb  <root> == walk.\nWalk:<mor past> = walk ed.\n",
    );
    folder.write(
        "words/list.csv",
        "word,class,root\nJump,Verb,jump\nTalk,\"Verb\",Verb\n",
    );
    folder
}
