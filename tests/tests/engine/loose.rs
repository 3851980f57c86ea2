//! Loose matching, script by script.

use datr_vm::text::{Analyzer, Match, Options};

use super::words;

/// Each word must find these forms, in the order given, and loosely unless it is the one found.
#[track_caller]
fn assert_finds(forms: &[&str], cases: &[(&str, &[&str])]) {
    let mut analyzer = Analyzer::new(&words(forms), &Options::default().loose(true)).unwrap();
    for &(word, expected) in cases {
        let analyses = analyzer.analyze(word).unwrap().analyses().unwrap();
        let found = Vec::from_iter(analyses.clone().map(|analysis| analysis.lemma()));
        assert_eq!(found, expected, "{word}");
        for analysis in analyses {
            let is_exact = analysis.matched() == Match::Exact;
            assert_eq!(is_exact, analysis.lemma() == word, "{word}");
        }
    }
}

#[test]
fn an_exact_analysis_wins_and_then_case_comes_before_accents() {
    assert_finds(
        &["polish", "Polish", "cote", "côte", "côté", "Paris", "NATO"],
        &[
            ("Polish", &["Polish"]),
            ("polish", &["polish"]),
            ("POLISH", &["polish", "Polish"]),
            ("Côte", &["côte"]),
            ("Co\u{302}te", &["côte"]),
            ("COTE", &["cote"]),
            ("coté", &["cote", "côte", "côté"]),
            ("paris", &["Paris"]),
            ("Nato", &["NATO"]),
            ("cot", &[]),
        ],
    );
}

#[test]
fn decomposed_and_padded_forms_are_exact() {
    let lexicon = words(&["café", "Café"]);
    let mut analyzer = Analyzer::new(&lexicon, &Options::default().loose(true)).unwrap();
    for form in ["cafe\u{301}", " café\t"] {
        let analyses = analyzer.analyze(form).unwrap().analyses().unwrap();
        let found = analyses.map(|analysis| (analysis.lemma(), analysis.matched()));
        assert_eq!(Vec::from_iter(found), [("café", Match::Exact)]);
    }
}

#[test]
fn apostrophes_hyphens_and_invisible_characters() {
    assert_finds(
        &[
            "dog's",
            "l’eau",
            "well-known",
            "hot dog",
            "می\u{200c}روم",
            "",
        ],
        &[
            ("dog’s", &["dog's"]),
            ("DOGʼS", &["dog's"]),
            ("dog´s", &["dog's"]),
            ("dogs", &[]),
            ("l'eau", &["l’eau"]),
            ("do\u{ad}g\u{200d}'s\u{200e}", &["dog's"]),
            ("well\u{2011}known", &["well-known"]),
            ("well known", &[]),
            ("hot\u{a0} dog", &["hot dog"]),
            ("hotdog", &[]),
            ("میروم", &["می\u{200c}روم"]),
            ("\u{ad}", &[]),
            ("\u{301}", &[]),
            ("", &[""]),
        ],
    );
}

#[test]
fn sharp_s_ligatures_and_sigma() {
    assert_finds(
        &["Straße", "Maße", "Masse", "fin", "οδός", "ᾠδή"],
        &[
            ("STRASSE", &["Straße"]),
            ("STRAẞE", &["Straße"]),
            ("Masse", &["Masse"]),
            ("MASSE", &["Maße", "Masse"]),
            ("ﬁn", &["fin"]),
            ("ΟΔΌΣ", &["οδός"]),
            ("ΟΔΟΣ", &["οδός"]),
            ("οδόσ", &["οδός"]),
            ("ὨΙΔΉ", &["ᾠδή"]),
            ("Ω\u{345}\u{313}δή", &["ᾠδή"]),
        ],
    );
}

#[test]
fn turkish_keeps_its_two_letters_apart() {
    assert_finds(
        &["kır", "kir", "ışık", "iyi", "İzmir", "Irmak", "internet"],
        &[
            ("KIR", &["kır"]),
            ("KİR", &["kir"]),
            ("Kir", &["kir"]),
            ("Kır", &["kır"]),
            ("Işık", &["ışık"]),
            ("ISIK", &["ışık"]),
            ("isik", &[]),
            ("İYİ", &["iyi"]),
            ("I\u{307}yi", &["iyi"]),
            ("ıyı", &[]),
            ("izmir", &["İzmir"]),
            ("IZMIR", &["İzmir"]),
            ("ırmak", &["Irmak"]),
            ("INTERNET", &["internet"]),
        ],
    );
}

#[test]
fn cyrillic_stress_marks_go_and_its_letters_stay() {
    assert_finds(
        &[
            "мой",
            "за\u{301}мок",
            "замо\u{301}к",
            "ёж",
            "їх",
            "куќа",
            "вода",
            "ѝ",
        ],
        &[
            ("МОЙ", &["мой"]),
            ("мо\u{301}и\u{306}", &["мой"]),
            ("мои", &[]),
            ("замок", &["за\u{301}мок", "замо\u{301}к"]),
            ("За\u{301}мок", &["за\u{301}мок"]),
            ("вода\u{301}", &["вода"]),
            ("еж", &["ёж"]),
            ("іх", &[]),
            ("кука", &[]),
            ("и", &["ѝ"]),
            ("й", &[]),
        ],
    );
}

#[test]
fn points_go_and_vowel_signs_stay() {
    assert_finds(
        &[
            "שלום",
            "סֵפֶר",
            "كتب",
            "أكل",
            "कम",
            "कुल",
            "क्रम",
            "กัน",
            "ป่า",
            "かき",
            "ˈwɔtər",
            "한",
        ],
        &[
            ("שָׁלוֹם", &["שלום"]),
            ("ספר", &["סֵפֶר"]),
            ("كَتَبَ", &["كتب"]),
            ("كـتب", &["كتب"]),
            ("اكل", &["أكل"]),
            ("काम", &[]),
            ("कल", &[]),
            ("करम", &[]),
            ("क\u{951}म", &["कम"]),
            ("กน", &[]),
            ("ปา", &[]),
            ("ป้า", &[]),
            ("かぎ", &[]),
            ("wɔtər", &["ˈwɔtər"]),
            ("하", &[]),
        ],
    );
}
