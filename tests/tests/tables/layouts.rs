//! Long and wide tables, and those that could be either.

use datr_compiler::table::Columns;

use super::support::*;

const CAT: [&str; 2] = ["cat/N+SG/cat", "cat/N+PL/cats"];

#[test]
fn a_header_names_the_columns_in_any_order_and_case() {
    for text in [
        "Features,FORM,Lemma\nN;SG,cat,cat\nN;PL,cats,cat\n",
        "lexeme,cell,orth_form\ncat,N SG,cat\ncat,N PL,cats\n",
        "Nouns,,\nExported,today\n,,\n,lemma,,form,features\n0,cat,,cat,N;SG\n1,cat,,cats,N;PL\n",
        "Nouns\nN SG,N PL,lemma\ncat,cats,cat\n",
        "cat\tN;SG\tcat\ncat\tN;PL\tcats\n",
        "# Source: a, b, c, d\nWord,N;SG,<N PL>\ncat,cat,cats\n",
    ] {
        assert_eq!(forms(text), CAT, "{text:?}");
    }
}

#[test]
fn whatever_is_left_out_draws_a_warning() {
    for (text, warning) in [
        (
            "phon_form,lexeme,cell,orth_form\nk,cat,N SG,cat\nk,cat,N PL,cats\n",
            "row 1, column 1: the column `phon_form` is left out",
        ),
        (
            "lemma,cell,form\ncat,N SG,cat\ncat,N DU,#DEF#\ncat,N TRI,\ncat,N PL,cats\n",
            "row 3, column 3: this row has no form, so it is a gap (and 1 more like it)",
        ),
        (
            "lemma,N SG,N PL,Notes\ncat,cat,cats,ok\n",
            "the column `Notes` is left out",
        ),
        (
            "lemma,N SG,N PL\ncat,cat,cats\ndog\n",
            "row 3: this row has no forms",
        ),
        (
            "Nouns\ncat\tcat\tN;SG\ncat\tcats\tN;PL\n",
            "row 1: this row is read as a title",
        ),
        (
            "a,b,N;SG\nlemma,form,tags\ncat,cat,N;SG\ncat,cats,N;PL\n",
            "row 1: this row is above the header",
        ),
        (
            ",indef\nlemma,N SG,N PL\ncat,cat,cats\n",
            "row 1: this row is above the header",
        ),
    ] {
        assert_eq!(forms_with_warning(text, warning), CAT, "{text:?}");
    }
}

#[test]
fn an_empty_cell_of_a_wide_table_is_a_gap_and_a_second_row_adds_variants() {
    let text = "lemma,sg,pl\nnews,news\ncactus,cactus,cacti\ncactus,,cactuses\n";
    assert_eq!(
        forms(text),
        [
            "news/sg/news",
            "cactus/sg/cactus",
            "cactus/pl/cacti",
            "cactus/pl/cactuses"
        ]
    );
}

#[test]
fn a_wide_header_may_take_two_rows() {
    for header in [
        ",sg,,pl,\nlemma,nom,gen,nom,gen",
        ",sg,sg,pl,pl\n,nom,gen,nom,gen\nlemma,,,,",
        "lemma,sg,,pl,\n,nom,gen,nom,gen",
        "lemma,sg,sg,pl,pl\nlemma,nom,gen,nom,gen",
    ] {
        let expected = ["x/sg+nom/a", "x/sg+gen/b", "x/pl+nom/c", "x/pl+gen/d"];
        assert_eq!(
            forms(format!("{header}\nx,a,b,c,d\n")),
            expected,
            "{header}"
        );
    }
}

#[test]
fn notes_are_left_out_under_a_header_of_two_rows() {
    for header in [
        ",sg,pl,\nlemma,nom,nom,Notes",
        ",sg,pl,Notes\nlemma,nom,nom,",
    ] {
        let text = format!("{header}\nx,a,b,checked\n");
        assert_eq!(
            forms_with_warning(text, "the column `Notes` is left out"),
            ["x/sg+nom/a", "x/pl+nom/b"]
        );
    }
}

