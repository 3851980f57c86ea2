//! A theory that is endless for every word gets the same short patience from every command.

use datr_machine::sweep::{FailureBudget, is_spent_in_silence};
use datr_tests::command::{Folder, Run};
use datr_workbench::Loader;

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

/// The tests above have small limits, so there it is the number of failures that ends the work.
#[test]
fn at_the_default_limits_a_few_endless_queries_spend_the_budget() {
    let theory = Loader::default().compile_str("A: <> == <x>.").unwrap();
    let error = theory.evaluator().query("A:<>").unwrap_err();
    let failures_until = |is_spent: fn(&FailureBudget) -> bool| {
        let mut budget = FailureBudget::new(theory.limits());
        while !is_spent(&budget) {
            budget.charge(&error);
        }
        budget.failures()
    };
    // It passes the limit on memory first, which makes it somewhat less than a unit.
    assert!((3..=5).contains(&failures_until(is_spent_in_silence)));
    assert!((20..=32).contains(&failures_until(FailureBudget::is_spent)));
}
