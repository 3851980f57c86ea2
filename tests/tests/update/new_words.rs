//! The entries of words that the theory lacks.

use datr_tests::command::Folder;

use super::support::{NOUNS, changed_lines, example, read, update_in};

#[test]
fn each_word_goes_to_the_class_that_fits_or_gets_a_stem_of_its_own() {
    let table = "lemma,past sing one,past plur two,past part\n\
        jump,jumped,jumped,jumped\nsink,sank,sank,sunk\nsleep,slept,slept,slept\n\
        buy,bought,bought,bought\n";
    let expected = [
        "+Jump: <> == Verb  <mor root> == jump.",
        "+Sink: <> == ThreeVowelVerb  <mor root> == sink.",
        "+Sleep: <> == ShorteningVerb  <mor root> == sleep.",
        "+Buy: <> == Verb  <mor root> == buy  <stem past> == bought.",
    ];
    let english = example("english.dtr");
    assert_eq!(
        changed_lines(&english, table, &["--strip", "<mor>"]),
        expected
    );
    let lines = changed_lines(&english, table, &[]);
    assert_eq!(
        (&*lines[0], &lines[1..]),
        ("+% datrc: strip <mor>", &expected.map(String::from)[..])
    );
}

#[test]
fn a_noun_is_a_new_word_beside_the_verb_of_its_lemma() {
    let table = "lemma,mor plur plain,mor past part\nwalk,walks,walked\n";
    let lines = changed_lines(&example("english.dtr"), table, &[]);
    assert_eq!(lines, ["+Walk_2: <> == Noun  <mor root> == walk."]);
}

#[test]
fn the_lemma_is_found_and_stated_where_no_comment_names_it() {
    let (keller, table) = (
        example("keller.dtr"),
        "lemma,mor past part\nwalk,walked\nsow,sowen\n",
    );
    let entry = "+Sow: <> == EnVerb  <mor root> == sow.";
    assert_eq!(
        changed_lines(&keller, table, &[]),
        ["+% datrc: lemma <mor root>", entry]
    );
    assert_eq!(
        changed_lines(&keller, table, &["--lemma", "<mor root>"]),
        [entry]
    );
    let by_names = "lemma,mor past part\nWalk,walked\nSow,sowen\n";
    assert_eq!(changed_lines(&keller, by_names, &[]), [entry]);
}

#[test]
fn facts_come_from_the_table_and_never_from_the_model() {
    let theory = NOUNS.replace(
        "cat.",
        "cat  <gloss> == pet  <id> == '1'  <source> == 'Ann'.",
    );
    let expected = [
        "+Bat: <> == Noun  <root> == bat  <gloss> == 'a club'.",
        "+Rat: <> == Noun  <root> == rat.",
    ];
    assert_eq!(
        changed_lines(&theory, "lemma,gloss,pl\nbat,a club,bats\nrat,,rats\n", &[]),
        expected
    );
}

#[test]
fn an_empty_cell_is_a_gap_or_else_is_filled_in_and_listed() {
    let table = "lemma,sg,pl\ncat,cat,cats\nrice,rice,\n";
    assert_eq!(
        changed_lines(NOUNS, table, &[]),
        ["+Rice: <> == Noun  <root> == rice  <pl> == UNDEF."]
    );
    let never_mentioned = changed_lines(NOUNS, "lemma,sg\nrice,rice\n", &[]);
    assert_eq!(never_mentioned, ["+Rice: <> == Noun  <root> == rice."]);

    let folder = Folder::with("t.dtr", NOUNS);
    folder.write("t.csv", format!("{table}news,news,-\n"));
    let run = folder.run(&[
        "import",
        "t.csv",
        "--into",
        "t.dtr",
        "--gaps",
        "unknown",
        "--predicted",
        "p.csv",
    ]);
    assert_eq!(run.status, Some(0), "{run:?}");
    let entries = "Rice: <> == Noun  <root> == rice. % 1 of 2 forms attested\n\
        News: <> == Noun  <root> == news  <pl> == UNDEF. % its one form attested\n";
    assert_eq!(read(&folder, "t.dtr"), format!("{NOUNS}\n{entries}"));
    let predicted = read(&folder, "p.csv");
    assert!(
        predicted.lines().count() == 2 && predicted.contains("\nrice,rices,pl,0."),
        "{predicted}"
    );
}

