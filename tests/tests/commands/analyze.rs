use crate::support::{Dialogue, Expect, OUTCOMES, assert_inverts_dump, examples, theory};

#[test]
fn prints_as_flookup_does() {
    let expected = "mown\t+?\n\nwalked\tWalk:<mor past>\nwalked\tWalk:<mor past part>\n\n";
    let folder = examples();
    let run = folder.run(&["analyze", "keller.dtr", "mown", "walked"]);
    run.prints(1, expected);
    let run = folder.run_with_input(&["analyze", "keller.dtr"], "mown\r\nwalked");
    run.prints(1, expected);
}

#[test]
fn inverts_the_dump_with_and_without_an_index() {
    let folder = examples();
    folder
        .run(&["english.dtr", "-o", "plain.dbc"])
        .prints(0, "");
    folder
        .run(&["english.dtr", "-o", "indexed.dbc", "--index"])
        .prints(0, "");
    let size = |file| folder.path().join(file).metadata().unwrap().len();
    assert!(size("indexed.dbc") > size("plain.dbc"));
    for lexicon in ["english.dtr", "plain.dbc", "indexed.dbc"] {
        assert_inverts_dump(&folder, &[lexicon]);
    }
}

#[test]
fn every_line_is_a_form_and_is_normalised() {
    let folder = theory("#show <a> <b> <c>. A: <a> == caf e '\u{301}' <b> == <c> == '%' ' '.");
    let run = folder.run_with_input(&["analyze", "t.dtr"], "caf\u{e9}\ncafe\u{301}\n\n% \n");
    run.prints(
        0,
        "caf\u{e9}\tA:<a>\n\ncafe\u{301}\tA:<a>\n\n\tA:<b>\n\n% \tA:<c>\n\n",
    );
}

#[test]
fn hidden_nodes_give_no_analyses_but_asked_queries_do() {
    let folder = theory("#show <a>. #hide B C. #query C:<b>. A: <> == x. B: <> == x. C: <> == x.");
    let run = folder.run(&["analyze", "t.dtr", "x"]);
    run.prints(0, "x\tA:<a>\nx\tC:<b>\n\n");
}

#[test]
fn a_theory_that_shows_nothing_or_fails_says_so() {
    let run = theory(OUTCOMES).run(&["analyze", "t.dtr", "walked"]);
    run.says(1, "#show");
    let failing = theory(&format!("{OUTCOMES} #show <form> <loop>."));
    failing
        .run(&["analyze", "t.dtr", "walked"])
        .refuses("Word:<loop>");
    failing.run(&["t.dtr", "--index"]).refuses("Word:<loop>");
}

#[test]
fn a_program_can_hold_a_dialogue() {
    let folder = examples();
    let mut dialogue = Dialogue::start(&folder, &["analyze", "english.dtr"]);
    assert_eq!(dialogue.ask("geese", ""), "geese\tGoose:<mor plur plain>\n");
    assert_eq!(dialogue.ask("gooses", ""), "gooses\t+?\n");
    assert_eq!(dialogue.finish(), Some(1));
}
