//! Input large enough to be shared out gives the same bytes on one thread and on two.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use datr_tests::command::{Folder, Run, binary};
use datr_tests::size::sized;

use super::support::{Expect, theory};

/// With six shown paths each, even the fewer are enough for a second thread to build the index.
fn words() -> usize {
    sized(4_000, 20_000)
}

fn source(suffix: &str) -> String {
    let entries =
        (0..words()).map(|word| format!("W{word}: <> == Noun <root> == w{}.\n", word / 2));
    format!(
        "#vars $case: nom gen dat. #show <sg $case> <pl $case>. #hide Noun.
        Noun: <sg $case> == \"<root>\" $case <pl> == \"<root>\" {suffix} <loop> == <loop>.\n{}",
        String::from_iter(entries)
    )
}

#[track_caller]
fn on_both(folder: &Folder, arguments: &[&str], input: &str) -> Run {
    let [one, two] = ["1", "2"].map(|threads| {
        folder.run_with_input(&[arguments, &["--threads", threads]].concat(), input)
    });
    assert_eq!((one.status, &one.stderr), (two.status, &two.stderr));
    assert!(one.stdout == two.stdout, "{arguments:?} differs");
    one
}

#[test]
fn compiling() {
    let folder = theory(&source("s"));
    let [one, two] = ["1", "2"].map(|threads| {
        folder
            .run(&["t.dtr", "--index", "--threads", threads])
            .prints(0, "");
        std::fs::read(folder.path().join("t.dbc")).unwrap()
    });
    assert!(one == two);
}

#[test]
fn query() {
    let mut random = fastrand::Rng::with_seed(1);
    let queries =
        (0..5 * words()).map(
            |number| match (random.usize(..words()), random.u32(..1000)) {
                (word, 0) => format!("W{word}:<loop {number}>\n"),
                (word, 1) => format!("W{word} {number}>\n"),
                (word, 2) => format!("Unknown{word}:<sg {number}>\n"),
                (word, _) => format!("W{word}:<pl {number}>\n"),
            },
        );
    let run = on_both(
        &theory(&source("s")),
        &["query", "t.dtr"],
        &String::from_iter(queries),
    );
    run.says(2, "queries failed");
    assert_eq!(run.stdout.lines().count(), 5 * words());
    for (number, line) in run.stdout.lines().enumerate() {
        assert!(line.contains(&format!(" {number}>")), "{line}");
    }
}

#[test]
fn dump_analyze_and_diff() {
    let folder = theory(&source("s"));
    folder.run(&["t.dtr"]).prints(0, "");
    for format in ["datr", "tsv", "jsonl", "unimorph"] {
        let text = on_both(&folder, &["dump", "t.dbc", "--format", format], "").output();
        assert_eq!(text.lines().count(), 6 * words());
    }
    let text = on_both(&folder, &["dump", "t.dbc", "--format", "lexc"], "").output();
    assert_eq!(text.matches(" # ;\n").count(), 6 * words());

    let forms: String = (0..words()).map(|word| format!("w{word}gen\n")).collect();
    let run = on_both(&folder, &["analyze", "t.dbc"], &forms.repeat(5));
    assert_eq!(run.stdout.matches("<sg gen>").count(), 5 * words());

    folder.write("new.dtr", source("en"));
    on_both(&folder, &["diff", "t.dbc", "new.dtr"], "")
        .says(1, sized("12,000 changed", "60,000 changed"));
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let folder = theory(&source("s"));
    let mut child = Command::new(binary())
        .args(["dump", "t.dtr", "--threads", "2"])
        .current_dir(folder.path())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "W0:<sg nom> = w0 nom.");
    let rest = child.wait_with_output().unwrap();
    assert_eq!((rest.status.code(), rest.stderr), (Some(0), Vec::new()));
}
