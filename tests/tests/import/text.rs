//! Names and atoms, whatever the table's text is.

use super::support::{assert_has, round_trip, row, wide};

#[test]
fn a_word_is_named_after_its_lemma_and_homographs_stay_apart() {
    let lemmas = [
        "essen",
        "Essen",
        "жук",
        "אב",
        "猫",
        "ice cream",
        "noun",
        "undef",
        "n",
        "first",
        "",
        "1",
    ];
    let mut rows = Vec::from(lemmas.map(|lemma| row(lemma, &format!("{lemma}s"), "N;PL")));
    rows.push(row("essen", "isst", "V;3;SG"));
    rows.push(row("UNDEF", "UNDEFs", "N;PL"));
    let theory = round_trip(&rows);
    assert_eq!(theory.words, 14);
    for name in [
        "Essen",
        "Essen_noun",
        "Essen_verb",
        "Жук",
        "N_אב",
        "N_猫",
        "Ice_cream",
        "Noun_noun",
        "N_noun",
        "First",
        "UNDEF_noun",
    ] {
        assert!(
            theory.source.contains(&format!("\n{name}:")),
            "no {name} in {}",
            theory.source
        );
    }
}

#[test]
fn the_theory_s_own_atoms_give_way_to_the_table_s() {
    let theory = round_trip(&wide("lemma stem", "ab ab|/|1| abs \n cd cd cds"));
    assert_has(
        &theory,
        &[
            "% datrc: lemma <lemma_2>",
            "% datrc: variants |2|",
            "<stem_2> == cd",
        ],
    );
}

#[test]
fn a_letter_keeps_its_marks() {
    // No precomposed letter has this accent.
    let theory = round_trip(&wide("sg pl", "taq taq taq\u{301}i \n loq loq loq\u{301}i"));
    assert_has(&theory, &["<stem> == ta.", "\"<stem>\" q\u{301}i"]);
    // A vowel sign that takes room of its own is a mark too.
    let theory = round_trip(&wide("sg pl", "लड़का लड़का लड़की \n पटका पटका पटकी"));
    assert_has(&theory, &["<stem> == पट.", "\"<stem>\" की"]);
}

#[test]
fn rows_that_differ_only_in_normal_form_count_once() {
    let rows = [
        row("café", "cafés", "pl"),
        row("cafe\u{301}", "cafe\u{301}s", "pl"),
    ];
    assert_eq!(round_trip(&rows).rows, 1);
}

#[test]
fn a_cell_does_not_answer_for_the_longer_cells_of_other_words() {
    let words = "
        hund  hunde  hundene  hunde  hundene
        kat   katte  -        katte  -
        ko    -      køerne   køer   -
        bil   biler  bilerne  biler  bilerne";
    round_trip(&wide("N;PL N;PL;DEF N;ACC N;ACC;DEF", words));
}

#[test]
fn text_that_looks_like_a_slip_draws_no_warning() {
    let forms = [
        "<lemma>",
        "a>==",
        "a> = b",
        "a\u{3164}",
        "a\u{61c}",
        "<a> === b",
        "walk,",
        "50%",
        "a\u{200b}b",
        "‘a b’",
        "// a remark",
    ];
    let rows = (0..)
        .zip(forms)
        .map(|(cell, form)| row("w", form, &format!("c{cell}")));
    round_trip(&rows.collect::<Vec<_>>());
}
