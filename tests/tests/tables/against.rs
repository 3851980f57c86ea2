//! `datrc check --against`

use datr_tests::command::{Folder, Run};
use datr_tests::expect::Expect;

const NOUNS: &str = r#"
Noun: <mor sg> == "<root>" <mor pl> == "<root>" s.
Cactus: <> == Noun <root> == cactus <mor pl> == cact i | cactus es <gender> == n.
Die1: <> == Noun <root> == die.
Die2: <> == Noun <root> == die <mor pl> == dice.
Café: <> == Noun <root> == cafe '́'.
#hide Noun. #show <mor sg> <mor pl> <gender>.
"#;
const COMMENTS: &str = "% datrc: lemma <root>\n% datrc: strip <mor>\n% datrc: variants |\n";

fn check(source: &str, table: &str, options: &[&str]) -> Run {
    let folder = Folder::with("t.dtr", source);
    folder.write("t.csv", table);
    folder.run(&[&["check", "t.dtr", "--against", "t.csv"], options].concat())
}

#[test]
fn any_variant_of_any_homograph_is_right_in_source_and_compiled() {
    let folder = Folder::with("t.dtr", format!("{COMMENTS}{NOUNS}"));
    folder.write(
        "a.csv",
        "lemma,pl,gender\ncactus,cacti,n\ncactus,cactuses\ncafé,cafés\n",
    );
    folder.write("b.tsv", "die\tdice\tpl\ndie\tdies\tpl\n");
    folder.run(&["t.dtr"]).output();
    for lexicon in ["t.dtr", "t.dbc"] {
        let run = folder.run(&["check", lexicon, "--against", "a.csv", "--against", "b.tsv"]);
        run.prints(0, "6 forms: 6 right, 0 wrong, 0 missing\n");
    }
}

#[test]
fn wrong_and_missing_forms_are_listed_with_their_rows() {
    let table = "lemma,pl,du\ncactus,cactus,cacto\n\ndie,dyes\nox,oxen\ncafé,cafés\n";
    check(&format!("{COMMENTS}{NOUNS}"), table, &[]).prints(
        1,
        "\
t.csv:2: wrong form: cactus pl
    attested: cactus
    lexicon:  cacti or cactuses, from Cactus:<mor pl>
t.csv:2: missing form: cactus du
    attested: cacto
    lexicon:  Cactus:<mor du> is undefined
t.csv:4: wrong form: die pl
    attested: dyes
    lexicon:  dies, from Die1:<mor pl>
    lexicon:  dice, from Die2:<mor pl>
t.csv:5: missing form: ox pl
    attested: oxen
    lexicon:  no word has this lemma
5 forms: 1 right, 2 wrong, 2 missing
",
    );
}

#[test]
fn options_stand_in_for_the_comments_and_their_lack_is_pointed_out() {
    let table = "lemma,pl\ndie,dice\n";
    check(NOUNS, table, &[]).says(1, "--lemma");
    check(NOUNS, table, &["--lemma", "<root>"]).says(1, "--strip");
    let right = "1 form: 1 right, 0 wrong, 0 missing\n";
    check(NOUNS, table, &["--lemma", "<root>", "--strip", "<mor>"]).prints(0, right);
    check(
        NOUNS,
        "mor pl,dice,Die2",
        &["--columns", "features,form,lemma"],
    )
    .prints(0, right);
    let commented = format!("{COMMENTS}{NOUNS}");
    check(
        &commented,
        "lemma,mor sg\ndice,die\n",
        &["--lemma", "<mor pl>", "--strip", "<>"],
    )
    .prints(0, right);
    check(NOUNS, table, &["--lemma", "root"]).refuses("angle brackets");
    check(NOUNS, table, &["--coverage"]).refuses("cannot be used with");
    Folder::with("t.dtr", NOUNS)
        .run(&["check", "t.dtr", "--lemma", "<root>"])
        .refuses("--against");
}

#[test]
fn the_table_may_have_an_encoding_of_its_own() {
    let folder = Folder::with("t.dtr", "A: <pl> == č.");
    folder.write("t.csv", b"lemma,pl\nA,\xe8\n");
    let run = folder.run(&[
        "check",
        "t.dtr",
        "--against",
        "t.csv",
        "--input-encoding",
        "latin2",
    ]);
    run.prints(0, "1 form: 1 right, 0 wrong, 0 missing\n");
}

#[test]
fn a_query_that_fails_or_a_row_that_cannot_be_read_is_an_error() {
    let source = "A: <sg> == a <pl> == <pl>.";
    let run = check(source, "lemma,sg,pl\nA,a,b\n", &[]);
    run.says(2, "`t.csv`, row 2, column 3: ");
    assert_eq!(
        run.stdout,
        "2 forms: 1 right, 0 wrong, 0 missing, 1 failed\n"
    );
    check(
        source,
        &format!("lemma,pl\n{}", "A,b\n".repeat(500)),
        &["--columns", "lemma"],
    )
    .says(2, "stopped after");
    let run = check(source, "lemma,sg\nA,b\n,c\n", &[]);
    run.says(2, "row 3, column 1: this row has no lemma");
    assert!(
        run.stdout.starts_with("t.csv:2: wrong form") && !run.stdout.contains("right"),
        "{run:?}"
    );
}
