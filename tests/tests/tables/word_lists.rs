//! `#load 'words.csv'.`

use datr_compiler::Compiler;
use datr_tests::command::{Folder, Run};
use datr_tests::expect::Expect;
use datr_workbench::editor::{Position, Workspace};

use super::support::{sheet, workbook, xlsx};

const RULES: &str = r#"Verb: <mor past> == "<mor root>" ed. #hide Verb. #show <mor past>."#;
const WORDS: &str = "word,class,mor root,<mor past>\nWalk,Verb,walk,\nGo,Verb,go,went\n";
const DUMP: &str = "Walk\tmor past\twalk ed\nGo\tmor past\twent\n";

/// A folder whose `t.dtr` loads this file.
fn loading(name: &str, contents: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::with(name, contents);
    folder.write("t.dtr", format!("{RULES}\n#load '{name}'.\n"));
    folder
}

fn dump(folder: &Folder) -> Run {
    folder.run(&["dump", "t.dtr", "--format", "tsv"])
}

#[test]
fn a_row_is_a_node_and_an_empty_cell_inherits() {
    let tabs = format!(
        "Verbs\n\n{}",
        WORDS.replace(',', "\t").replace("class", "<>")
    );
    for (name, contents) in [
        ("w.csv", WORDS.into()),
        (
            "w.CSV",
            WORDS.replace(',', " ; ").replace("class", "Class").into(),
        ),
        ("w.csv", WORDS.replace("word", "").into()),
        ("w.tsv", tabs.into()),
        (
            "w.xlsx",
            xlsx(
                &WORDS.replace(',', "|").replace("<mor past>", "mor;past"),
                &[],
            ),
        ),
    ] {
        dump(&loading(name, contents)).prints(0, DUMP);
    }
}

#[test]
fn every_sheet_of_words_is_loaded() {
    let book = workbook(&[
        ("About", sheet("Author|me\nYear|now", &[])),
        ("Weak", sheet("word|class|mor root\nWalk|Verb|walk", &[])),
        ("Strong", sheet("word|class|mor past\nGo|Verb|went", &[])),
    ]);
    let run = dump(&loading("w.xlsx", book));
    run.says(0, "`w.xlsx[About]`: this sheet has no column `class`");
    assert_eq!(run.stdout, DUMP);
}

#[test]
fn cell_text_stays_text_in_every_dialect() {
    let cells = [
        "Verb",
        "$x",
        "<mor root>",
        "l'eau",
        "a b.",
        "% datrc: variants x",
        "#eof",
        "(a)",
        "\\",
    ];
    let rows: String = cells
        .iter()
        .map(|cell| format!("{cell}2,{cell}\n"))
        .collect();
    let folder = loading("w.csv", format!("word,mor past\n{rows}"));
    for dialect in datr_compiler::Dialect::ALL {
        let compiled = Compiler::new()
            .dialect(*dialect)
            .compile_files([folder.path().join("t.dtr")])
            .unwrap();
        assert_eq!(compiled.warnings(), []);
        assert_eq!(compiled.lexicon().variant_separator(), None);
        let mut evaluator = compiled.lexicon().evaluator();
        for cell in cells {
            let value = evaluator.query_path(&format!("{cell}2"), ["mor", "past"]);
            assert_eq!(value.unwrap().unwrap().to_vec(), [cell]);
        }
    }
}

#[test]
fn messages_and_explanations_point_at_the_row() {
    let faulty = format!("{WORDS}Run,Vreb,run,\n");
    let book = xlsx(
        &faulty.replace(',', "|").replace("<mor past>", "mor past"),
        &[],
    );
    for (name, contents, place) in [
        ("w.csv", faulty.into(), "w.csv:4:5"),
        ("w.xlsx", book, "w.xlsx:4:7"),
    ] {
        let folder = loading(name, contents);
        let run = dump(&folder);
        run.says(0, place);
        run.says(0, "did you mean `Verb`?");
        let explained = folder.run(&["explain", "t.dtr", "Go:<mor past>"]).stdout;
        assert!(
            explained.contains("<mor past> == went") && explained.contains(&format!("{name}:3")),
            "{explained}"
        );
        let unused = folder.run(&["check", "t.dtr", "--coverage"]).stdout;
        assert!(
            unused.contains(&format!("{name}:3: unused: Go:<mor root> == go")),
            "{unused}"
        );
    }
    let twice = dump(&loading("w.csv", format!("{WORDS}Go,Verb,go,goed\n")));
    twice.refuses("`Go:<mor past>` is defined twice");
    twice.refuses("w.csv:4:12");
}

