//! `#showif` holds for everything that lists the shown queries.

use datr_machine::format::container::{Section, with_section};
use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_vm::{Lexicon, LoadError};

use super::assert_mentions;

const NODES: &str = "Cup: <kind> == thing  <size> == small.  Run: <kind> == deed  <size> == long.";

fn folder() -> Folder {
    Folder::with("a.dtr", format!("#showif <kind> = thing: <size>. {NODES}"))
}

fn compiled(folder: &Folder) -> Lexicon {
    assert_eq!(folder.run(&["a.dtr", "--index"]).status, Some(0));
    Lexicon::open(folder.path().join("a.dbc")).unwrap()
}

#[test]
fn a_dump_heeds_it_unless_paths_are_given() {
    let folder = folder();
    folder
        .run(&["dump", "a.dtr"])
        .prints(0, "Cup:<size> = small.\n");
    let both = "Cup:<size> = small.\nRun:<size> = long.\n";
    folder
        .run(&["dump", "a.dtr", "--path", "<size>"])
        .prints(0, both);
    assert_eq!(
        folder.run(&["check", "a.dtr", "--deny-warnings"]).status,
        Some(0)
    );
}

#[test]
fn theorems_and_analysis_heed_it() {
    let folder = folder();
    let mut evaluator = compiled(&folder).evaluator();
    assert!(
        evaluator
            .theorems()
            .map(|theorem| theorem.unwrap().node)
            .eq(["Cup"])
    );
    assert_eq!(evaluator.analyze("small").unwrap().len(), 1);
    assert_eq!(evaluator.analyze("long").unwrap(), []);
    let without_index = folder.run_with_input(&["analyze", "a.dtr"], "small\nlong\n");
    assert_mentions(&without_index.stdout, "small\tCup:<size>");
    assert_mentions(&without_index.stdout, "long\t+?");
}

#[test]
fn a_table_heeds_it() {
    let table = folder().run(&["table", "a.dtr", "Cup", "Run"]).stdout;
    assert!(
        table.contains("small") && !table.contains("long"),
        "{table}"
    );
}

#[test]
fn a_diff_heeds_the_conditions_of_each_side() {
    let folder = folder();
    folder.write(
        "b.dtr",
        format!("#showif <kind> = deed: <other> <size>. {NODES}"),
    );
    let changes = folder.run(&["diff", "a.dtr", "b.dtr"]).stdout;
    assert_eq!(changes, "- Cup:<size> = small.\n+ Run:<size> = long.\n");
}

#[test]
fn a_condition_that_fails_is_reported() {
    let folder = Folder::with(
        "a.dtr",
        format!("#showif <kind> = thing: <size>. Loop: <> == <>. {NODES}"),
    );
    let run = folder.run(&["dump", "a.dtr"]);
    assert_eq!(run.status, Some(2));
    assert_mentions(&run.stdout, "% Loop:<kind> failed: endless cycle");
    assert_mentions(&run.stdout, "Cup:<size> = small.");
}

#[test]
fn loading_verifies_the_conditions() {
    let lexicon = compiled(&folder());
    let with_list = |list: &[u32]| {
        let words = [&[1, 0, list.len() as u32], list].concat();
        let bytes = &Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
        let section = Section {
            tag: *b"SHIF",
            required: true,
            bytes,
        };
        Lexicon::from_bytes(with_section(lexicon.as_bytes(), section).unwrap())
    };
    assert!(with_list(&[0, 1, 1, 0, 0]).is_ok());
    for list in [
        &[0, 1][..],
        &[0, 2, 0],
        &[1, 0, 0],
        &[0, 1, 2, 0],
        &[0, 1, 0, 9999],
    ] {
        assert!(
            matches!(with_list(list), Err(LoadError::Damaged { .. })),
            "{list:?}"
        );
    }
}
