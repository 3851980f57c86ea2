//! Each kind of slip, with the place that is pointed at and the text that is suggested.

use datr_tests::command::Folder;
use datr_tests::expect::Expect;

use super::{NOUNS, assert_finds, lints};

fn with(more: &str) -> String {
    format!("{NOUNS}{more}")
}

fn check(source: &str) -> datr_tests::command::Run {
    Folder::with("t.dtr", source).run(&["check", "t.dtr"])
}

#[test]
fn a_word_that_vanishes_is_told_in_full() {
    let expected = r#"warning: `Göz` has no forms: every path shown for it is undefined
 --> t.dtr:5:19
  |
5 | Göz:  <> == Noun  <rot> == göz.
  |                   ^^^^^ the path that is asked for here is `<root>`
  |
 ::: t.dtr:3:15
  |
3 | Noun: <sg> == "<root>"  <pl> == "<root>" ler.
  |               -------- evaluation stops at `Noun:<root>`, for which there is no sentence
  |
  = help: did you mean `<root>`?

"#;
    assert_eq!(
        check(&with("Göz:  <> == Noun  <rot> == göz.")).stderr,
        expected
    );
}

#[test]
fn a_word_vanishes_in_many_ways() {
    for (word, place, help) in [
        ("Göz: <> == Noun <rOOT> == göz.", "5:17", "`<root>`?"),
        ("Göz: <> == Noun <r oot> == göz.", "5:17", "`<root>`?"),
        ("Göz: <> == Noun <rootform> == göz.", "5:17", "`<root>`?"),
        (
            "Göz: <> == Noun <kök> == göz.",
            "5:1",
            "add `<root> == …` to `Göz`",
        ),
        ("Göz: <> == Noun.", "5:1", "add `<root> == …` to `Göz`"),
        ("Göz: <root> == göz.", "5:1", "add `<> == Noun`"),
        ("Göz: .", "5:1", "add `<> == Noun`"),
    ] {
        assert_finds(&with(word), place, &["`Göz` has no forms", help]);
    }
}

#[test]
fn an_override_that_nothing_asks() {
    for left in ["plural", "plur", "pll", "lp", "pL", "p"] {
        let source = with(&format!(
            "Kol: <> == Noun <root> == kol <{left}> == kollar."
        ));
        assert_finds(&source, "5:31", &["no effect", "did you mean `<pl>`?"]);
    }
    let source = with("Kol: <> == Noun <root> == kol <pluriel> == kollar.");
    assert_finds(&source, "5:31", &["did you mean `<pl>`?"]);
}

#[test]
fn an_override_with_its_atoms_misplaced() {
    let nouns = r#"#show <mor pl nom> <mor pl gen>. #hide Noun.
Noun: <mor pl nom> == "<root>" ler  <mor pl gen> == "<root>" lerin.
Kol: <> == Noun <root> == kol
"#;
    for left in [
        "mor nom pl",
        "pl nom",
        "mor nom",
        "mor plnom",
        "mor pl_nom",
        "mor pl nominative",
    ] {
        assert_finds(
            &format!("{nouns}<{left}> == kollar."),
            "4:1",
            &["`<mor pl nom>`?"],
        );
    }
}

#[test]
fn every_word_with_the_slip_is_named() {
    let word = |name| format!("{name}: <> == Noun <root> == x{name} <plural> == y{name}.\n");
    let found = lints(&with(&["A", "B", "C"].map(word).concat()));
    assert_eq!(
        Vec::from_iter(found.iter().map(|lint| &lint[..2])),
        ["5:", "6:", "7:"]
    );
}

