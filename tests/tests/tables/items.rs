//! Facts, ids, gaps and features, as the reader gives them.

use super::support::*;

#[track_caller]
fn warnings(text: impl AsRef<[u8]>, line: &str) -> String {
    items_of(&table(text), &options(line)).unwrap().1
}

#[test]
fn a_mark_is_a_gap_and_an_empty_cell_says_nothing() {
    assert!(
        items(fault("defective.csv"), "").contains(" pleuvoir/prs+1sg! pleuvoir/prs+3sg/pleut ")
    );
    assert!(items(fault("dash.csv"), "").ends_with(" müssen/inf/müssen müssen/imp+sg!"));
    assert_eq!(
        forms_with_warning("cat\t--\tN;PL\n", "read as a form"),
        ["cat/N+PL/--"]
    );
    let wide = "lemma,sg,pl\ncat,,#MISSING#\ndog,-,--\n-,-,\n";
    assert_eq!(items(wide, ""), "cat dog/sg! dog/pl! -/sg/-");
    let long = "lemma,form,features\ncat,,pl\ndog,#DEF#,pl\nox,#MISSING#,pl\nelk\n";
    assert_eq!(items(long, ""), "cat dog/pl! ox elk");
    assert_eq!(
        items("cat\tcat\tN;SG\ncat\t—\tN;PL\n", ""),
        "cat/N+SG/cat cat/N+PL!"
    );
}

#[test]
fn errors_are_refused_and_doubts_draw_a_warning() {
    assert_refused(
        fault("not-forms.csv"),
        "row 3, column 2: this cell holds the error `#NAME?`",
    );
    for error in ["#N/A", "#DIV/0!", "#WERT!", "Err:502"] {
        assert_refused(
            format!("lemma,pl\ncat,cats\n{error},x\n"),
            "holds the error",
        );
    }
    for (form, doubt) in [
        ("?", "doubt"),
        ("*armir", "doubt"),
        ("armir?", "doubt"),
        ("NA", "no value"),
    ] {
        assert_eq!(
            forms_with_warning(format!("lemma,pl\narm,{form}\n"), doubt),
            [format!("arm/pl/{form}")]
        );
    }
    assert_eq!(
        forms("lemma,pl\n*wĺ̥kʷos,*wĺ̥kʷoes\nna,NA\n#tag,#tags\n").len(),
        3
    );
    forms_with_warning("lemma,pl\na,\"b\rc\"\n", "any line break as a line feed");
}

#[test]
fn features_are_parted_as_their_writer_means() {
    for (text, features) in [
        ("acc.sg", "acc+sg"),
        ("V.PTCP", "V.PTCP"),
        ("V.PTCP.PST", "V.PTCP+PST"),
        ("N;acc.sg", "N+acc.sg"),
        ("pl.", "pl."),
        ("1.10", "1.10"),
        ("V;NOM(3;SG);ACC(1;PL)", "V+NOM(3;SG)+ACC(1;PL)"),
        ("a(;b", "a(+b"),
        ("<pl>", "pl"),
        ("<script>", "<script>"),
        ("<n><pl>", "<n><pl>"),
    ] {
        assert_eq!(
            items(format!("lemma,form,features\na,b,{text}\n"), ""),
            format!("a/{features}/b")
        );
    }
    assert_eq!(
        forms_with_warning("lemma,<script>\na,b\n", "its feature is `script`"),
        ["a/script/b"]
    );
}

#[test]
fn what_looks_like_a_slip_draws_a_warning() {
    for (text, warning) in [
        (
            "cat,cats,N;PL\ndog,dogs,N;Pl\n",
            "row 2: `Pl` and the earlier `PL` are read as different",
        ),
        ("cat,cats,pl\ndog,dogs,pl.\n", "`pl.` and the earlier `pl`"),
        (
            "cat,cats,pl\ndog,dogs,ｐｌ\n",
            "`ｐｌ` and the earlier `pl`",
        ),
        (
            "cat,cats,N;PL\n#dog,dogs,N;PL\n",
            "its lemma starts with `#`",
        ),
        (
            "lemma,form,features\ncat,N;PL,cats\n",
            "it seems to hold features",
        ),
        (
            "lemma,Sinn,pl\nHund,dog,Hunde\nOhr,ear,Ohren\nHaus,house,Häuser\n",
            "`Sinn` is read as forms",
        ),
        ("No.,lemma,pl\n1,cat,cats\n", "the column `No.` is left out"),
        (
            "Nouns,2024,draft\nlemma,sg,pl\ncat,cat,cats\n",
            "row 1: this row is above the header",
        ),
    ] {
        forms_with_warning(text, warning);
    }
}

