//! What an update does to files, and what it leaves alone.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_workbench::Loader;
use datr_workbench::datr_compiler::Compiler;
use datr_workbench::import::Gaps;

use super::support::{NOUNS, assert_refused, read, update, update_in};

const TABLE: &str = "lemma,sg,pl\nox,ox,öxen\ncafé,café,cafés\n";

fn updated(theory: &str) -> String {
    theory.replace("oxen", "öxen") + "\nCafé: <> == Noun  <root> == café.\n"
}

#[test]
fn a_dry_run_prints_the_diff_and_writes_nothing() {
    let folder = Folder::with("t.dtr", NOUNS);
    folder.write("t.csv", TABLE);
    let run = folder.run(&["import", "t.csv", "--into", "t.dtr", "--dry-run"]);
    let expected = "--- t.dtr\n+++ t.dtr\n@@ -8,3 +8,5 @@\n \n Cat: <> == Noun  <root> == cat.\n\
        -Ox:  <> == Noun  <root> == ox  <pl> == oxen.\n+Ox:  <> == Noun  <root> == ox  <pl> == öxen.\n\
        +\n+Café: <> == Noun  <root> == café.\n";
    assert_eq!(run.stdout, expected);
    run.says(0, "1 word added, 1 form changed; nothing was written");
    assert_eq!(read(&folder, "t.dtr"), NOUNS);
    let printed = update_in(&folder, "t.dtr", &[]);
    assert_eq!(
        printed,
        "added café as Café, in class Noun\nchanged Ox:<pl> from oxen to öxen\n"
    );
}

#[test]
fn line_ends_marks_and_encodings_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}\x1a").into(),
        |text| text.replace("Noun.\n\n", "Noun.\r\n\r\n").into(),
        |text| {
            format!("\u{feff}{}", text.replace('\n', "\r\n"))
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.chars().map(|it| it as u8).collect(),
    ];
    let theory = format!("% Für später\n{NOUNS}");
    for (number, encode) in encodings.iter().enumerate() {
        let folder = Folder::with("t.dtr", encode(&theory));
        folder.write("t.csv", TABLE);
        folder
            .run(&["import", "t.csv", "--into", "t.dtr"])
            .says(0, "updated `t.dtr`");
        let bytes = std::fs::read(folder.path().join("t.dtr")).unwrap();
        assert_eq!(bytes, encode(&updated(&theory)), "{number}");
    }
}

#[test]
fn a_letter_that_the_encoding_lacks_is_refused() {
    let folder = Folder::with("t.dtr", [b"% \xe6\n", NOUNS.as_bytes()].concat());
    folder.write("t.csv", "lemma,pl\nжук,жукs\n");
    assert_refused(&folder, "t.dtr", &[], "windows-1252, has no `Ж`");
    let arguments = [
        "import",
        "t.csv",
        "--into",
        "t.dtr",
        "--theory-encoding",
        "windows-1251",
    ];
    folder.run(&arguments).says(0, "1 word added");
    let bytes = std::fs::read(folder.path().join("t.dtr")).unwrap();
    assert!(bytes.ends_with(b"\xc6\xf3\xea: <> == Noun  <root> == \xe6\xf3\xea.\n"));
}

#[test]
fn new_entries_stand_before_eof_and_after_an_unended_line() {
    let entry = "Café: <> == Noun  <root> == café.\n";
    for (tail, expected) in [
        ("% the end", format!("% the end\n\n{entry}")),
        ("#eof.\nnotes", format!("\n{entry}#eof.\nnotes")),
    ] {
        let folder = Folder::with("t.dtr", format!("{NOUNS}{tail}"));
        folder.write("t.csv", "lemma,pl\ncafé,cafés\n");
        update_in(&folder, "t.dtr", &[]);
        assert_eq!(read(&folder, "t.dtr"), format!("{NOUNS}{expected}"));
    }
}

