//! Theories that look a little like slips, and are meant.

use super::{NOUNS, assert_quiet};

#[test]
fn facts_that_are_not_shown() {
    for fact in [
        "gloss", "lemma", "place", "plant", "sg note", "du", "root2", "source",
    ] {
        assert_quiet(&format!(
            "{NOUNS} Kol: <> == Noun <root> == kol <{fact}> == arm."
        ));
    }
    assert_quiet(
        r#"#show <gen> <acc> <dat> <all>. #hide Noun.
        Noun: <gen> == "<stem>" s  <acc> == "<stem>" m  <dat> == "<stem>" i
              <all> == "<stem>" lle  <abl> == "<stem>" lta  <stem> == "<root>".
        A: <> == Noun <root> == a <gender> == f <accent> == 1 <cat> == n <sem> == x <date> == 1900.
        B: <> == Noun <root> == b <abl> == bolta."#,
    );
}

#[test]
fn a_path_that_only_a_goal_asks() {
    assert_quiet(&format!(
        "{NOUNS} Kol: <> == Noun <root> == kol <plural> == yes <plural> = yes."
    ));
}

#[test]
fn defective_and_indeclinable_words() {
    for word in [
        "Ve: <> == UNDEF <root> == ve.",
        "Ve: <sg> == ve.",
        "Makas: <> == Noun <sg> == UNDEF <root> == makas.",
        "Ben: <> == Pronoun <root> == ben. Pronoun: <sg> == \"<root>\". #hide Pronoun.",
    ] {
        assert_quiet(&format!("{NOUNS} {word}"));
    }
    assert_quiet(
        r#"#show <sg> <pl>. #hide Noun.
        Noun: <sg> == "<stem sg>" <pl> == "<stem pl>" s.
        Dog: <> == Noun <stem> == dog.  Scissors: <> == Noun <stem pl> == scissor."#,
    );
}

#[test]
fn a_small_class_of_its_own_with_a_stem_that_one_word_leaves_idle() {
    assert_quiet(&format!(
        r#"{NOUNS} #hide Particle. Particle: <sg> == "<root>".
        De: <> == Particle <root> == de.  Ki: <> == Particle <root> == k <sg> == ki."#
    ));
}

#[test]
fn the_stated_lemma_and_gaps_beyond_a_cell() {
    assert_quiet(&format!(
        "% datrc: lemma <roots>\n{NOUNS} Kol: <> == Noun <root> == kol <roots> == kol."
    ));
    assert_quiet(
        "#show <stems> <stem a>. A: <stems> == a <stems $more> == UNDEF. B: <stem a> == b.",
    );
}

#[test]
fn classes_that_are_not_hidden() {
    assert_quiet(&NOUNS.replace("#hide Noun.", ""));
}

#[test]
fn rules_and_exceptions_that_no_word_needs_yet() {
    assert_quiet(
        r#"#show <pl>. #hide Noun Plural Spell.
        Noun: <pl> == Plural:<"<root>">.
        Plural: <man> == men  <mouse> == mice  <$x> == Spell:<$x s>.
        Spell: <> == <$x> == $x <>  <s s> == s e s <>  <sh s> == sh e s <>  <s can> == <>.
        Can: <> == Noun <root> == can.  House: <> == Noun <root> == house."#,
    );
}

/// As a table becomes a theory: parts of speech with one list of cells, gaps, referrals and stems.
#[test]
fn an_imported_lexicon() {
    let mut source = r#"#show <n sg nom> <n sg acc> <n pl nom> <n pl acc> <n pl> <v prs> <v pst> <v pst 1> <adv>.
        #hide Noun Mass Plurale Verb Strong Adverb.
        Noun: <stem> == "<lemma>"  <n sg nom> == "<lemma>"  <n sg acc> == "<n sg nom>"
              <n pl nom> == "<stem>" ar  <n pl acc> == "<n pl nom>".
        Mass: <> == Noun  <n pl nom> == UNDEF.
        Plurale: <> == Noun  <n sg nom> == UNDEF  <n pl> == "<lemma>".
        Verb: <v prs> == "<stem>" a  <v pst> == "<stem>" di.
        Strong: <> == Verb  <v pst> == "<stem 2>"  <v pst 1> == UNDEF.
        Adverb: <adv> == "<stem>".
        "#
    .to_owned();
    let classes = [
        "Noun", "Mass", "Plurale", "Verb", "Strong", "Adverb", "Noun",
    ];
    for (word, class) in (0..3000).zip(classes.iter().cycle()) {
        let extra = match (*class, word % 100) {
            ("Strong", _) => format!("<stem 2> == t{word}"),
            ("Noun", 0) => format!("<n pl acc> == odd{word}"),
            _ => String::new(),
        };
        source +=
            &format!("W{word}: <> == {class} <lemma> == w{word} <stem> == s{word} {extra}.\n");
    }
    assert_quiet(&source);
}
