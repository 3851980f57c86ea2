use datr_tests::command::Run;

use super::support::{Expect, theory};

fn diff(old: &str, new: &str, options: &[&str]) -> Run {
    let folder = theory(old);
    folder.write("new.dtr", new);
    folder.run(&["t.dtr"]).prints(0, "");
    let [run, compiled] =
        ["t.dtr", "t.dbc"].map(|old| folder.run(&[&["diff", old, "new.dtr"], options].concat()));
    assert_eq!(
        (run.status, &run.stdout),
        (compiled.status, &compiled.stdout)
    );
    run
}

#[test]
fn lists_what_was_altered_removed_and_added() {
    let old = "#show <a> <b>. Same: <a> == x. Word: <a> == old <b> == lost. Gone: <a> == g.";
    let new = "#show <a> <b> <c>. New: <a> == n. Word: <a> == new <c> == found. Same: <a> == x.";
    let run = diff(old, new, &[]);
    run.says(1, "2 added, 2 removed, 1 changed");
    let expected = "\
- Word:<a> = old.
+ Word:<a> = new.
- Word:<b> = lost.
+ Word:<c> = found.
- Gone:<a> = g.
+ New:<a> = n.
";
    assert_eq!(run.stdout, expected);
}

#[test]
fn a_refactoring_changes_nothing() {
    let old = "#show <a>. A: <a> == x y. B: <a> == x y.";
    let new = "#show <a>. #hide C. B: <> == C. A: <> == C. C: <a> == x <b> <b> == y.";
    diff(old, new, &[]).prints(0, "");
}

#[test]
fn atoms_are_compared_rather_than_their_spelling() {
    let run = diff("#show <>. A: <> == a b.", "#show <>. A: <> == ab.", &[]);
    run.says(1, "1 changed");
}

#[test]
fn hiding_a_node_or_dropping_a_query_removes_theorems() {
    let nodes = "#show <a>. A: <> == x. B: <> == y.";
    let run = diff(
        &format!("{nodes} #query A:<q>."),
        &format!("{nodes} #hide B."),
        &[],
    );
    assert_eq!(run.stdout, "- B:<a> = y.\n- A:<q> = x.\n");
}

#[test]
fn paths_replace_the_shown_ones() {
    let run = diff(
        "A: <a> == 1 <b> == 1.",
        "A: <a> == 2 <b> == 2.",
        &["--path", "<b>"],
    );
    assert_eq!(run.stdout, "- A:<b> = 1.\n+ A:<b> = 2.\n");
}

#[test]
fn a_query_that_now_fails_is_an_error() {
    let run = diff("#show <a>. A: <a> == x.", "#show <a>. A: <a> == <a>.", &[]);
    run.says(2, "1 query failed");
    assert!(run.stdout.starts_with("- A:<a> = x.\n+ % A:<a> failed: "));
}

#[test]
fn the_same_failure_on_both_sides_is_an_error_but_no_change() {
    let source = "A: <> == <>. #show <>.";
    let run = diff(source, source, &[]);
    assert_eq!((run.status, &*run.stdout), (Some(2), ""));
    assert!(
        run.stderr.contains("in both theories, A:<> failed"),
        "{}",
        run.stderr
    );
}

#[test]
fn with_join_written_words_are_compared() {
    let old = "#show <>. Same: <> == ev ler. Accent: <> == e \u{301}. Other: <> == a b.";
    let new = "#show <>. Same: <> == evler. Accent: <> == é. Other: <> == a c.";
    let run = diff(old, new, &["--join", ""]);
    run.says(1, "0 added, 0 removed, 1 changed");
    assert_eq!(run.stdout, "- Other:<> = a b.\n+ Other:<> = a c.\n");
    diff(old, new, &["--join", "-"]).says(1, "3 changed");
}
