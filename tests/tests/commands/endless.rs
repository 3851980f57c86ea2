//! A theory that is endless for every word gets the same short patience from every command.

use datr_tests::command::{Folder, Run};

use super::support::theory;

/// `t.dtr` has 1,000 words for which `<pl>` never ends, and `t.tsv` a form of each.
fn endless(lemma: &str) -> Folder {
    let mut source =
        format!("% datrc: lemma {lemma}\n#show <pl>. #hide Noun. Noun: <pl> == <pl x>.");
    let mut table = String::new();
    for word in 0..1000 {
        source += &format!("\nW{word}: <> == Noun <root> == w{word}.");
        table += &format!("w{word}\tw{word}s\tpl\n");
    }
    let folder = theory(&source);
    folder.write("t.tsv", table);
    folder
}

fn run(folder: &Folder, command: &str, input: &str) -> Run {
    let mut arguments = Vec::from_iter(command.split(' '));
    arguments.push("--max-steps=1000");
    folder.run_with_input(&arguments, input)
}

#[track_caller]
fn assert_gives_up(command: &str, run: &Run) {
    let said = format!("{}{}", run.stdout, run.stderr);
    assert!(said.contains("W0:<pl>"), "{command}: {said}");
    assert!(!said.contains("W500"), "{command}: {said}");
}

#[test]
fn every_command_gives_up_and_names_the_first_query() {
    let folder = endless("<root>");
    for command in [
        "t.dtr --index",
        "check t.dtr",
        "check t.dtr --coverage",
        "check t.dtr --against t.tsv",
        "dump t.dtr",
        "diff t.dtr t.dtr",
        "table t.dtr",
        "analyze t.dtr w1s",
        "analyze t.dtr --loose w1s",
        "generate t.dtr w0+pl",
        "dump t.dtr --format lexc",
        "dump t.dtr --format unimorph",
    ] {
        let run = run(&folder, command, "");
        assert_ne!(run.status, Some(0), "{command}");
        assert_gives_up(command, &run);
    }
}

#[test]
fn so_does_the_prompt() {
    let folder = endless("<root>");
    for line in ["dump", "table", "check", "analyze w1s"] {
        assert_gives_up(line, &run(&folder, "repl t.dtr", line));
    }
}

#[test]
fn so_does_the_search_for_lemmas() {
    let folder = endless("<pl>");
    for command in [
        "generate t.dtr W0+pl",
        "analyze t.dtr --text --format=cg w1s",
    ] {
        assert_gives_up(command, &run(&folder, command, ""));
    }
}
