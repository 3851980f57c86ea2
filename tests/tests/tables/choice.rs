//! Weighing the ways to read a table, and saying what was understood.

use datr_compiler::table::{ReadOptions, Role, Table};

use super::support::*;

/// The items with the first option that the refusal of a table offers, and that option.
#[track_caller]
fn as_advised(bytes: impl AsRef<[u8]>) -> (String, String) {
    let table = table(bytes);
    let refusal = items_of(&table, &options("")).unwrap_err();
    let offer = offers(&refusal)[0];
    (
        offer.to_owned(),
        items_of(&table, &options(offer)).unwrap().0.join(" "),
    )
}

#[test]
fn tables_that_were_misread_are_read_rightly() {
    for (name, start) in [
        (
            "features-in-the-middle.tsv",
            "ev/pos=N,case=NOM,num=PL/evler ",
        ),
        ("form-first.tsv", "walk/VB/walk walk/VBZ/walks "),
        ("own-dump.csv", "Ev/sg+nom/ev Ev/sg+loc/evde"),
        ("stray-tabs.csv", "cat/sg/cat cat/pl/cats dog/sg/dog "),
        ("short-rule.md", "cat/sg/cat cat/pl/cats"),
        (
            "gloss.csv",
            "hestur/gloss=horse hestur/gender=m hestur/nom+sg/hestur ",
        ),
        (
            "a-row-for-each-tense.csv",
            "amar/prs+1sg/amo amar/prs+3sg/ama amar/fut+1sg/amaré ",
        ),
        (
            "a-column-for-each-feature.csv",
            "rosa/nom+sg/rosa rosa/nom+pl/rosae ",
        ),
        ("comments.tsv", "cat/N+SG/cat cat/N+PL/cats run/V+NFIN/run "),
        (
            "layered-features.tsv",
            "kis/N+DAT(PL;ARCH)/kisek kis/N+DAT(SG)/kise",
        ),
        (
            "homonyms.csv",
            "Bank#1/gloss=bench Bank#1/sg/Bank Bank#1/pl/Bänke Bank#2/gloss=bank ",
        ),
    ] {
        let items = items(fault(name), "");
        assert!(items.starts_with(start), "{name}: {items}");
    }
}

#[test]
fn a_refusal_gives_the_very_option_that_reads_the_table() {
    let (offer, items) = as_advised(fault("foreign-header.csv"));
    assert_eq!(offer, "--columns lemma");
    assert!(items.starts_with("gehen/Präteritum/ging gehen/Partizip/gegangen "));
    for (text, offer, items) in [
        (
            "cats\tcat\tN;PL\n",
            "--columns form,lemma,features",
            "cat/N+PL/cats",
        ),
        (
            "cat\tN;PL\tcats\n",
            "--columns lemma,features,form",
            "cat/N+PL/cats",
        ),
        (
            "7,cat,cats,N;PL\n",
            "--columns -,lemma,form,features",
            "cat/N+PL/cats",
        ),
        (
            "Die Form,Wort,Angaben\ncat,cat,N;SG\ncats,cat,N;PL\n",
            "--columns 'form=Die Form,lemma=Wort,features=Angaben'",
            "cat/N+SG/cat cat/N+PL/cats",
        ),
        (
            "lemma,Zeit,1sg\namar,prs,amo\namar,fut,amaré\n",
            "--columns lemma=lemma,features=Zeit",
            "amar/prs+1sg/amo amar/fut+1sg/amaré",
        ),
        (
            "lemma,case,Zahl,form\nrosa,acc,pl,rosas\n",
            "--columns lemma=lemma,features=case,features=Zahl,form=form",
            "rosa/acc+pl/rosas",
        ),
        (
            "word,lemma,tag\ncats,cat,NNS\n",
            "--columns form=word,lemma=lemma,features=tag",
            "cat/NNS/cats",
        ),
        (
            "word,lemma,pos\ncats,cat,NNS\n",
            "--columns form=word,lemma=lemma,features=pos",
            "cat/NNS/cats",
        ),
    ] {
        assert_eq!(as_advised(text), (offer.into(), items.into()), "{text:?}");
    }
    assert_refused(
        fault("numerals.csv"),
        "if the numbers are the lemmas, give `--columns lemma`",
    );
    assert_refused(
        "form,features,gloss\ncats,N;PL,pet\n",
        "has no column `lemma`",
    );
    assert_refused("go,goes,went\n", "add a header");
    assert_refused("cat,cat,cats\ndog,dog,dogs\n", "add a header");
    assert_refused(
        "**Knife**\n\n| | sing | plur |\n|-|-|-|\n| plain | knife | knives |\n",
        "`datrc table`",
    );
}

#[test]
fn a_dump_of_values_that_are_no_forms_is_recognised() {
    for (text, start) in [
        (
            "Walk\tsyn cat\tverb\nWalk\tsyn type\tmain\nCan\tsyn cat\tverb\nCan\tsyn type\taux\n",
            "Walk/syn+cat/verb ",
        ),
        (
            "Tree\tgender\tneu\nMan\tgender\tmasc\nJug\tgender\tfem\nSea\tgender\tfem\n",
            "Tree/gender/neu ",
        ),
        (
            "Tree\tneu\tgender\nMan\tmasc\tgender\nJug\tfem\tgender\nSea\tfem\tgender\n",
            "Tree/gender/neu ",
        ),
    ] {
        assert!(items(text, "").starts_with(start), "{text:?}");
    }
}

