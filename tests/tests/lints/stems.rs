//! Words whose own sentences give a wrong form in silence: by saying too much, or too little.

use super::{assert_finds, assert_quiet, fixed, lints_on, value};

const CLITICS: &str = r#"#vars $cl: me lo.
#show <imp> <imp $cl>.
#hide V.
V: <imp $cl> == "<imp .>" $cl.
Dar: <> == V <imp> == da.
"#;

const STRONG: &str = r#"#show <pres> <past>.
#hide Strong.
Strong: <pres> == "<stem>"  <past> == "<stem past>".
Sing: <> == Strong  <stem> == sing  <stem past> == sang.
Ring: <> == Strong  <stem> == ring  <stem past> == rang.
Eat:  <> == Strong  <stem> == eat.
"#;

#[test]
fn a_short_path_hides_the_rules_of_the_class() {
    let texts = ["`Dar:<imp me>` is `da` and not `da me`", "<imp $cl> == V"];
    assert_finds(CLITICS, "5:14", &texts);
    let mended = fixed(CLITICS, &lints_on(1, CLITICS)[0].fixes[0]);
    assert_quiet(&mended);
    for (query, form) in [("Dar:<imp>", "da"), ("Dar:<imp lo>", "da lo")] {
        assert_eq!(value(&mended, query).unwrap(), form);
    }
}

#[test]
fn one_form_for_a_whole_number_is_meant() {
    assert_quiet(
        r#"#show <sg nom> <pl nom> <pl gen>. #hide Noun.
        Noun: <sg> == "<root>"  <pl nom> == "<root>" s  <pl gen> == "<root>" es.
        Dog: <> == Noun <root> == dog.  Sheep: <> == Noun <root> == sheep <pl> == sheep."#,
    );
}

#[test]
fn a_word_lacks_a_stem_that_the_others_have() {
    let texts = ["`Eat` has no `<stem past>`", "2 other words of `Strong`"];
    assert_finds(STRONG, "6:1", &texts);
    assert_quiet(&STRONG.replace("== eat.", "== eat <stem past> == <stem .>."));

    let apart = STRONG.replace("stem past", "past stem");
    let apart = apart
        .replace("<past> ==", "<pst> ==")
        .replace("<past>", "<pst>");
    assert_finds(&apart, "6:1", &["`Eat` has no `<past stem>`"]);
    assert_quiet(&apart.replace("== eat.", "== eat <past stem> == UNDEF."));
}

#[test]
fn a_stem_that_only_some_words_need_is_no_custom() {
    assert_quiet(&format!("{STRONG} Put: <> == Strong <stem> == put."));
}
