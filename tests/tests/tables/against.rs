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

#[test]
fn a_gap_is_wrong_where_the_lexicon_has_a_form() {
    let source = "Rain: <1sg> == rain <3sg> == rain s <imp> == '—'.";
    check(
        source,
        "lemma,1sg,2sg,3sg,imp\nRain,#DEF#,-,rains,—\nSnow,-\n",
        &[],
    )
    .prints(
        1,
        "\
t.csv:2: wrong form: Rain 1sg
    attested: no form
    lexicon:  rain, from Rain:<1sg>
2 forms: 1 right, 1 wrong, 0 missing
",
    );
}

#[test]
fn a_fact_is_passed_over_unless_the_lexicon_has_another_value() {
    let source = r#"Noun: <> == "<root>" <pl> == "<root>" s.
        Cat: <> == Noun <root> == cat <gloss> == small pet.
        Dog: <> == Noun <root> == dog <gloss> == hound."#;
    let table = "lemma,form,features,gloss,source\nCat,cats,pl,small pet,x\nDog,dogs,pl,pet,x\nDog,dog,sg,pet,x\n";
    check(source, table, &[]).prints(
        1,
        "\
t.csv:3: wrong fact: Dog gloss
    attested: pet
    lexicon:  hound, from Dog:<gloss>
3 forms: 3 right, 0 wrong, 0 missing; 1 wrong fact
",
    );
    check(source, table, &["--skip", "gloss"]).prints(0, "3 forms: 3 right, 0 wrong, 0 missing\n");
}

#[test]
fn homonyms_are_told_apart_by_their_ids_or_their_facts() {
    let source = |path| {
        format!(
            "% datrc: lemma <sg>\nA: <sg> == bank <pl> == bänke <{path}> == a.\nB: <sg> == bank <pl> == banken <{path}> == b."
        )
    };
    for (path, options) in [("id", &[][..]), ("gloss", &["--id", "gloss"])] {
        let table = |rows| format!("{path},lemma,pl\n{rows}");
        check(
            &source(path),
            &table("a,bank,bänke\nb,bank,banken\n"),
            options,
        )
        .prints(0, "2 forms: 2 right, 0 wrong, 0 missing\n");
        let run = check(&source(path), &table("a,bank,banken\n"), options);
        let expected = "t.csv:2: wrong form: bank (a) pl\n    attested: banken\n    lexicon:  bänke, from A:<pl>\n";
        assert!(run.stdout.starts_with(expected), "{run:?}");
    }
}

#[test]
fn a_cell_is_found_however_its_features_are_written() {
    let source = "#show <'V' 'PRS' 3 'SG'> <'acc.sg'> <'V' 1 'SG' 3 'PL'> <a b>.
        Go: <> == go <'V' 'PRS' 3 'SG'> == goes <'acc.sg'> == gom <'V' 1 'SG' 3 'PL'> == gon <a b> == gob.";
    for (row, status) in [
        ("goes,V;3;SG;PRS", 0),
        ("go,V;3;SG;PRS", 1),
        ("gom,acc.sg", 0),
        // Order matters to these.
        ("gon,V;3;SG;1;PL", 1),
        ("gob,b;a", 1),
    ] {
        let run = check(source, &format!("lemma,form,features\nGo,{row}\n"), &[]);
        assert_eq!(run.status, Some(status), "{run:?}");
    }
}

#[test]
fn thousands_of_variants_or_homonyms_are_checked() {
    let each = |write: fn(usize) -> String| String::from_iter((0..5_000).map(write));
    let variants = format!(
        "% datrc: variants |\nW: <pl> == {} w.",
        each(|it| format!("w{it} | "))
    );
    let nodes = each(|it| format!("W{it}: <lemma> == 'W' <id> == {it} <pl> == w{it}.\n"));
    let nodes = format!("% datrc: lemma <lemma>\n{nodes}");
    let table = format!("id,lemma,pl\n{}", each(|it| format!("{it},W,w{it}\n")));
    for (source, options) in [
        (&variants, &["--skip", "id"][..]),
        (&nodes, &["--skip", "id"]),
        (&nodes, &[]),
    ] {
        check(source, &table, options).prints(0, "5,000 forms: 5,000 right, 0 wrong, 0 missing\n");
    }
}
