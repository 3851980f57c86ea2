//! Names are shown and found as the user wrote them.

use datr_tests::command::Folder;

use super::support::{Expect, theory};

#[test]
fn declared_atoms_have_no_quotes_where_people_read_them() {
    let folder =
        theory("#atom N INDF.\nCat: <N INDF> == cat <N loop> == <N loop>.\nCat:<N INDF> = dog.");
    folder.run(&["t.dtr"]).says(0, "`Cat:<N INDF>` is `cat`");
    for file in ["t.dtr", "t.dbc"] {
        let said = folder.run(&["explain", file, "Cat:<N INDF>"]).stdout;
        assert!(
            said.starts_with("Cat:<N INDF> = cat") && !said.contains('\''),
            "{said}"
        );
    }
    let said = folder.run(&["check", "t.dtr"]).stdout;
    assert!(said.contains("goal failed: Cat:<N INDF>"), "{said}");
    let said = folder.run(&["explain", "t.dbc", "Cat:<N loop>"]).stdout;
    assert!(
        said.contains("Cat:<N loop>") && !said.contains('\''),
        "{said}"
    );
    folder.write("loop.dtr", "#atom N. #show <N>. Cat: <N> == <N>.");
    (folder.run(&["bench", "loop.dtr"])).refuses("cannot time `Cat:<N>`");
    // This is for programs, and must read back without the declaration.
    (folder.run(&["query", "t.dbc", "Cat:<N INDF>"])).prints(0, "Cat:<'N' 'INDF'> = cat.\n");
}

#[test]
fn the_dump_of_a_word_list_reads_back_as_goals() {
    let folder = theory("#show <past>. #hide Verb. Verb: <past> == \"<root>\" ed. #load 'w.csv'.");
    folder.write(
        "w.csv",
        "word,class,root\nwalk,Verb,walk\nlook up,Verb,look\n",
    );
    folder.write("goals.dtr", folder.run(&["dump", "t.dtr"]).output());
    (folder.run(&["check", "t.dtr", "goals.dtr"])).prints(0, "2 goals: 2 passed, 0 failed\n");
    folder.write("goals.dtr", "talk:<past> = talk ed.");
    (folder.run(&["check", "t.dtr", "goals.dtr"])).refuses("`talk` is not a node");
}

#[test]
fn a_file_is_found_however_its_accents_are_coded() {
    for load in [
        "öl/wörter.dtr",
        "öl/wörter",
        "öl/wö*.dtr",
        "o\u{308}l/wo\u{308}rter.dtr",
    ] {
        for name in ["öl/wörter.dtr", "o\u{308}l/wo\u{308}rter.dtr"] {
            let folder = Folder::with(name, "A: <> == a.");
            folder.write("t.dtr", format!("#load '{load}'."));
            folder
                .run(&["query", "t.dtr", "A:<>"])
                .prints(0, "A:<> = a.\n");
        }
    }
}
