//! How an imported theory reads.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

use super::support::{Row, assert_has, import, round_trip, row, wide};

pub fn german() -> Vec<Row> {
    let nouns = wide(
        "N;NOM;SG N;ACC;SG N;GEN;SG N;DAT;SG N;NOM;PL N;ACC;PL N;GEN;PL N;DAT;PL",
        "Tag     Tag     Tag     Tages    Tag     Tage     Tage     Tage     Tagen
         Hund    Hund    Hund    Hundes   Hund    Hunde    Hunde    Hunde    Hunden
         Tisch   Tisch   Tisch   Tisches  Tisch   Tische   Tische   Tische   Tischen
         Berg    Berg    Berg    Berges   Berg    Berge    Berge    Berge    Bergen
         Brief   Brief   Brief   Briefes  Brief   Briefe   Briefe   Briefe   Briefen
         Pferd   Pferd   Pferd   Pferdes/Pferds Pferd Pferde Pferde Pferde   Pferden
         Gast    Gast    Gast    Gastes   Gast    Gäste    Gäste    Gäste    Gästen
         Kamm    Kamm    Kamm    Kammes   Kamm    Kämme    Kämme    Kämme    Kämmen
         Arzt    Arzt    Arzt    Arztes   Arzt    Ärzte    Ärzte    Ärzte    Ärzten
         Buch    Buch    Buch    Buches   Buch    Bücher   Bücher   Bücher   Büchern
         Blume   Blume   Blume   Blume    Blume   Blumen   Blumen   Blumen   Blumen
         Katze   Katze   Katze   Katze    Katze   Katzen   Katzen   Katzen   Katzen
         Lampe   Lampe   Lampe   Lampe    Lampe   Lampen   Lampen   Lampen   Lampen
         Obst    Obst    Obst    Obstes   Obst    -        -        -        -
         Laub    Laub    Laub    Laubes   Laub    -        -        -        -",
    );
    let verbs = wide(
        "V;NFIN V;PRS;1;SG V;PRS;2;SG V;PRS;1;PL V;PST;1;SG V;PST;2;SG V;PST;3;SG V;PST;2;PL V.PTCP;PST",
        "sagen   sagen   sage   sagst   sagen   sagte   sagtest   sagte   sagtet   gesagt
         lachen  lachen  lache  lachst  lachen  lachte  lachtest  lachte  lachtet  gelacht
         kaufen  kaufen  kaufe  kaufst  kaufen  kaufte  kauftest  kaufte  kauftet  gekauft
         loben   loben   lobe   lobst   loben   lobte   lobtest   lobte   lobtet   gelobt
         hören   hören   höre   hörst   hören   hörte   hörtest   hörte   hörtet   gehört
         singen  singen  singe  singst  singen  sang    sangst    sang    sangt    gesungen
         trinken trinken trinke trinkst trinken trank   trankst   trank   trankt   getrunken
         ziehen  ziehen  ziehe  ziehst  ziehen  zog     zogst     zog     zogt     gezogen",
    );
    [nouns, verbs].concat()
}

#[test]
fn a_small_german_lexicon() {
    let theory = round_trip(&german());
    insta::assert_snapshot!(theory.source);
    assert_eq!(
        (theory.words, theory.classes, theory.exceptions),
        (23, 6, 4)
    );
}

#[test]
fn a_cell_is_a_query_and_a_paradigm_is_in_the_order_of_a_grammar() {
    let folder = Folder::with("t.dtr", round_trip(&german()).source);
    let query = folder.run(&["query", "t.dtr", "Gast:<N DAT PL>"]);
    query.prints(0, "Gast:<'N' 'DAT' 'PL'> = 'G' ä st e n.\n");
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .output();
    let cells = dump.lines().filter(|line| line.starts_with("Tag\t"));
    let cells: Vec<&str> = cells
        .map(|line| line.rsplit_once("\tN;").unwrap().1)
        .collect();
    assert_eq!(
        cells.join(" "),
        "NOM;SG ACC;SG GEN;SG DAT;SG NOM;PL ACC;PL GEN;PL DAT;PL"
    );
}

#[test]
fn the_entries_of_a_long_word_list_are_like_any_others() {
    let mut rows = wide("sg pl", "man man men \n ox ox oxen \n person person people");
    for lemma in (0..60).map(|number| format!("word{number}")) {
        rows.extend([
            row(&lemma, &lemma, "sg"),
            row(&lemma, &format!("{lemma}s"), "pl"),
        ]);
    }
    assert_has(
        &round_trip(&rows),
        &[
            "Word7: <> == Noun <stem> == word7.",
            "Man: <> == Noun <stem> == man <pl> == men.",
            "Person: <> == Noun <stem> == person <pl> == people.",
        ],
    );
}

