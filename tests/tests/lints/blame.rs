//! Where two spellings differ the rarer is blamed, and a query is blamed before the theory.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;
use datr_workbench::Loader;

use super::{NOUNS, assert_quiet, fixed, hand_over, lints_on, value};

/// The source after the one fix of its first warning.
fn mended(source: &str) -> String {
    hand_over(source);
    let theory = Loader::default().compile_str(source).unwrap();
    let [fix] = &theory.warnings()[0].fixes[..] else {
        panic!("{:#?}", theory.warnings());
    };
    fixed(source, fix)
}

#[test]
fn a_misspelt_heading_is_not_spread_to_its_words() {
    let sound = format!("{NOUNS}Kol: <> == Noun <root> == kol.");
    assert_eq!(mended(&sound.replace("Noun:", "Nuon:")), sound);
    assert_eq!(mended(&sound.replace("Noun <", "Nuon <")), sound);
}

#[test]
fn a_misspelt_heading_draws_no_advice_against_sound_sentences() {
    let source = r#"#show <sg nom> <sg acc>. #hide Noun Case.
        Noun: <sg> == "<root>" Case:<>.  Csae: <nom> == <acc> == i.
        Ev: <> == Noun <root> == ev."#;
    assert_quiet(source);
    let run = Folder::with("t.dtr", source).run(&["explain", "t.dtr", "Ev:<sg acc>"]);
    let said = run.stdout;
    assert!(said.contains("is the heading `Csae` misspelt?"), "{said}");
}

#[test]
fn a_heading_is_blamed_as_long_as_its_spelling_is_the_rarer() {
    let words = ["A", "B", "C"].map(|name| format!("{name}: <> == Noun <root> == x.\n"));
    let slipped = NOUNS.replacen("Noun", "Nuon", 2) + &words.concat();
    assert_eq!(mended(&slipped), slipped.replace("Nuon:", "Noun:"));

    let spread = slipped + "Kol: <> == Nuon <root> == kol.";
    let theory = Loader::default().compile_str(&spread).unwrap();
    let warning = &theory.warnings()[0];
    assert!(warning.help[0].contains("write `Noun` for each `Nuon`"));
    assert!(warning.fixes.is_empty());
}

#[test]
fn a_class_that_is_missing_is_not_blamed_on_the_shown_paths() {
    assert_quiet("#show <sg> <pl>. Ev: <> == Noun <root> == ev.");
}

#[test]
fn a_misspelt_declaration_is_not_spread_to_its_uses() {
    let sound = "#vars $vowel: a e.\nA: <$vowel> == $vowel  <x $vowel> == x.";
    assert_eq!(mended(&sound.replacen("$vowel", "$vowle", 1)), sound);
}

#[test]
fn a_definition_with_one_sign_gets_its_second() {
    let sound = format!("{NOUNS}Göz: <> == Noun <root> == göz <pl> == gözleri.");
    assert_eq!(mended(&sound.replace("== gözler", "= gözler")), sound);
}

#[test]
fn a_misspelt_goal_is_mended_and_not_the_theory() {
    let sound = "#show <plural>.\nEv: <plural> == evler.\nEv:<plural> = evler.";
    assert_eq!(mended(&sound.replace(":<plural", ":<plurla")), sound);
}

#[test]
fn explain_asks_whether_another_query_was_meant() {
    let source = r#"#show <sg nom> <sg acc>. #hide Noun.
        Noun: <sg nom> == "<root>" <sg acc> == "<root>" i.  Ev: <> == Noun <root> == ev."#;
    let folder = Folder::with("t.dtr", source);
    for query in ["Ev:<sg nmo>", "Ev:<nom sg>"] {
        let said = folder.run(&["explain", "t.dtr", query]).stdout;
        assert!(said.contains("did you mean `Ev:<sg nom>`?"), "{said}");
        assert!(!said.contains("likely cause"), "{said}");
    }
}

#[test]
fn the_lemma_of_an_import_counts_as_used() {
    let table = "go\tgo\tV;PRS\ngo\twent\tV;PST\nwalk\twalk\tV;PRS\nwalk\twalked\tV;PST\n";
    let folder = Folder::with("t.tsv", table);
    assert_eq!(
        folder.run(&["import", "t.tsv", "-o", "t.dtr"]).status,
        Some(0)
    );
    let said = folder.run(&["check", "t.dtr", "--coverage"]).output();
    assert!(said.contains(" 0 unused"), "{said}");
}

#[test]
fn a_lost_parent_has_a_fix_only_where_one_class_could_be_meant() {
    let lost = format!("{NOUNS}Kol: <root> == kol.");
    let mended = fixed(&lost, &lints_on(1, &lost)[0].fixes[0]);
    assert_eq!(value(&mended, "Kol:<pl>").unwrap(), "kol ler");
    let doubtful =
        lost + "#hide Mass. Mass: <> == Noun <pl> == UNDEF. Su: <> == Mass <root> == su.";
    assert!(lints_on(1, &doubtful)[0].fixes.is_empty());
}
