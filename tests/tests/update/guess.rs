//! `datrc guess --form`.

use datr_tests::command::{Folder, Run};
use datr_tests::expect::Expect;

use super::support::example;

fn guess(folder: &Folder, lexicon: &str, lemma: &str, forms: &[&str]) -> Run {
    let forms = forms.iter().flat_map(|form| ["--form", form]);
    folder.run(&Vec::from_iter(
        ["guess", lexicon, lemma].into_iter().chain(forms),
    ))
}

#[test]
fn attested_forms_choose_the_class_and_the_exceptions() {
    let folder = Folder::with("t.dtr", example("english.dtr"));
    folder.run(&["t.dtr", "-o", "t.dbc"]).output();
    for (lemma, forms, expected) in [
        (
            "sink",
            &["mor past part=sunk"][..],
            "Sink: <> == ThreeVowelVerb  <mor root> == sink.",
        ),
        (
            "sink",
            &["mor;plur;plain=sinks"],
            "Sink: <> == Noun  <mor root> == sink.",
        ),
        (
            "buy",
            &["<mor past>=bought"],
            "Buy: <> == Verb  <mor root> == buy  <stem past> == bought.",
        ),
        (
            "say",
            &["mor past=sayed", "mor pres sing three=sez"],
            "Say: <> == Verb  <mor root> == say  <mor pres sing three> == sez.",
        ),
    ] {
        for lexicon in ["t.dtr", "t.dbc"] {
            let printed = guess(&folder, lexicon, lemma, forms).output();
            assert_eq!(printed.lines().last(), Some(expected));
        }
    }
}

#[test]
fn the_comments_have_what_the_entry_gives() {
    let theory = r#"% datrc: variants |
#atom N NOM ACC SG PL DEF.  #show <N NOM SG> <N NOM PL> <N NOM PL DEF> <N ACC PL>.  #hide Noun.
Noun: <N NOM SG> == "<stem>" ur  <N NOM PL> == "<stem>" ar  <N NOM PL DEF> == "<stem>" arnir
      <N ACC PL> == "<N NOM PL>".
Hestur: <> == Noun  <stem> == hest."#;
    let expected = "
% A guess for gestur, like Hestur.
%     <N NOM SG>      gestur
%     <N NOM PL>      gestir, gester
%     <N NOM PL DEF>  gestarnir
%     <N ACC PL>      gestir, gester
Gestur: <> == Noun  <stem> == gest  <N NOM PL> == gestir | gester  <N NOM PL DEF> == gestarnir.
";
    let folder = Folder::with("t.dtr", theory);
    guess(
        &folder,
        "t.dtr",
        "gestur",
        &["N;NOM;PL=gestir", "N;PL;NOM=gester"],
    )
    .prints(0, expected);
}

#[test]
fn a_form_that_cannot_be_used_is_an_error() {
    let folder = Folder::with("t.dtr", example("english.dtr"));
    guess(&folder, "t.dtr", "sink", &["sank"]).refuses("write the cell, `=` and the form");
    guess(&folder, "t.dtr", "sink", &["mor;plr;plain=sinks"])
        .refuses("did you mean `mor;plur;plain`?");
    guess(
        &folder,
        "t.dtr",
        "sink",
        &["mor past=sank", "mor past=sunk"],
    )
    .refuses("% datrc: variants |");
    folder
        .run(&["guess", "t.dtr", "a", "b", "--form", "mor past=c"])
        .refuses("the forms of one word");
}
