//! The comparison from end to end, at a size where only agreement means anything.

use std::process::Command;

use datr_tests::command::{Folder, Run};

fn compare(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_compare"));
    folder.finish(command.args(["--rounds", "1"]).args(arguments), b"")
}

#[test]
fn every_section_runs_and_its_contestants_agree() {
    let folder = Folder::default();
    folder.write(
        "oxen.tsv",
        "ox\tox\tN;SG\nox\toxen\tN;PL\nox\tgeoxes\tN;PL\ngo\tgone\tV.PTCP;PST\n",
    );
    let options = ["--lexemes", "100", "--keep", "a b", "--chart", "chart.svg"];
    let run = compare(&folder, &[&options[..], &["--table", "oxen.tsv"]].concat());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    assert_eq!(run.stdout.lines().skip(2).count(), 57, "{}", run.stdout);
    let chart = std::fs::read_to_string(folder.path().join("chart.svg")).unwrap();
    assert!(chart.contains("hashbrown table<"), "{chart}");
}

#[test]
fn a_disagreement_fails_the_run() {
    // The VM follows a path this long, but the reference evaluator gives up.
    let folder = Folder::with("deep.dtr", "Copy: <> == <a> == <> b. #show <a>.");
    folder.write("deep.queries", format!("Copy:<{}>\n", "a ".repeat(2_000)));
    let run = compare(&folder, &["--stems", "deep", "--only", "reference"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
    assert!(
        run.stderr.contains("None for the reference evaluator"),
        "{}",
        run.stderr
    );
}

#[test]
fn both_guessers_are_scored_on_the_unseen_words() {
    let rows = |words: &[(&str, &str)]| {
        let row = |(sg, pl): &(&str, &str)| format!("{sg}\t{sg}\tN;SG\n{sg}\t{pl}\tN;PL\n");
        String::from_iter(words.iter().map(row))
    };
    let known = [("cat", "cats"), ("dog", "dogs"), ("rat", "rats")];
    let folder = Folder::with("known.tsv", rows(&known));
    folder.write("new.tsv", rows(&[("bat", "bats"), ("ox", "oxen")]));
    let options = ["--only", "guess", "--lexemes", "10"];
    let run = compare(
        &folder,
        &[&options[..], &["--guess", "known.tsv,new.tsv"]].concat(),
    );
    let scores = run
        .stdout
        .matches("| 75.0% | longest ending: 75.0% | +0.0 points |");
    assert_eq!((run.status, scores.count()), (Some(0), 2), "{run:?}");
}

#[test]
fn a_field_table_is_measured_in_each_way() {
    let rows = |number| format!("w{number}\tw{number}\tN;SG\nw{number}\tw{number}s\tN;PL\n");
    let folder = Folder::with("t.tsv", String::from_iter((0..200).map(rows)));
    let run = compare(&folder, &["--only", "field", "--field", "t.tsv"]);
    assert_eq!(
        (run.status, run.stdout.lines().count()),
        (Some(0), 17),
        "{run:?}"
    );
    for row in [
        "sentences for 100 of them | 200 |",
        "at most 80 lines | 100.0% |",
    ] {
        assert!(run.stdout.contains(row), "{run:?}");
    }
}
