//! `datrc import`

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

use super::support::xlsx;

const NOUNS: &str = "lemma,sg,pl\ncat,cat,cats\ndog,dog,dogs\n";

fn read(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn the_theory_goes_to_standard_output_and_the_summary_does_not() {
    let folder = Folder::with("nouns.csv", NOUNS);
    let run = folder.run(&["import", "nouns.csv"]);
    run.says(0, "imported 4 forms: 2 words, ");
    assert!(run.stdout.contains("% datrc: dialect"), "{run:?}");
    folder
        .run(&["import", "nouns.csv", "-o", "t.dtr"])
        .says(0, "2 words");
    assert_eq!(read(&folder, "t.dtr"), run.stdout);
    assert_eq!(
        folder.run_with_input(&["import", "-"], NOUNS).stdout,
        run.stdout
    );
}

#[test]
fn the_same_rows_give_the_same_theory_from_any_tables() {
    let folder = Folder::with("nouns.csv", NOUNS);
    folder.write(
        "dog.xlsx",
        xlsx("form|lemma|cell\ndogs|dog|pl\ndog|dog|sg", &[]),
    );
    folder.write("cat.txt", "cat\tcat\tsg\ncat\tcats\tpl\ncat\tcats\tpl\n");
    let [whole, parts] = [
        &["import", "nouns.csv"][..],
        &["import", "cat.txt", "dog.xlsx"],
    ]
    .map(|arguments| folder.run(arguments));
    assert_eq!(
        (parts.status, parts.stdout, parts.stderr.lines().last()),
        (Some(0), whole.stdout, whole.stderr.lines().last())
    );
}

#[test]
fn columns_and_encoding_can_be_named() {
    let folder = Folder::with("t.tsv", b"1\t\xea\xee\xf2\tN;PL\t\xea\xee\xf2\xfb\n");
    folder.run(&["import", "t.tsv"]).refuses("--columns");
    let import = [
        "import",
        "t.tsv",
        "--columns",
        "-,lemma,features,form",
        "-o",
        "t.dtr",
        "--encoding",
    ];
    folder
        .run(&[&import[..], &["klingon"]].concat())
        .refuses("no encoding called `klingon`");
    folder
        .run(&[&import[..], &["cp1251"]].concat())
        .says(0, "1 word");
    let answer = folder.run(&[
        "query",
        "t.dtr",
        "Кот:<N PL>",
        "--format",
        "tsv",
        "--join",
        "",
    ]);
    answer.prints(0, "Кот\tN PL\tкоты\n");
}

#[test]
fn only_force_replaces_a_file_and_nothing_replaces_a_table() {
    let folder = Folder::with("nouns.csv", NOUNS);
    folder.write("t.dtr", "mine");
    folder
        .run(&["import", "nouns.csv", "-o", "t.dtr"])
        .refuses("--force");
    assert_eq!(read(&folder, "t.dtr"), "mine");
    folder
        .run(&["import", "nouns.csv", "-o", "./nouns.csv", "--force"])
        .refuses("one of the tables");
    assert_eq!(read(&folder, "nouns.csv"), NOUNS);
    folder
        .run(&["import", "nouns.csv", "-o", "t.dtr", "--force"])
        .says(0, "2 words");
    assert!(read(&folder, "t.dtr").contains("cat"));
}

#[test]
fn a_bad_row_in_any_table_stops_the_import_and_writes_nothing() {
    let folder = Folder::with("nouns.csv", NOUNS);
    folder.write("t.dtr", "mine");
    for (table, reason) in [
        (
            "a\tb\tN;SG\nc\td\n".to_owned(),
            "`bad.tsv`, row 2, column 3: this row has no features",
        ),
        (
            format!("a\tb\t{}", "N;".repeat(300)),
            "`bad.tsv`, row 1, column 2: these features take",
        ),
    ] {
        folder.write("bad.tsv", table);
        folder
            .run(&["import", "nouns.csv", "bad.tsv", "-o", "t.dtr", "--force"])
            .refuses(reason);
        assert_eq!(read(&folder, "t.dtr"), "mine");
    }
    folder
        .run(&["import", "absent.csv"])
        .refuses("`absent.csv`: this file cannot be read");
}

#[test]
fn what_dump_writes_reads_back() {
    let rows = "\"a\ta\\\\b\\tc\tN;SG\n\"a\t\tN;PL\n%b\t'b' <c>\tN;SG\n%b\tb\\nc\"\tN\\\\;P\\;L\n";
    let folder = Folder::with("t.tsv", rows);
    folder
        .run(&["import", "t.tsv", "-o", "t.dtr"])
        .says(0, "4 forms");
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    let sorted = |text| std::collections::BTreeSet::from_iter(str::lines(text));
    assert_eq!(sorted(&dump), sorted(rows));
}
