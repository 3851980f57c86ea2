//! An imported theory takes edits as the manual says, and those of earlier releases still work.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

use super::style::german;
use super::support::{import, row};

/// The theory of many regular nouns and a few others, with each `(old, new)` replaced.
fn edited(edits: &[(&str, &str)]) -> Folder {
    let mut rows = german();
    let model = Vec::from_iter(rows.iter().filter(|row| row[0] == "Blume").cloned());
    for lemma in (0..300).map(|number| format!("Tür{number}e")) {
        let form = |form: &str| form.replace("Blume", &lemma);
        rows.extend(model.iter().map(|it| row(&lemma, &form(&it[1]), &it[2])));
    }
    let mut source = import(&rows).source;
    for (old, new) in edits {
        assert!(source.contains(old), "no `{old}` in\n{source}");
        source = source.replacen(old, new, 1);
    }
    Folder::with("t.dtr", source)
}

fn values(folder: &Folder, queries: &[&str]) -> Vec<String> {
    let run = folder.run(
        &[
            &["query", "t.dtr", "--format", "tsv", "--join", ""],
            queries,
        ]
        .concat(),
    );
    let values = run
        .stdout
        .lines()
        .filter_map(|line| line.rsplit('\t').next());
    values.map(str::to_owned).collect()
}

#[test]
fn a_word_inherits_what_is_added_to_its_class() {
    let folder = edited(&[("\nNoun:\n", "\nNoun:\n    <gender> == f\n")]);
    assert_eq!(
        values(&folder, &["Tür7e:<gender>", "Obst:<gender>"]),
        ["f", "f"]
    );
}

#[test]
fn referrals_follow_an_exception() {
    let folder = edited(&[
        ("\nTür7e: ", "\nTür7e: <N NOM PL> == doors  "),
        ("\nObst: ", "\nObst: <N NOM SG> == fruit  "),
    ]);
    let queries = ["Tür7e:<N ACC PL>", "Obst:<N ACC SG>", "Obst:<N ACC PL>"];
    assert_eq!(values(&folder, &queries), ["doors", "fruit", "+?"]);
}

#[test]
fn an_entry_may_still_put_its_stem_before_its_class() {
    let source = r#"% datrc: dialect keller
        % datrc: lemma <lemma>
        #show <sg> <pl>.  #hide Noun.
        Noun: <stem> ==  <lemma> == "<sg>"  <sg> == "<stem>"  <pl> == "<stem>" en.
        Tür: <> == 'Tür' "Noun".
        Uhr: <> == 'Uhr' "Noun"."#;
    let folder = Folder::with("t.dtr", source);
    let check = folder.run(&["check", "t.dtr", "--deny-warnings"]);
    assert_eq!((check.status, &*check.stderr), (Some(0), ""));
    let guess = folder.run(&["guess", "t.dtr", "Zeit", "--format", "unimorph"]);
    guess.prints(0, "Zeit\tZeit\tsg\nZeit\tZeiten\tpl\n");
}
