//! Published tables, through the commands.

use std::collections::BTreeSet;
use std::path::PathBuf;

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use unicode_normalization::UnicodeNormalization;

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn a_published_table_comes_back_and_its_theory_passes_the_check_against_it() {
    // It has repeated rows, stray spaces and forms of several words.
    let table = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap()).join("tables/est.tsv");
    let text: String = std::fs::read_to_string(table).unwrap().nfc().collect();
    let folder = Folder::with("t.tsv", &text);
    folder
        .run(&["import", "t.tsv", "-o", "t.dtr"])
        .says(0, "38,185 forms");
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    let trimmed = text.replace(" \t", "\t");
    let rows = trimmed.lines().filter(|row| !row.is_empty());
    assert!(BTreeSet::from_iter(dump.lines()) == BTreeSet::from_iter(rows));
    let check = folder.run(&["check", "t.dtr", "--against", "t.tsv"]);
    check.prints(0, "38,215 forms: 38,215 right, 0 wrong, 0 missing\n");
}
