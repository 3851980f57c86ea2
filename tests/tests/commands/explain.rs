use super::support::{Expect, examples, theory};

#[test]
fn shows_sentence_place_extension_context_and_value() {
    let expected = r#"Mow:<mor past part x> = mow en
│  <> == EnVerb                         keller.dtr:31, extension <mor past part x>
EnVerb:<mor past part x> = mow en
│  <mor past part> == "<mor root>" en   keller.dtr:16, extension <x>
└─ Mow:<mor root x> = mow               new global context
      <mor root> == mow                 keller.dtr:32, extension <x>
"#;
    let run = examples().run(&["explain", "keller.dtr", "Mow:<mor past part x>"]);
    run.prints(0, expected);
}

#[test]
fn parts_branch_off_and_a_transducer_is_a_list() {
    let source = "% datrc: dialect keller
#uses Reverse.
A: <> == Copy:<Reverse:<a b>> <end> <end> == z.
Copy: <> == <$x> == $x <>.";
    let expected = "\
A:<> = b a z
│  <> == Copy:<Reverse:<a b>> <end>   t.dtr:3
├─ Reverse:<a b> = b a                goes into a path, library node
├─ Copy:<b a> = b a
│  │  <$x> == $x <>                   t.dtr:4, matched <b>, extension <a>
│  Copy:<a> = a
│  │  <$x> == $x <>                   t.dtr:4, matched <a>
│  Copy:<> = (empty)
│     <> ==                           t.dtr:4
└─ A:<end> = z
      <end> == z                      t.dtr:3
";
    theory(source)
        .run(&["explain", "t.dtr", "A:<>"])
        .prints(0, expected);
}

#[test]
fn an_undefined_query_shows_the_nearest_left_sides() {
    let expected = r#"Walk:<mor pasr> is undefined
│  <> == Verb                                keller.dtr:27, extension <mor pasr>
Verb:<mor pasr>                              no sentence applies

Evaluation stopped at Verb:<mor pasr>: no left side there is a prefix of the path.
The nearest at Verb:
   <mor past> == "<mor root>" ed             keller.dtr:10
   <mor pres> == "<mor root>"                keller.dtr:9
   <mor pres part> == "<mor root>" ing       keller.dtr:11
   <mor pres sing three> == "<mor root>" s   keller.dtr:12

help: did you mean `Walk:<mor past>`?
"#;
    let run = examples().run(&["explain", "keller.dtr", "Walk:<mor pasr>"]);
    run.prints(1, expected);
}

#[test]
fn other_dead_ends_are_named() {
    let folder = theory(
        "% datrc: dialect keller\n#uses First. Word: <a> == Wrod <b> == UNDEF <c> == First:<>.",
    );
    for (query, reason) in [
        (
            "Word:<a>",
            "at Wrod:<a>: there is no node `Wrod`; did you mean `Word`?",
        ),
        ("Word:<b>", "UNDEF is always undefined"),
        ("Word:<c>", "not of the form that First takes"),
        ("Other:<>", "cannot start: there is no node `Other`"),
    ] {
        let run = folder.run(&["explain", "t.dtr", query]);
        assert_eq!(run.status, Some(1));
        assert!(run.stdout.starts_with(&format!("{query} is undefined")));
        assert!(run.stdout.contains(reason), "{run:?}");
    }
    folder
        .run(&["explain", "t.dtr", "Word"])
        .refuses("Node:<a b>");
}

#[test]
fn a_cycle_is_shown_once() {
    let expected = "\
Egg:<> failed
│  <> == Hen   t.dtr:1
Hen:<>
│  <> == Egg   t.dtr:1
Egg:<>         and so on, as above

Evaluation stopped: endless cycle: Egg:<> -> Hen:<> -> Egg:<>
";
    let run = theory("Egg: <> == Hen. Hen: <> == Egg.").run(&["explain", "t.dtr", "Egg:<>"]);
    run.prints(2, expected);
}

#[test]
fn a_step_in_another_global_context_is_no_repetition() {
    let source = r#"A: <a> == C <b> == "B:<a>". B: <a> == C <b> == <b>. C: <a> == "<b>"."#;
    let run = theory(source).run(&["explain", "t.dtr", "A:<a>"]);
    let repeated = run.stdout.lines().find(|line| line.contains("as above"));
    assert!(repeated.unwrap().starts_with("B:<b>"), "{run:?}");
}

#[test]
fn a_long_derivation_folds_and_its_lines_still_join() {
    let source = "A: <> == B:<a b c d e> <end> <end> == z. B: <> == <$x> == <>.";
    let expected = "\
A:<> = z
│  <> == B:<a b c d e> <end>   t.dtr:1
├─ B:<a b c d e> = (empty)
│  │  <$x> == <>               t.dtr:1, matched <a>, extension <b c d e>
│  ⋮  5 steps folded; `--steps` shows more
A:<end> = z
   <end> == z                  t.dtr:1
";
    let run = theory(source).run(&["explain", "t.dtr", "A:<>", "--steps", "3"]);
    run.prints(0, expected);
}

#[test]
fn a_deep_derivation_of_a_long_path_stays_short_and_narrow() {
    let query = format!("A:<{}>", "x ".repeat(5000));
    let run = theory("A: <> == <$x> == <> $x.").run(&["explain", "t.dtr", &query]);
    let text = run.output();
    assert!(text.contains("4,941 steps folded") && text.contains("depth 5000"));
    assert_eq!(text.lines().count(), 2 * 60 + 1);
    assert!(text.lines().all(|line| line.chars().count() < 300));
}

#[test]
fn a_compiled_lexicon_has_left_sides_only() {
    let folder = theory("A: <a> == b.");
    folder.run(&["t.dtr"]).prints(0, "");
    let run = folder.run(&["explain", "t.dbc", "A:<a>"]);
    run.prints(0, "A:<a> = b\n   <a> == …\n");
}