#[test]
fn a_list_that_cannot_be_read_is_refused_at_its_row() {
    for (contents, reason) in [
        (
            format!("{WORDS},Verb,run\n"),
            "row 4, column 1: this row names no node",
        ),
        (
            format!("{WORDS}Run,Verb,run,ran,x\n"),
            "row 4, column 5: `x` is in a column with no heading",
        ),
        (
            "Walk,Verb,walk\nTalk,Verb,talk\n".into(),
            "row 1: this row seems to be a word",
        ),
        (
            "word,class,<>\nA,B,C\n".into(),
            "row 1, column 3: `<>` heads the same path",
        ),
        (
            "class,word\nB,A\n".into(),
            "row 1, column 1: the first column must name the nodes",
        ),
    ] {
        let run = dump(&loading("w.csv", contents));
        run.refuses(reason);
        run.refuses("--> w.csv:");
    }
    let long_paths = format!("word,{}\n{}", "a ".repeat(16_000), "A,b\n".repeat(9_000));
    dump(&loading("w.csv", long_paths)).refuses("past the size limit");
    dump(&loading("w.xlsx", b"PK\x03\x04xl/")).refuses("this workbook cannot be read");
}

#[test]
fn a_list_with_no_words_draws_a_warning() {
    for contents in ["", "word,class\n"] {
        dump(&loading("w.csv", contents)).says(0, "`w.csv`: this table lists no words");
    }
}

#[test]
fn datr_stays_datr_whatever_its_file_is_called() {
    let source =
        "% word,class\nWalk: <> == Verb <mor root> == walk.\nGo: <mor past> == went. #eof. a,b";
    for name in ["w.csv", "w.tsv", "w.xlsx"] {
        dump(&loading(name, source)).prints(0, DUMP);
    }
}

#[test]
fn a_list_is_a_loaded_file_like_any_other() {
    let folder = loading("w.csv", WORDS);
    let theory = [folder.path().join("t.dtr")];
    let refused = Compiler::new()
        .allow_load(false)
        .compile_files(&theory)
        .unwrap_err();
    assert_eq!(refused.files(), theory);
    let compiled = Compiler::new().compile_files(&theory).unwrap();
    assert_eq!(compiled.files()[1], folder.path().join("w.csv"));
    folder
        .run(&["t.dtr", "-o", "w.csv"])
        .refuses("one of the source files");
    folder.write("w.csv", b"word,mor past\nA,\xe8\n");
    folder
        .run(&["query", "t.dtr", "A:<mor past>", "--encoding", "latin2"])
        .prints(0, "A:<mor past> = č.\n");
}

#[test]
fn an_editor_is_told_of_a_workbook_where_it_is_loaded_and_never_edits_it() {
    let rows = "word|class|mor root\nRun|Vreb|run\nWalk|Verb|walk";
    let two_sheets = workbook(&[
        ("A", sheet(rows, &[])),
        ("B", sheet("word|class\nGo|Walk", &[])),
    ]);
    for (book, note) in [
        (xlsx(rows, &[]), "w.xlsx`, row 2"),
        (two_sheets, "w.xlsx[A]`, row 2"),
    ] {
        let mut workspace =
            Workspace::new(Compiler::new().file("w.xlsx", book), Default::default());
        workspace.set_text("t.dtr", format!("{RULES}\n#load w.xlsx."));
        workspace.check();
        let problem = &workspace.problems("t.dtr").unwrap()[0];
        assert_eq!(problem.place.range.start, Position { line: 1, column: 6 });
        assert!(
            problem.note.contains(note) && problem.fixes.is_empty(),
            "{problem:?}"
        );
        let refusal = workspace
            .rename("t.dtr", Position::default(), "V")
            .unwrap_err();
        assert_eq!(
            refusal.to_string(),
            "`Verb` is in the workbook w.xlsx, which datrc cannot edit"
        );
    }
}
