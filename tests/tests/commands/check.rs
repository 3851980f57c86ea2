use super::support::{CYCLE, Expect, OUTCOMES, examples, theory};

/// The headline and place of each warning.
fn lints(source: &str) -> Vec<String> {
    let run = theory(source).run(&["check", "t.dtr", "--dialect", "keller"]);
    assert_eq!(run.status, Some(0), "{run:?}");
    let lines: Vec<_> = run.stderr.lines().collect();
    let lint = |pair: &[&str]| {
        let place = pair[1].trim().strip_prefix("--> t.dtr:")?;
        Some(format!("{place} {}", pair[0].strip_prefix("warning: ")?))
    };
    lines.windows(2).filter_map(lint).collect()
}

#[test]
fn the_examples_are_clean_and_no_file_is_written() {
    let folder = examples();
    let check = |file| folder.run(&["check", file, "--deny-warnings"]);
    check("keller.dtr").prints(0, "7 goals: 7 passed, 0 failed\n");
    check("english.dtr").prints(0, "22 goals: 22 passed, 0 failed\n");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn each_failed_goal_shows_both_values() {
    let folder = theory(OUTCOMES);
    folder.write(
        "g.dtr",
        "Word:<form> = walk ed.\nWord:<form> = ran.\nWord:<sem> = .\nWord:<suffix> = s.",
    );
    let expected = "\
g.dtr:2:6: goal failed: Word:<form>
    expected: `ran`
    actual:   `walk ed`
g.dtr:3:6: goal failed: Word:<sem>
    expected: the empty value
    actual:   undefined
g.dtr:4:6: goal failed: Word:<suffix>
    expected: `s`
    actual:   the empty value
4 goals: 1 passed, 3 failed
";
    folder.run(&["check", "t.dtr", "g.dtr"]).prints(1, expected);
}

#[test]
fn a_goal_that_never_ends_is_an_error() {
    let run = theory(&format!("{OUTCOMES} Word:<loop> = x.")).run(&["check", "t.dtr"]);
    assert_eq!(run.status, Some(2));
    assert!(run.stdout.contains(CYCLE), "{run:?}");
}

#[test]
fn a_sentence_that_can_never_apply() {
    for dead in [
        "#vars $v: a b. A: <a> == 1 <b> == 2\n<$v> == 3.",
        "#vars $v: . A:\n<$v> == 3.",
        "#vars $v: a. #vars $w: a b. A:\n<$v> == 1 <$w> == 2.",
        "A:\n<$x $x> == same <$x $y> == different.",
    ] {
        assert_eq!(lints(dead), ["2:1 this sentence can never apply"], "{dead}");
    }
    for live in [
        "#vars $v: a b c. A: <a> == 1 <b> == 2 <$v> == 3.",
        "A: <$x $y> == different <$x $x> == same.",
        "A: <> == 1 <$x> == 2.",
    ] {
        assert_eq!(lints(live), [""; 0], "{live}");
    }
}

#[test]
fn an_unused_variable() {
    let source =
        "#vars $left: a. #vars $shown: a. #vars $part: a. #vars $whole: $part b.\n#vars $idle: a.
        #show <$shown>. A: <$left> == 1 <x $whole> == 2.";
    assert_eq!(
        lints(source),
        ["2:7 the variable `$idle` is declared but never used"]
    );
}

#[test]
fn a_hidden_node_that_nothing_reaches() {
    let source = "#hide Parent Nested Quoted Tested Asked Lost. #query Asked:<>.
Lost: <> == Lost:<a> <a> == x.
        Word: <> == Parent. Parent: <> == \"Quoted:<Nested:<>>\".
        Nested: <> == x. Quoted: <> == x. Asked: <> == x. Tested: <> == x <> = x.";
    assert_eq!(
        lints(source),
        ["2:1 nothing reaches the hidden node `Lost`"]
    );
    let computed = "#uses Global. #hide Far. Word: <> == Global:<'Far'>. Far: <> == x.";
    assert_eq!(lints(computed), [""; 0]);
}

#[test]
fn a_shown_path_defined_for_no_node() {
    let source = "#vars $n: sg du pl.\n#show <$n>. A: <sg> == a. B: <pl> == b.";
    let expected = "2:7 the shown path `<du>` is defined for no node that is shown";
    assert_eq!(lints(source), [expected]);
}

#[test]
fn a_cycle_of_plain_inheritance() {
    let source = "Word: <> == B.\nA: <> == B. B: <> == C. C: <> == A.";
    assert_eq!(
        lints(source),
        ["2:4 inheritance goes round in a cycle: A -> B -> C -> A"]
    );
    let by_different_paths = "A: <a> == B <b> == x. B: <b> == A <a> == y.";
    assert_eq!(lints(by_different_paths), [""; 0]);
}

#[test]
fn many_slight_lints_do_not_hide_a_grave_one() {
    let idle = (0..100).map(|number| format!("#vars $v{number}: a.\n"));
    let found = lints(&(String::from_iter(idle) + "A: <> == B. B: <> == A."));
    assert!(found.last().unwrap().contains("cycle"), "{found:?}");
}

#[test]
fn only_check_prints_lints_and_they_can_be_denied() {
    let folder = theory("#vars $idle: a. A: <> == b.");
    folder.run(&["t.dtr", "--deny-warnings"]).prints(0, "");
    let run = folder.run(&["check", "t.dtr", "--deny-warnings"]);
    run.says(2, "$idle");
}

#[test]
fn coverage_lists_what_no_goal_or_shown_query_uses() {
    let source = "#hide Class. #show <shown>.
Class: <shown> == a <tested> == b
    <idle> == \"<root>\" c.
One: <> == Class <root> == one <tested> = b.
Two: <> == Class <root> == two <shown> == <root>.";
    let expected = "\
t.dtr:3: unused: Class:<idle> == \"<root>\" c
t.dtr:4: unused: One:<root> == one
t.dtr:5: unused: Two:<> == Class
8 sentences: 5 used, 3 unused
1 goal: 1 passed, 0 failed
";
    let run = theory(source).run(&["check", "t.dtr", "--coverage"]);
    run.prints(0, expected);
}
