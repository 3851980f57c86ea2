use super::support::{Dialogue, Expect, OUTCOMES, assert_inverts_dump, examples, theory};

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
    let run = failing.run(&["analyze", "t.dtr", "walked"]);
    run.says(0, "warning: Word:<loop> failed: endless cycle");
    assert_eq!(run.stdout, "walked\tWord:<form>\n\n");
    failing
        .run(&["analyze", "t.dtr", "walked", "--deny-warnings"])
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

#[test]
fn a_whole_class_that_loops_leaves_the_other_words() {
    let words = (0..1000).map(|number| format!("Bad{number}: <form> == <form>.\n"));
    let source = format!(
        "#show <form>.\n{}Good: <form> == fine.",
        String::from_iter(words)
    );
    let run = theory(&source).run(&["analyze", "t.dtr", "fine"]);
    run.says(0, "more shown queries failed");
    assert_eq!(run.stderr.matches("endless cycle").count(), 3);
    assert_eq!(run.stdout, "fine\tGood:<form>\n\n");
}

#[test]
fn a_line_that_is_unknown_as_it_stands_is_tried_trimmed() {
    let folder = theory("#show <>. Dog: <> == dog. Pad: <> == 'dog '.");
    folder
        .run_with_input(&["analyze", "t.dtr"], "dog \n dog\u{a0}\ndog\t\ncat \n")
        .prints(
            1,
            "dog \tPad:<>\n\n dog\u{a0}\tDog:<>\n\ndog\\t\tDog:<>\n\ncat \t+?\n\n",
        );
}

#[test]
fn each_variant_is_found_once_and_the_whole_value_is_not() {
    let folder = theory(
        "% datrc: variants |\n#show <pl>. Cactus: <pl> == cact i | cactus es | cacti | e \u{301}.",
    );
    folder.run(&["t.dtr", "--index"]).output();
    for lexicon in ["t.dtr", "t.dbc"] {
        folder
            .run(&["analyze", lexicon, "cacti", "cactuses", "é", "cacti|cactuses"])
            .prints(
                1,
                "cacti\tCactus:<pl>\n\ncactuses\tCactus:<pl>\n\né\tCactus:<pl>\n\ncacti|cactuses\t+?\n\n",
            );
    }
}