#[test]
fn a_noun_and_a_verb_may_share_a_lemma() {
    let expected = "walk/pos=N walk/pl/walks walk/pos=V walk/past/walked";
    assert_eq!(
        items("lemma,pos,pl,past\nwalk,N,walks,\nwalk,V,,walked\n", ""),
        expected
    );
    let long = "lemma,pos,form,features\nwalk,N,walks,pl\nwalk,V,walked,past\ncat,N,cats,pl\n";
    assert!(items(long, "").starts_with(expected));
}

#[test]
fn options_keep_skip_and_join_columns() {
    let aux = fault("unwanted-column.csv");
    assert!(warnings(&aux, "").contains("the column `aux` is read as forms"));
    assert_eq!(
        items(&aux, "--skip AUX"),
        "gehen/past/ging sagen/past/sagte"
    );
    assert!(items(&aux, "--keep aux").starts_with("gehen/aux=sein gehen/past/ging "));
    assert!(items(&aux, "--columns lemma,cell,fact").starts_with("gehen/aux=sein "));
    let long = "lemma,a,b,form,Gloss\nrosa,acc,pl,rosas,rose\nrosa,voc,,rosa,rose\n";
    for (line, expected) in [
        (
            "--columns lemma,features,features,form,-",
            "rosa/acc+pl/rosas rosa/voc/rosa",
        ),
        (
            "--columns lemma,form,features=b,features=a --skip gloss",
            "rosa/pl+acc/rosas rosa/voc/rosa",
        ),
        (
            "--columns lemma,features,-,form",
            "rosa/gloss=rose rosa/acc/rosas rosa/gloss=rose rosa/voc/rosa",
        ),
    ] {
        assert_eq!(items(long, line), expected);
    }
    assert_eq!(
        items(
            "cat,cats,N;PL,Katze,7\n",
            "--columns lemma,form,features,gloss,id"
        ),
        "cat#7/gloss=Katze cat#7/N+PL/cats"
    );
    assert_eq!(
        items("lemma,English gloss\ncat,pet\n", ""),
        "cat/english_gloss=pet cat"
    );
}

#[test]
fn a_gloss_may_tell_homonyms_apart() {
    let text = "lemma,gloss,pl\nBank,bench,Bänke\nBank,bank,Banken\n";
    assert!(
        warnings(text, "")
            .contains("row 3, column 2: `Bank` has another `gloss` in an earlier row")
    );
    assert!(items(text, "--id gloss").ends_with(" Bank#bank/gloss=bank Bank#bank/pl/Banken"));
}

#[test]
fn in_a_long_table_an_id_must_be_that_of_a_word() {
    let rows = |ids: [u8; 2]| {
        format!(
            "id,lemma,form,features\n{},cat,cat,sg\n{},cat,cats,pl\n",
            ids[0], ids[1]
        )
    };
    assert_eq!(items(rows([1, 1]), ""), "cat#1/sg/cat cat#1/pl/cats");
    assert_eq!(
        forms_with_warning(rows([1, 2]), "the column `id` is left out"),
        ["cat/sg/cat", "cat/pl/cats"]
    );
    let predicted = "lemma\tform\tfeatures\tcertainty\tid\tgloss\nBank\tBänke\tN;PL\t0.5\t1\tbench\nTag\tTage\tN;PL\t0.9\t\t\n";
    assert_eq!(
        items(predicted, ""),
        "Bank#1/gloss=bench Bank#1/N+PL/Bänke Tag/N+PL/Tage"
    );
}

#[test]
fn gender_is_a_fact_or_a_feature_as_it_varies() {
    let text = |rows| format!("lemma,form,features,gender\n{rows}");
    assert_eq!(
        items(text("rosa,rosae,pl,f\n"), ""),
        "rosa/gender=f rosa/pl/rosae"
    );
    let adjectives = "bonus,boni,pl,m\nbonus,bonae,pl,f\nmalus,mali,pl,m\nmalus,malae,pl,f\n";
    assert!(items(text(adjectives), "").starts_with("bonus/pl+m/boni bonus/pl+f/bonae "));
    let said_twice = text("bonus,boni,m pl,m\nbonus,bonae,f pl,f\n");
    assert!(warnings(said_twice, "").contains("the column `gender` is left out"));
    let homonyms = table(text("See,Sees,gen,m\nSee,See,gen,f\nTag,Tages,gen,m\n"));
    let refusal = items_of(&homonyms, &options("")).unwrap_err();
    assert!(
        refusal.message.starts_with("`See` has another `gender`"),
        "{refusal}"
    );
    let firsts = offers(&refusal)
        .into_iter()
        .map(|it| items_of(&homonyms, &options(it)).unwrap().0.remove(0));
    assert_eq!(
        Vec::from_iter(firsts),
        ["See#m/gender=m", "See/gen+m/Sees", "See/gender=m"]
    );
    assert_eq!(
        items("lemma,aspect,pst\nписать,написать,писал\n", ""),
        "писать/aspect/написать писать/pst/писал"
    );
}
