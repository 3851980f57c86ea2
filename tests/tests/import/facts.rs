//! Glosses and other facts, and words that share a lemma.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

/// Imports a table as `t.dtr`, which must pass its checks, and returns the messages and the source.
fn imported(table: &str, options: &[&str]) -> (Folder, String, String) {
    let folder = Folder::with("t.csv", table);
    let run = folder.run(&[&["import", "t.csv"], options].concat());
    assert_eq!(run.status, Some(0), "{run:?}");
    folder.write("t.dtr", &run.stdout);
    let check = folder.run(&["check", "t.dtr", "--deny-warnings"]);
    assert_eq!(
        (check.status, &*check.stderr),
        (Some(0), ""),
        "{}",
        run.stdout
    );
    let coverage = folder.run(&["check", "t.dtr", "--coverage"]);
    assert!(!coverage.stdout.contains("unused:"), "{coverage:?}");
    (folder, run.stderr, run.stdout)
}

#[test]
fn facts_are_paths_that_are_not_shown_and_leave_the_stem_alone() {
    let table = "lemma,gloss,gender,nom sg,gen sg,nom pl\n\
        hestur,horse,m,hestur,hests,hestar\n\
        hundur,\"dog, hound\",m,hundur,hunds,hundar\n\
        bátur,,m,bátur,báts,bátar\n";
    let (folder, _, source) = imported(table, &[]);
    let entry = "Hestur: <> == Noun  <stem> == hest  <gloss> == horse  <gender> == m.\n";
    assert!(source.contains(entry), "{source}");
    let query = folder.run(&["query", "t.dtr", "Hundur:<gloss>"]);
    query.prints(0, "Hundur:<gloss> = 'dog, hound'.\n");
    assert_eq!(
        folder.run(&["query", "t.dtr", "Bátur:<gloss>"]).status,
        Some(1)
    );
    assert_eq!(folder.run(&["dump", "t.dtr"]).output().lines().count(), 9);
}

#[test]
fn a_fact_keeps_its_name_and_the_theory_s_own_path_gives_way() {
    let (_, _, source) = imported(
        "lemma,stem,sg,pl\nox,OX,ox,oxs\ncat,CAT,cat,cats\n",
        &["--keep", "stem"],
    );
    assert!(
        source.contains("<stem_2> == cat  <stem> == 'CAT'."),
        "{source}"
    );
}

#[test]
fn ids_keep_homonyms_apart() {
    let table = "id,lemma,gloss,sg,pl\n10,Bank,bank,Bank,Banken\n9,Bank,bench,Bank,Bänke\n3,Uhr,clock,Uhr,Uhren\n";
    let (folder, messages, source) = imported(table, &[]);
    assert!(!messages.contains("warning"), "{messages}");
    assert_eq!(source.matches("<id> ").count(), 2, "{source}");
    let queries = ["Bank:<gloss>", "Bank:<pl>", "Bank_2:<id>", "Bank_2:<pl>"];
    let query = folder.run(
        &[
            &["query", "t.dtr", "--format", "tsv", "--join", ""],
            &queries[..],
        ]
        .concat(),
    );
    query.prints(
        0,
        "Bank\tgloss\tbench\nBank\tpl\tBänke\nBank_2\tid\t10\nBank_2\tpl\tBanken\n",
    );
}

#[test]
fn without_ids_both_glosses_are_kept_and_draw_a_warning() {
    let table = "lemma,gloss,form,features\nBank,bank,Banken,pl\nBank,bench,Bänke,pl\n";
    let (_, messages, source) = imported(table, &[]);
    assert!(
        messages.contains("`Bank` has several glosses"),
        "{messages}"
    );
    assert!(source.contains("<gloss> == bank | bench"), "{source}");
}

#[test]
fn a_fact_goes_to_the_part_of_speech_of_its_row() {
    let table = "lemma,gloss,form,features\nwalk,stroll,walks,N;PL\nwalk,go,walked,V;PST\n";
    let (folder, messages, _) = imported(table, &[]);
    assert!(!messages.contains("warning"), "{messages}");
    let query = folder.run(&["query", "t.dtr", "Walk:<gloss>", "Walk_verb:<gloss>"]);
    query.prints(0, "Walk:<gloss> = stroll.\nWalk_verb:<gloss> = go.\n");
}

#[test]
fn a_word_without_forms_is_left_out_with_a_warning() {
    let (_, messages, source) =
        imported("lemma,gloss,sg,pl\ncat,Katze,cat,cats\ndog,Hund,,\n", &[]);
    assert!(
        messages.contains("`dog` has no forms, so it is left out"),
        "{messages}"
    );
    assert!(!source.contains("Hund"));
}

#[test]
fn a_fact_cannot_have_the_name_of_a_feature() {
    let folder = Folder::with(
        "t.csv",
        "lemma,gender,form,features\ncat,f,cats,gender;pl\n",
    );
    let run = folder.run(&["import", "t.csv", "--keep", "gender"]);
    run.refuses("`gender` names both a fact about words and a feature");
}