#[test]
fn the_rarer_spelling_is_blamed() {
    assert_finds(
        &NOUNS.replace(r#""<root>" ler"#, r#""<rot>" ler"#),
        "3:35",
        &["`root`?"],
    );
    let source = with("Kol: <> == Noun <root> == kol <pl> == kollar.");
    assert_finds(&source.replace("<pl>.", "<pll>."), "1:13", &["`pl`?"]);
    // A default hides this one: every form is still defined.
    let source = r#"#show <sg> <pl>. #hide Noun.
Noun: <stem> == "<root>" <sg> == "<stem weak>" <pl> == "<stem waek>" t.
Katu: <> == Noun <root> == katu <stem weak> == kadu."#;
    assert_finds(source, "2:63", &["`weak`?"]);
}

#[test]
fn forgotten_quotes() {
    let source =
        "#show <pl>.\n#hide Noun.\nNoun: <pl> == <root> ler.\nEv: <> == Noun  <root> == ev.";
    assert_finds(source, "3:15", &[r#"write `"<root>"`"#]);
    let nested = source.replace(
        "<root> ler.",
        "Add:<<root> ler>. Add: <$x $y> == $x $y. #hide Add.",
    );
    assert_finds(&nested, "3:20", &[r#"write `"<root>"`"#]);
    let run = Folder::with("t.dtr", source).run(&["explain", "t.dtr", "Ev:<pl>"]);
    let advice = r#"
t.dtr:3:15: a likely cause is `<root>`: without double quotes, this is looked for at `Noun`, not at `Ev`
help: to ask the word itself, write `"<root>"`
"#;
    assert!(
        run.status == Some(1) && run.stdout.ends_with(advice),
        "{run:?}"
    );
}

#[test]
fn forgotten_quotes_that_leave_a_default_standing() {
    let source = r#"#show <pl>. #hide Noun.
Noun: <pl> == "<root>" <ending> <ending> == ler.
Ev: <> == Noun <root> == ev.
Kol: <> == Noun <root> == kol <ending> == lar."#;
    assert_finds(
        source,
        "2:24",
        &["never sees `<ending>` of `Kol`", r#"`"<ending>"`"#],
    );
}

#[test]
fn a_rule_that_asks_for_what_no_node_has() {
    let source = NOUNS.replace(" ler.", r#" "<ending>"."#);
    assert_finds(
        &source,
        "3:42",
        &["never finds a value", "add `<ending> == …` to `Ev`"],
    );
}

#[test]
fn a_transducer_with_no_end() {
    let source =
        "#show <pl>. #hide Copy. Ev: <pl> == Copy:<e v>.\nCopy: <$x> == $x <> <e v> == f <>.";
    assert_finds(source, "2:1", &["add `<> ==`"]);
}

#[test]
fn a_class_or_word_without_its_parent() {
    let source = with(
        "#hide Back.\nBack: <pl> == \"<root>\" lar \"<end>\".\nKol: <> == Back <root> == kol.",
    );
    assert_finds(
        &source.replace("ler.", "ler \"<end>\" <end> == ."),
        "6:1",
        &["add `<> == Noun`"],
    );
    let source = with("El: <> == Noun <root> == el.\nGöz: <root> == göz. #show <root>.");
    assert_finds(
        &source,
        "6:1",
        &["`Göz` inherits from no class", "add `<> == Noun`"],
    );
}

#[test]
fn a_shown_query_that_fails_is_an_error() {
    let source = with("Göz:  <> == Noun  <root> == \"<pl>\".");
    assert_finds(&source, "5:19", &["`Göz:<sg>` fails: endless cycle"]);
    check(&source).says(2, "1 more shown query fails in the same way");
    let growing = Folder::with("t.dtr", with("Göz: <> == Noun <root> == <root a>."));
    let run = growing.run(&["check", "t.dtr", "--max-steps", "1000"]);
    run.says(2, "passed the limit of 1000 steps");
    run.says(2, "--> t.dtr:5:17");
    assert_finds(
        "#uses Gensym. #query A:<x>.\nA: <x> == Gensym:<a>.",
        "2:4",
        &["side effects"],
    );
}

#[test]
fn a_proper_name_needs_quotes() {
    let source = with("Izmir: <> == Noun  <root> == Izmir.");
    assert_finds(&source, "5:30", &["fails", "write `'Izmir'`"]);
    assert_finds(
        "Izmir: <name> == eski Izmir.",
        "1:23",
        &["cycle", "write `'Izmir'`"],
    );
    let folder = Folder::with("t.dtr", source);
    folder.run(&["dump", "t.dtr"]).says(2, "write `'Izmir'`");
    let explained = folder.run(&["explain", "t.dtr", "Izmir:<pl>"]).stdout;
    assert!(
        explained.ends_with("help: for the word, write `'Izmir'`\n"),
        "{explained}"
    );
}

#[test]
fn a_proper_name_in_katr_is_not_told_to_take_quotes() {
    let source = "% datrc: dialect katr\nIzmir: <root> == Izmir.";
    assert_finds(source, "2:8", &["Izmir -> Izmir", "`#atom Izmir .`"]);
    let run = Folder::with("t.dtr", source).run(&["t.dtr"]);
    run.says(0, "rename the node");
}

#[test]
fn a_misspelt_heading_of_a_word_list_is_named_whatever_its_cells_hold() {
    let folder = Folder::with("t.dtr", with("#load 'w.csv'."));
    folder.write("w.csv", "word,class,root,plural\nEl,Noun,el,a>b\n");
    let run = folder.run(&["check", "t.dtr"]);
    run.says(0, "nothing asks for `<plural>`, so");
    run.says(0, "^^^ the path that is asked for here is `<pl>`");
}

#[test]
fn a_goal_written_as_a_word() {
    let folder = Folder::with("t.dtr", with("Ev:<pl> = evler."));
    let expected = "\
t.dtr:5:4: goal failed: Ev:<pl>
    expected: `evler`
    actual:   `ev ler`
    help:     spaces separate atoms: write `ev ler`, or compare written words with `datrc check --join ''`
1 goal: 0 passed, 1 failed
";
    folder.run(&["check", "t.dtr"]).prints(1, expected);
    folder.run(&["t.dtr"]).says(0, "spaces separate atoms");
    let joined = || folder.run(&["check", "t.dtr", "--join", ""]);
    joined().prints(0, "1 goal: 1 passed, 0 failed\n");
    folder.write(
        "t.dtr",
        with("A: <x> == e \u{301} v <x> = év.\nEv:<pl> = e vlar."),
    );
    let expected = "\
t.dtr:6:4: goal failed: Ev:<pl>
    expected: `evlar`
    actual:   `evler`
2 goals: 1 passed, 1 failed
";
    assert_eq!(joined().stdout, expected);
}

#[test]
fn the_lints_on_the_text_alone_suggest_something_too() {
    let source = "#vars $idle: a. #vars $none: . #vars $v: a. #hide Lost. #show <x> <y>.
        Lost: <> == x. A: <x> == a <$none> == b <$v> == c <a> == d <z> == B. B: <x> == a <z> == A.";
    assert_eq!(lints(source).len(), 5, "{:#?}", lints(source));
}