#[test]
fn a_separable_particle_is_a_part_of_its_own() {
    let words = "
        anlachen  anlachen  lacht_an   angelacht
        aufhören  aufhören  hört_auf   aufgehört
        einkaufen einkaufen kauft_ein  eingekauft";
    let theory = round_trip(&wide("inf prs ptcp", words));
    assert_has(
        &theory,
        &["Aufhören: <> == Verb <stem> == hör <particle> == auf."],
    );
}

#[test]
fn reduplication_and_lemmas_that_are_glosses_make_no_exceptions() {
    let words = "HOUSE rumah rumah-rumah \n BOOK buku buku-buku \n CHILD anak anak-anak";
    let theory = round_trip(&wide("sg pl", words));
    assert_has(
        &theory,
        &[
            "<pl> == \"<stem>\" '-' \"<stem>\"",
            "<stem> == buku <lemma> == 'BOOK'.",
        ],
    );
    assert_eq!(theory.exceptions, 0);
}

#[test]
fn a_stem_is_a_morpheme_where_that_costs_nothing() {
    for words in [
        "hestur hestur hestar",
        "hestur hestur hestar \n hundur hundur hundar",
    ] {
        let lines = [
            "<sg> == \"<stem>\" ur",
            "<pl> == \"<stem>\" ar",
            "<stem> == hest.",
        ];
        let theory = round_trip(&wide("sg pl", words));
        assert_has(&theory, &lines[if theory.words == 1 { 2 } else { 0 }..]);
    }
    // What stands before these vowels is no syllable.
    let theory = round_trip(&wide("sg pl", "man man men \n woman woman women"));
    assert_has(&theory, &["<start> == wom <end> == n."]);
}

#[test]
fn a_stem_is_named_after_cells_that_use_it() {
    // Each stem serves some singulars and some plurals, so neither is `sg_stem` or `pl_stem`.
    let words = "
        maja  maja  maja  majat  majad  majate  majates majade
        kala  kala  kala  kalat  kalad  kalate  kalates kalade
        tuba  tuba  toa   tubat  toad   tubate  tubates toade
        luba  luba  loa   lubat  load   lubate  lubates loade
        jalg  jalg  jala  jalgt  jalad  jalgte  jalgtes jalade
        selg  selg  selja selgt  seljad selgte  selgtes seljade
        mees  mees  mehe  meest  mehed  meeste  meestes mehede";
    let cells = "nom;sg gen;sg prt;sg nom;pl gen;pl ine;pl acc;pl";
    let theory = round_trip(&wide(cells, words));
    let names = theory
        .source
        .split(['<', '>'])
        .filter_map(|it| it.strip_suffix("_stem"));
    let names = std::collections::BTreeSet::from_iter(names);
    assert!(!names.is_empty(), "{}", theory.source);
    let weak = ["gen;sg", "nom;pl", "acc;pl"];
    for name in names {
        let is_picked = |cell: &&str| {
            name.split('_')
                .all(|it| cell.split(';').any(|own| own == it))
        };
        let grades = cells
            .split(' ')
            .filter(is_picked)
            .map(|cell| weak.contains(&cell));
        assert_eq!(
            std::collections::BTreeSet::from_iter(grades).len(),
            1,
            "{name}"
        );
    }
}

#[test]
fn spaces_between_sounds_change_no_class() {
    let words = "
        rosa  rosa  rosam  rosis
        porta porta portam portis
        ager  ager  agrum  agris
        liber liber librum libris
        sagen gesagt sagte  sag";
    let plain = wide("nom acc dat", words);
    let space = |text: &str| Vec::from_iter(text.chars().map(String::from)).join(" ");
    let spaced = plain
        .iter()
        .map(|[lemma, form, cell]| row(lemma, &space(form), cell));
    let (plain, spaced) = (round_trip(&plain), round_trip(&Vec::from_iter(spaced)));
    assert_eq!(
        (spaced.classes, spaced.exceptions),
        (plain.classes, plain.exceptions)
    );
    assert_has(&spaced, &["<stem> == 'r o s' <lemma> == rosa."]);
}

#[test]
fn unimorph_s_features_are_one_cell_in_any_order() {
    let rows = [
        row("walk", "walks", "V;PRS;3;SG"),
        row("talk", "talks", "V;3;SG;PRS"),
        row("balk", "balks", "V;3;SG;PRS"),
        row("see", "sees-him", "1;3"),
        row("see", "sees-me", "3;1"),
    ];
    assert_has(
        &import(&rows),
        &["#show <V 3 SG PRS>.", "#show <3 1> <1 3>."],
    );
}
