//! Published tables, of which every twentieth word is new.

use std::collections::BTreeSet;
use std::path::PathBuf;

use datr_workbench::import::Gaps;
use datr_workbench::update::Change;

use super::support::{Row, by_cell, compile, forms, import, update, warnings};

/// With `--nocapture`, this prints the figures of docs/tables.md.
fn new_words_need_few_sentences(name: &str) {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap());
    let text = std::fs::read_to_string(folder.join(format!("tables/{name}.tsv"))).unwrap();
    let fields = text
        .lines()
        .map(|line| Vec::from_iter(line.split('\t').map(str::trim)));
    let rows = Vec::<Row>::from_iter(fields.filter_map(|it| it.try_into().ok()));
    let lemmas = BTreeSet::from_iter(rows.iter().map(|it| it[0]));
    let new = BTreeSet::from_iter(lemmas.into_iter().step_by(20));
    let source = import(&Vec::from_iter(
        rows.iter().copied().filter(|it| !new.contains(it[0])),
    ));

    let done = update(&compile(&source), &rows, Gaps::Defective);
    let text = done.files[0].text();
    let theory = compile(&text);
    assert!(
        forms(&theory) == by_cell(&rows),
        "the theory does not give the table"
    );
    assert_eq!(warnings(&theory), [""; 0]);
    let words = Vec::from_iter(done.changes.iter().filter_map(|it| match it {
        Change::Word(word) => Some(word),
        _ => None,
    }));
    let sentences = text.matches("==").count() - source.matches("==").count();
    let regular = words.iter().filter(|it| it.exceptions == 0).count();
    let each = sentences as f64 / words.len() as f64;
    println!(
        "{name}: {} new words, {regular} without exceptions, {each:.2} sentences each",
        words.len()
    );
    assert!(words.len() >= new.len() && each <= 8.0, "{each}");
}

macro_rules! tables {
    ($($test:ident: $name:literal,)*) => {$(
        #[test]
        #[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
        fn $test() {
            new_words_need_few_sentences($name);
        }
    )*};
}

tables! {
    icelandic: "isl",
    bulgarian: "bul",
    hebrew: "heb",
    estonian: "est",
    german_nouns: "deu-nouns-train",
    german_verbs: "deu-verbs-train",
}