#[test]
fn later_rows_tell_lemmas_from_forms_if_the_first_do_not() {
    let words = Vec::from_iter((0..150).map(|number| format!("kat{number}")));
    let singulars = words.iter().map(|it| format!("{it}\t{it}\tN;SG\n"));
    let plurals = words.iter().map(|it| format!("{it}en\t{it}\tN;PL\n"));
    assert_eq!(
        forms(String::from_iter(singulars.chain(plurals)))[150],
        "kat0/N+PL/kat0en"
    );
}

#[test]
fn a_second_header_is_refused_with_or_without_an_empty_row() {
    assert_refused(fault("second-header.csv"), "row 3: a second table");
    for text in [
        "lemma,sg,pl\ncat,cat,cats\nWord,inf,past\ngo,go,went\n",
        "sg,pl,lemma\ncat,cats,cat\ninf,past,lemma\ngo,went,go\n",
        "lemma,form,features\ncat,cats,N;PL\nlemma,tags,form\ngo,V;PST,went\n",
    ] {
        assert_refused(text, "row 3: a second table");
    }
}

#[test]
fn the_first_column_holds_the_lemmas_if_the_option_says_so() {
    let read = |text: &[u8], line| items_of(&table(text), &options(line)).unwrap();
    let (numerals, warnings) = read(&fault("numerals.csv"), "--columns lemma");
    assert_eq!(
        numerals,
        ["1/card/one", "1/ord/first", "2/card/two", "2/ord/second"]
    );
    assert!(warnings.contains("numbers in this column are read as lemmas"));
    assert_eq!(
        items(",lemma,pl\n1,cat,cats\n", "--columns lemma"),
        "cat/pl/cats"
    );
    assert_eq!(
        items(",Wort,pl\n1,cat,cats\n", "--columns -,lemma"),
        "cat/pl/cats"
    );
    assert_eq!(
        items(",sg,pl\ncat,cat,cats\n", "--columns lemma"),
        "cat/sg/cat cat/pl/cats"
    );
}

#[test]
fn a_layout_says_briefly_what_was_understood() {
    let layouts = table(fault("gloss.csv"))
        .layouts(&options("--skip gender"))
        .unwrap();
    assert_eq!(
        layouts[0].to_string(),
        "\
`t` has a row for each word
    lemma:    `lemma`
    fact:     `gloss`
    cells:    `nom sg`, `gen sg`, `nom pl`
    left out: `gender`
    example:  `hests` is the `gen;sg` of `hestur`"
    );
    assert_eq!(
        (&*layouts[0].columns[1].sample, &*layouts[0].rows[1][1]),
        ("horse", "dog")
    );
    let cells = |start: &'static str| (0..200).map(move |number| format!("{start}{number}"));
    let rows = [("lemma", "c"), ("cat", "cat")]
        .map(|(first, start)| [first.into()].into_iter().chain(cells(start)));
    let said = Table::from_rows("t", rows)
        .unwrap()
        .layouts(&options(""))
        .unwrap()[0]
        .to_string();
    assert!(
        said.contains("`c3`, …, `c199` (200 columns)") && said.len() < 200,
        "{said}"
    );
}

#[test]
fn a_refused_table_has_a_best_guess_whose_roles_can_be_changed() {
    let table = table("Zeile,Gestalt,Wort,Zeile\n7,cat,cat,N;SG\n8,cats,cat,N;PL\n");
    let layout = table.layouts(&options("")).unwrap().remove(0);
    let roles = Vec::from_iter(layout.columns.iter().map(|it| (it.number, it.role)));
    assert!(layout.refusal.is_some() && layout.has_header);
    assert_eq!(
        roles,
        [
            (1, Role::LeftOut),
            (2, Role::Form),
            (3, Role::Lemma),
            (4, Role::Features)
        ]
    );
    let read = |roles| items_of(&table, &ReadOptions::default().roles("t", true, roles));
    assert_eq!(
        read(roles.clone()).unwrap(),
        (
            vec!["cat/N+SG/cat".into(), "cat/N+PL/cats".into()],
            String::new()
        )
    );
    for (change, reason) in [
        ((1, Role::Lemma), "two columns hold the lemma"),
        ((3, Role::Fact), "no column holds the lemma"),
        ((4, Role::Id), "no column holds the features"),
        ((1, Role::Cell), "this has both"),
    ] {
        let refusal = read([&roles[..], &[change]].concat()).unwrap_err();
        assert!(refusal.message.contains(reason), "{refusal}");
    }
}

#[test]
fn a_column_that_an_option_names_need_only_be_in_one_table() {
    let texts = [
        "lemma,Zeit,1sg,aux\namar,xa,amo,haber\n",
        "cat\tcats\tN;PL\n",
    ];
    let tables = Table::from_iter(texts.map(table));
    let (items, _) = items_of(
        &tables,
        &options("--columns lemma,features=Zeit --skip aux"),
    )
    .unwrap();
    assert_eq!(items, ["amar/xa+1sg/amo", "cat/N+PL/cats"]);
    for line in [
        "--skip auz",
        "--keep auz",
        "--id auz",
        "--columns lemma,features=auz",
    ] {
        let refusal = items_of(&tables, &options(line)).unwrap_err();
        assert!(
            refusal.message.starts_with("no row has the heading `auz`"),
            "{refusal}"
        );
        assert_eq!(refusal.help.unwrap(), "did you mean `aux`?");
    }
}