#[test]
fn a_word_is_changed_in_the_file_that_has_it() {
    let main = "#load 'sub/nouns.dtr' 'words.csv'.\n";
    let folder = Folder::with("t.dtr", main);
    folder.write("sub/nouns.dtr", NOUNS);
    let list =
        "word,class,root,pl\r\nDog,Noun,dog,\r\nMan,Noun,man,\"men\"\r\nfoot,Noun,foot,feet\r\n";
    folder.write("words.csv", list);
    folder.write(
        "t.csv",
        format!("{TABLE}dog,dog,doggies\nman,man,mans\nfoot,foot,-\n"),
    );
    update_in(&folder, "t.dtr", &[]);
    assert_eq!(
        read(&folder, "sub/nouns.dtr"),
        NOUNS.replace("oxen", "öxen")
    );
    assert_eq!(
        read(&folder, "words.csv"),
        list.replace("\"men\"", "mans").replace("feet", "")
    );
    let added = "\nCafé: <> == Noun  <root> == café.\n\nDog: <pl> == doggies.\n#node foot .\nfoot: <pl> == UNDEF.\n";
    assert_eq!(read(&folder, "t.dtr"), format!("{main}{added}"));
}

#[test]
fn files_in_memory_are_updated_as_data() {
    let compiler = Compiler::new()
        .file("/none/t.dtr", "#load nouns.")
        .file("/none/nouns.dtr", NOUNS);
    let theory = Loader::new(compiler)
        .compile_files(["/none/t.dtr"])
        .unwrap();
    let update = update(
        &theory,
        &[["ox", "oxes", "pl"], ["ox", "ox", "sg"]],
        Gaps::Defective,
    );
    let [file] = &update.files[..] else {
        panic!("{update:?}");
    };
    let edit = (
        &file.old_text[file.edits[0].range.clone()],
        &*file.edits[0].text,
    );
    assert_eq!((&*file.name, edit), ("/none/nouns.dtr", ("oxen", "oxes")));
    assert_eq!(file.bytes, NOUNS.replace("oxen", "oxes").as_bytes());
}

#[test]
fn a_file_that_has_changed_meanwhile_is_not_replaced() {
    let folder = Folder::with("t.dtr", NOUNS);
    let theory = Loader::default().open(folder.path().join("t.dtr")).unwrap();
    let update = update(
        &theory,
        &[["ox", "oxes", "pl"], ["ox", "ox", "sg"]],
        Gaps::Defective,
    );
    folder.write("t.dtr", "A: <> == b.");
    assert!(
        update
            .save()
            .unwrap_err()
            .to_string()
            .ends_with("has changed since it was read")
    );
    assert_eq!(read(&folder, "t.dtr"), "A: <> == b.");
}

#[test]
fn after_an_error_the_theory_is_as_it_was() {
    let folder = Folder::with("t.dtr", NOUNS);
    folder.write("t.csv", TABLE);
    let unknown = |file| ["--gaps", "unknown", "--predicted", file, "--force"];
    assert_refused(
        &folder,
        "t.dtr",
        &unknown("t.dtr"),
        "is a file of the theory",
    );
    assert_refused(
        &folder,
        "t.dtr",
        &unknown("no/p.csv"),
        "cannot write `no/p.csv`",
    );
    assert_refused(&folder, "t.dtr", &["-o", "new.dtr"], "cannot be used with");
    folder.run(&["t.dtr", "-o", "t.dbc"]).output();
    assert_refused(
        &folder,
        "t.dbc",
        &[],
        "a compiled lexicon cannot be brought up to date",
    );
    folder.write("bad.dtr", "Cat: <> == ");
    assert_refused(&folder, "bad.dtr", &[], "bad.dtr:1");
    folder.write(
        "t.katr",
        "Cat: <root> = cat  <pl> = cats .\n#sandhi x => y .\n",
    );
    folder.write("t.csv", "lemma,pl\ncat,catx\n");
    assert_refused(&folder, "t.katr", &[], "`Cat:<pl>` cannot be given `catx`");
    folder.write("t.csv", "lemma,pl\ncat,cat.\n");
    assert_refused(&folder, "t.katr", &[], "row 2: `cat.` holds `.`");
    folder.write("t.csv", format!("{TABLE},dog,dogs\n"));
    assert_refused(&folder, "t.dtr", &[], "row 4");
    let missing = folder.run(&["import", "t.csv", "--into", "none.dtr"]);
    missing.refuses("there is no file `none.dtr`");
}
