//! Every table that datrc writes reads back as itself.

use std::collections::BTreeSet;

use datr_tests::command::{Folder, Run};
use datr_tests::expect::Expect;

use super::support::fault;

const NOUNS: &str = r#"
% datrc: lemma <root>
% datrc: strip <mor>
% datrc: variants |
Noun: <mor sg> == "<root>" <mor pl> == "<root>" s.
Cactus: <> == Noun <root> == cactus <mor pl> == cact i | cactus es.
Die1: <> == Noun <root> == die.
Die2: <> == Noun <root> == die <mor pl> == dice.
Suffix: <> == Noun <root> == '-er' <mor sg> == '+?'.
Quote: <> == Noun <root> == '"a,b\\'.
#hide Noun. #show <mor sg> <mor pl>.
"#;

fn lines(text: &str) -> BTreeSet<&str> {
    text.lines().collect()
}

#[track_caller]
fn passes(run: Run) {
    assert!(
        run.status == Some(0) && run.stdout.ends_with(" right, 0 wrong, 0 missing\n"),
        "{run:?}"
    );
}

#[test]
fn a_dump_passes_the_check_and_imports_as_itself() {
    let folder = Folder::with("t.dtr", NOUNS);
    for format in ["csv", "tsv", "unimorph"] {
        // The playground's Spreadsheet is CSV with nothing between the atoms.
        for join in [&[][..], &["--join", ""], &["--join", "-"]] {
            let dump = |lexicon| {
                folder
                    .run(&[&["dump", lexicon, "--format", format], join].concat())
                    .output()
            };
            let written = dump("t.dtr");
            folder.write("dump", &written);
            if format != "unimorph" || join.last() != Some(&"-") {
                passes(folder.run(&["check", "t.dtr", "--against", "dump"]));
            }
            folder
                .run(&["import", "dump", "-o", "again.dtr", "--force"])
                .says(0, "imported");
            passes(folder.run(&["check", "again.dtr", "--against", "dump"]));
            let again = folder
                .run(&["dump", "again.dtr", "--format", format, "--join", ""])
                .output();
            assert_eq!(lines(&again), lines(&written), "{format} {join:?}");
        }
    }
}

#[test]
fn the_answers_of_queries_are_checked_as_they_were_asked() {
    let folder = Folder::with("t.dtr", NOUNS);
    folder.write(
        "changed.dtr",
        NOUNS.replace("== dice", "== dice <mor du> == two"),
    );
    folder.write(
        "swapped.dtr",
        NOUNS.replace("Die1", "Die3").replace("Die2", "Die1"),
    );
    for format in ["csv", "tsv"] {
        let queries = ["Die1:<mor pl>", "Die2:<mor du>", "Cactus:<root>"];
        folder.write(
            "answers",
            folder
                .run(&[&["query", "t.dtr", "--format", format], &queries[..]].concat())
                .stdout,
        );
        let check = |lexicon| folder.run(&["check", lexicon, "--against", "answers"]);
        check("t.dtr").prints(0, "2 forms: 2 right, 0 wrong, 0 missing\n");
        assert!(check("changed.dtr").stdout.contains("attested: no form"));
        assert!(
            check("swapped.dtr")
                .stdout
                .contains("dice, from Die1:<mor pl>")
        );
    }
    folder.write("failed", "node,path,value\nA,b,'+! endless cycle\n");
    folder
        .run(&["import", "failed"])
        .refuses("the query had failed");
}

#[test]
fn the_grids_of_table_are_refused() {
    let folder = Folder::with(
        "t.dtr",
        "#show <sg nom> <sg gen> <pl nom> <pl gen>. Ox: <sg> == ox <pl> == oxen.",
    );
    for format in ["text", "markdown", "html", "latex"] {
        folder.write(
            "grid",
            folder.run(&["table", "t.dtr", "--format", format]).output(),
        );
        assert_eq!(folder.run(&["import", "grid"]).status, Some(2), "{format}");
    }
}

#[test]
fn features_come_back_joined_as_the_table_had_them() {
    let layered = fault("layered-features.tsv");
    let mixed = "a\tab\tV.PTCP.PST\na\tac\tprs.1sg\na\tad\tN;x.y\na\tae\t<script>\n";
    for (table, expected) in [
        (
            &fault("paralex-cells.csv")[..],
            "rosa\trosa\tnom.sg\nrosa\trosam\tacc.sg\n",
        ),
        (&layered, str::from_utf8(&layered).unwrap()),
        (mixed.as_bytes(), mixed),
    ] {
        let folder = Folder::with("table", table);
        folder
            .run(&["import", "table", "-o", "t.dtr"])
            .says(0, "imported");
        folder.run(&["t.dtr"]).output();
        assert_eq!(
            lines(
                &folder
                    .run(&["dump", "t.dbc", "--format", "unimorph"])
                    .output()
            ),
            lines(expected)
        );
        passes(folder.run(&["check", "t.dbc", "--against", "table"]));
    }
    let folder = Folder::with("table", fault("paralex-cells.csv"));
    folder
        .run(&["import", "table", "-o", "t.dtr"])
        .says(0, "`rosam` is the `acc;sg` of `rosa`");
    folder
        .run(&[
            "query",
            "t.dtr",
            "Rosa:<acc sg>",
            "--format",
            "tsv",
            "--join",
            "",
        ])
        .prints(0, "Rosa\tacc sg\trosam\n");
    folder
        .run(&["analyze", "t.dtr", "rosam", "--format", "unimorph"])
        .prints(0, "rosa\trosam\tacc.sg\n");
}

#[test]
fn predicted_forms_read_back_with_no_warning() {
    let table = "id,lemma,gloss,sg,pl\n1,-er,=agent,-er,\n2,-er,more,-er,-ers\n,cat,,cat,cats\n,dog,,dog,\n,hen,,hen,hens\n";
    let folder = Folder::with("t.csv", table);
    for name in ["predicted.tsv", "predicted.csv"] {
        let import = [
            "import",
            "t.csv",
            "--gaps",
            "unknown",
            "--force",
            "-o",
            "t.dtr",
            "--predicted",
            name,
        ];
        folder.run(&import).says(0, "predicted 2 forms");
        folder
            .run(&["check", "t.dtr", "--against", name])
            .prints(0, "2 forms: 2 right, 0 wrong, 0 missing\n");
    }
}