#[test]
fn words_that_are_also_headings_are_words() {
    for (lemma, form) in [
        ("lemma", "lemmata"),
        ("word", "words"),
        ("form", "forms"),
        ("cell", "cells"),
    ] {
        let (row, cat) = (format!("{lemma}\t{form}\tN;PL\n"), "cat\tcats\tN;PL\n");
        assert_eq!(forms(&row), [format!("{lemma}/N+PL/{form}")]);
        assert_eq!(forms(format!("{row}{cat}")).len(), 2);
        assert_eq!(forms(format!("{cat}{row}{cat}")).len(), 3);
    }
    assert_eq!(
        forms("word,pl\ncat,cats\n\nword,words\n"),
        ["cat/pl/cats", "word/pl/words"]
    );
}

#[test]
fn a_row_that_cannot_be_read_stops_the_reading() {
    let good = "cat\tcat\tN;SG\ncat\tcats\tN;PL\n";
    for (text, reason) in [
        (
            format!("{good}dog\tdogs\n"),
            "row 3, column 3: this row has no features",
        ),
        (
            format!("dog\tdogs\n{good}"),
            "row 1, column 3: this row has no features",
        ),
        (
            format!("dog dogs N;PL\n{good}"),
            "row 1, column 3: this row has no features",
        ),
        (
            format!("{good}\tdogs\tN;PL\n"),
            "row 3, column 1: this row has no lemma",
        ),
        (
            format!("{good}dog\tdogs\tN\tPL\n"),
            "row 3, column 4: `PL` is outside",
        ),
        (
            "lemma,sg,pl\na,b,c,d\n".into(),
            "row 2, column 4: `d` is in a column with no heading",
        ),
        (
            "lemma,sg,pl\n,b,c\n".into(),
            "row 2, column 1: this row has no lemma",
        ),
        (
            "lemma,sg,sg\na,b,c\n".into(),
            "row 1, column 3: two columns are headed `sg`",
        ),
        (
            "lemma,sg,pl\na,b,c\n\nlemma,past\nd,e\n".into(),
            "row 4: a second table",
        ),
    ] {
        assert_refused(text, reason);
    }
}

#[test]
fn an_ambiguous_layout_names_the_option_that_settles_it() {
    for (text, columns) in [
        ("cat,cat,N;SG,9\ncat,cats,N;PL,4\n", "lemma,form,features,-"),
        ("noun,N SG,N PL\ncat,cat,cats\n", "lemma"),
        (
            "Wort,Gestalt,Merkmale\ncat,cat,N;SG\ncat,cats,N;PL\n",
            "lemma,form,features",
        ),
        (
            "Wort,Form,Merkmale\ncat,cat,N;SG\ncat,cats,N;PL\n",
            "features=Merkmale,lemma=wort,form",
        ),
        (
            "lemma,form,grammar\ncat,cat,N SG\ncat,cats,N PL\n",
            "lemma,form,features",
        ),
        (
            "lemma,shape,grammar\ncat,cat,N;SG\ncat,cats,N;PL\n",
            "lemma,form,features",
        ),
    ] {
        assert_refused(text, "--columns");
        assert_eq!(read(text, Some(columns)).unwrap().0, CAT, "{text:?}");
    }
    assert_refused("cat,cats\ndog,dogs\n", "--columns");
    assert_refused(
        "verb,past,participle\nsing,sang,sung\ngo,went,gone\n",
        "--columns",
    );
    assert_eq!(
        forms("cat,cats,pl\ngo,went,past\n"),
        ["cat/pl/cats", "go/past/went"]
    );
    assert_eq!(forms("a;b\ta;bs\tpl\n"), ["a;b/pl/a;bs"]);
    assert_eq!(forms("shape\tform\tN\n"), ["shape/N/form"]);
    let missing = read("a,b\nc,d\n", Some("lemma=Wort")).unwrap_err();
    assert!(missing.message.contains("no row has the heading `Wort`"));
}

#[test]
fn columns_must_name_each_role_once() {
    for (text, reason) in [
        ("lemma,form", "name `lemma`, `form` and `features`"),
        ("lemma,form,form", "`form` is named twice"),
        ("features,cell", "name `lemma`"),
        ("lemma,from,features", "`from` is not"),
    ] {
        assert!(text.parse::<Columns>().unwrap_err().contains(reason));
    }
}
