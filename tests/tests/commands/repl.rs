use super::support::{Dialogue, Expect, examples, theory};

#[test]
fn piped_lines_do_what_the_commands_do() {
    let folder = examples();
    for (line, command) in [
        (
            "Be:<mor past>",
            &["query", "english.dtr", "Be:<mor past>"][..],
        ),
        (
            "explain Try:<mor past>",
            &["explain", "english.dtr", "Try:<mor past>"],
        ),
        ("table Be Knife", &["table", "english.dtr", "Be", "Knife"]),
        (
            "table Be <mor $tense> <syn cat>",
            &[
                "table",
                "english.dtr",
                "Be",
                "--path",
                "<mor $tense>",
                "--path",
                "<syn cat>",
            ],
        ),
        ("table", &["table", "english.dtr"]),
        ("dump", &["dump", "english.dtr"]),
        (
            "dump Be <mor $tense>",
            &["dump", "english.dtr", "Be", "--path", "<mor $tense>"],
        ),
        ("check", &["check", "english.dtr"]),
        ("check --coverage", &["check", "english.dtr", "--coverage"]),
        (
            "analyze sung geese",
            &["analyze", "english.dtr", "sung", "geese"],
        ),
    ] {
        let run = folder.run_with_input(&["repl", "english.dtr"], format!("\n% first\n{line}\n"));
        run.prints(0, &folder.run(command).output());
    }
}

#[test]
fn a_mistake_ends_nothing_and_quit_does() {
    let input = "explian A:<>\ntable\nanalyze\nA:<\nhelp\nA:<>\nquit\nA:<after>\n";
    let run = theory("A: <> == b.").run_with_input(&["repl", "t.dtr"], input);
    run.says(0, "did you mean `explain`?");
    assert_eq!(run.stderr.matches("error: ").count(), 4);
    assert!(run.stdout.contains("reload") && run.stdout.ends_with("\nA:<> = b.\n"));
}

#[test]
fn a_node_may_be_named_like_a_command() {
    let run = theory("#node quit. quit: <> == b.")
        .run_with_input(&["repl", "t.dtr"], "quit :<>\nquit:<>");
    run.prints(0, "quit:<> = b.\nquit:<> = b.\n");
}

#[test]
fn a_change_is_reloaded_and_a_failed_reload_keeps_the_last_good_theory() {
    let folder = theory("A: <> == one.");
    let mut repl = Dialogue::start(&folder, &["repl", "t.dtr"]);
    assert_eq!(repl.ask("A:<>", "A:<> = one."), "");

    folder.write("t.dtr", "A: <> == second.");
    let reloaded = "note: reloaded `t.dtr`\n";
    assert_eq!(repl.ask("A:<>", "A:<> = second."), reloaded);
    assert_eq!(repl.ask("reload\nA:<>", "A:<> = second."), reloaded);

    folder.write("t.dtr", "A: < == broken now.");
    let said = repl.ask("A:<>", "A:<> = second.");
    assert!(
        said.contains("t.dtr:1:4") && said.contains("last good theory"),
        "{said}"
    );
    assert_eq!(repl.ask("A:<>", "A:<> = second."), "");

    std::fs::remove_file(folder.path().join("t.dtr")).unwrap();
    assert!(repl.ask("A:<>", "A:<> = second.").contains("cannot read"));

    folder.write("t.dtr", "A: <> == mended.");
    assert_eq!(repl.ask("A:<>", "A:<> = mended."), reloaded);
    assert_eq!(repl.finish(), Some(0));
}

#[test]
fn loaded_files_are_watched_too() {
    let folder = theory("#load 'part.dtr'.");
    folder.write("part.dtr", "A: <> == one.");
    let mut repl = Dialogue::start(&folder, &["repl", "t.dtr"]);
    assert_eq!(repl.ask("A:<>", "A:<> = one."), "");
    folder.write("part.dtr", "A: <> == second.");
    assert!(repl.ask("A:<>", "A:<> = second.").contains("reloaded"));
    assert_eq!(repl.finish(), Some(0));
}

#[test]
fn a_form_with_spaces_is_quoted_and_other_apostrophes_are_letters() {
    let folder = theory(
        r"#show <>. A: <> == 'hot dog' s. B: <> == 'cat\'s eye'. C: <> == '\'tis'.
        D: <> == 'dogs\''. E: <> == 'r\\'.",
    );
    let lines = "analyze 'hot dogs' \"hot dogs\" 'cat's eye'\nanalyze dogs' 'tis r\\\r\n";
    let found = [
        "hot dogs\tA",
        "hot dogs\tA",
        "cat's eye\tB",
        "dogs'\tD",
        "'tis\tC",
        "r\\\\\tE",
    ];
    let expected = found.map(|start| format!("{start}:<>\n\n")).concat();
    (folder.run_with_input(&["repl", "t.dtr"], lines)).prints(0, &expected);
}

#[test]
fn check_has_the_options_of_the_session_and_ends_nothing() {
    let folder = theory("A: <> == B. B: <> == C. C: <> == c. A:<> = c.");
    folder.write("broken.dtr", "A: <");
    let lines = "check\ncheck --nonsense\ncheck broken.dtr\nC:<>\n";
    let run = folder.run_with_input(&["repl", "t.dtr", "--max-steps", "2"], lines);
    run.says(0, "--nonsense");
    run.says(0, "broken.dtr:1:");
    assert!(
        run.stdout.ends_with("0 passed, 1 failed\nC:<> = c.\n"),
        "{run:?}"
    );
}

#[test]
fn each_of_ten_thousand_files_is_watched() {
    let folder = theory("#load 'words/*.dtr'.");
    for number in 0..10_000 {
        folder.write(
            &format!("words/{number}.dtr"),
            format!("W{number}: <> == a."),
        );
    }
    let mut repl = Dialogue::start(&folder, &["repl", "t.dtr"]);
    let many = "W1:<>\n".repeat(1000) + "W9999:<>";
    assert_eq!(repl.ask(&many, "W9999:<> = a.").lines().count(), 1000);
    folder.write("words/9999.dtr", "W9999: <> == new.");
    assert!(repl.ask("W9999:<>", "W9999:<> = new.").contains("reloaded"));
}