#[test]
fn many_gaps_are_stated_at_once() {
    let theory = r#"% datrc: lemma <stem>
#vars $case: nom acc dat.  #show <$case sg> <$case pl>.  #hide Noun Weak.
Noun: <$case> == "<stem>"  <$case pl> == "<stem>" e.
Weak: <> == Noun  <$case sg> == "<stem>" n.
Tag: <> == Noun  <stem> == tag.
Bote: <> == Weak  <stem> == bote.
"#;
    let table = "lemma,nom sg,nom pl,acc pl,dat pl\ntag,tag,tage,tage,tage\nmute,muten,,,\n";
    let entry = "+Mute: <> == Weak  <stem> == mute  <$case pl> == UNDEF.";
    assert_eq!(changed_lines(theory, table, &[])[1..], [entry]);
    let mixin = "#hide No_pl.  No_pl: <> ==  <$case pl> == UNDEF.\nObst: <> == Noun No_pl  <stem> == obst.\n";
    let lines = changed_lines(&format!("{theory}{mixin}"), table, &[]);
    assert_eq!(lines[1..], ["+Mute: <> == Weak No_pl  <stem> == mute."]);
}

#[test]
fn a_new_part_of_speech_gets_classes_of_its_own() {
    let folder = Folder::with(
        "t.dtr",
        format!("{NOUNS}Verb: <> == Noun  <root> == verb.\n"),
    );
    let verbs = ["cat", "walk", "talk", "jump"].map(|it| format!("{it},to {it},{it},{it}ed\n"));
    folder.write(
        "t.csv",
        format!("lemma,gloss,V;NFIN,V;PST\n{}", verbs.concat()),
    );
    let printed = update_in(&folder, "t.dtr", &[]);
    assert!(
        printed.contains("added cat as Cat_2, in class Verb_2\n"),
        "{printed}"
    );
    let dump = folder
        .run(&["dump", "t.dtr", "--format", "unimorph"])
        .stdout;
    let cat = Vec::from_iter(dump.lines().filter(|it| it.starts_with("cat\t")));
    assert_eq!(
        cat,
        [
            "cat\tcat\tsg",
            "cat\tcats\tpl",
            "cat\tcat\tV;NFIN",
            "cat\tcated\tV;PST"
        ]
    );
    let gloss = folder.run(&["query", "t.dtr", "Walk:<gloss>"]).stdout;
    assert_eq!(gloss, "Walk:<gloss> = 'to walk'.\n");
}

#[test]
fn a_lemma_without_the_ending_of_any_class_still_gets_one() {
    let theory = r#"% datrc: lemma <lemma>
#show <nom> <gen> <dat>.  #hide Noun.
Noun: <lemma> == "<nom>"  <nom> == "<stem>" us  <gen> == "<stem>" i  <dat> == "<stem>" o.
Lupus: <> == Noun  <stem> == lup.
"#;
    let lines = changed_lines(theory, "lemma,nom,gen,dat\nvir,vir,viri,viro\n", &[]);
    assert_eq!(
        lines[1..],
        ["+Vir: <> == Noun  <stem> == vir  <nom> == vir."]
    );
}

#[test]
fn katr_gets_entries_and_exceptions() {
    let folder = Folder::with("t.katr", example("swahili.katr"));
    let table = "lemma,positive past sg 1,negative past sg 1\n\
        som,nilisoma,sikusomi\npik,nilipika,sikupika\nend,Nilienda huko,sikuenda\n";
    folder.write("t.csv", table);
    update_in(&folder, "t.katr", &[]);
    let asked = [
        "Pik:<positive future pl 1>",
        "Read:<negative past sg 2>",
        "--format",
        "tsv",
        "--join",
        "",
    ];
    let answers = folder
        .run(&[&["query", "t.katr"], &asked[..]].concat())
        .stdout;
    let forms = Vec::from_iter(answers.lines().filter_map(|it| it.rsplit('\t').next()));
    assert_eq!(forms, ["tutapika", "hukusoma"]);
}
