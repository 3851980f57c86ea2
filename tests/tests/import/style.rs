//! How an imported theory reads.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

use super::support::{Row, assert_has, round_trip, row, wide};

fn german() -> Vec<Row> {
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
        (23, 7, 4)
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
fn a_word_list_has_one_sentence_for_each_word() {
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
            "Word7: <> == word7 \"Noun\".",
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
