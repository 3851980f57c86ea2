//! The workbench on published theories.

use std::collections::BTreeSet;
use std::path::PathBuf;

use datr_tests::command::{Folder, Run};

use super::graph::edges;
use super::support::{Expect, assert_inverts_dump, theory};

pub fn read(name: &str) -> String {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap());
    std::fs::read_to_string(folder.join(name)).unwrap()
}

/// The Finnish or the Greek theory as `t.dtr`, and the theorems expected of it.
struct Published {
    folder: Folder,
    /// Each query and its value.
    theorems: Vec<(String, String)>,
}

impl Published {
    fn new(name: &str) -> Self {
        let expected = read(&format!("{name}.expected"));
        let theorems = expected
            .lines()
            .filter_map(|line| line.strip_suffix('.')?.split_once(" = "));
        let theorems: Vec<_> = theorems
            .map(|(query, value)| (query.to_owned(), value.to_owned()))
            .collect();
        let mut source = format!("% datrc: dialect sussex\n{}", read(&format!("{name}.dtr")));
        // The Finnish theory shows nothing by itself.
        if !source.contains("#show") {
            let mut seen = BTreeSet::new();
            let paths = theorems
                .iter()
                .map(|(query, _)| query.split_once(':').unwrap().1);
            source += &format!(
                "\n#show {}.",
                String::from_iter(paths.filter(|&path| seen.insert(path)))
            );
        }
        Self {
            folder: theory(&source),
            theorems,
        }
    }

    fn both() -> [Self; 2] {
        ["finnish", "greek"].map(Self::new)
    }

    fn run(&self, command: &str, arguments: &[&str]) -> Run {
        self.folder.run(&[&[command, "t.dtr"], arguments].concat())
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn no_lint_fires_falsely() {
    for (name, dialect, expected) in [
        ("finnish", "keller", &[][..]),
        (
            "greek",
            "sussex",
            &["the variable `$td` is declared but never used"],
        ),
        ("stemmer", "sussex", &[]),
        ("bubble", "zdatr", &[]),
    ] {
        let folder = theory(&read(&format!("{name}.dtr")));
        let warnings = |arguments: &[&str]| {
            let run = folder.run(&[arguments, &["t.dtr", "--dialect", dialect]].concat());
            assert_eq!(run.status, Some(0));
            let warnings = run
                .stderr
                .lines()
                .filter_map(|line| line.strip_prefix("warning: "));
            BTreeSet::from_iter(warnings.map(str::to_owned))
        };
        let lints = &warnings(&["check"]) - &warnings(&[]);
        assert_eq!(Vec::from_iter(lints), expected);
    }
    assert_eq!(read("greek.dtr").matches("$td").count(), 1);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_dump_holds_the_expected_theorems_and_checks_as_goals() {
    for published in Published::both() {
        let dump = published.run("dump", &[]).stdout;
        let lines = BTreeSet::from_iter(dump.lines());
        for (query, value) in &published.theorems {
            assert!(lines.contains(&*format!("{query} = {value}.")), "{query}");
        }
        published.folder.write("goals.dtr", &dump);
        let run = published.run("check", &["goals.dtr", "--coverage"]);
        assert_eq!(run.status, Some(0));
        let text = run.stdout.replace(',', "");
        assert!(text.ends_with(&format!(
            " unused\n{0} goals: {0} passed 0 failed\n",
            lines.len()
        )));
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn explain_reaches_the_expected_values() {
    for Published { folder, theorems } in Published::both() {
        let input: String = theorems
            .iter()
            .map(|(query, _)| format!("explain {query}\n"))
            .collect();
        let text = folder.run_with_input(&["repl", "t.dtr"], input).stdout;
        let mut lines = text.lines();
        for (query, value) in theorems {
            assert!(
                lines.any(|line| line == format!("{query} = {value}")),
                "{query}"
            );
        }
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn a_paradigm_is_case_by_number() {
    for published in Published::both() {
        let (node, _) = published.theorems[0].0.split_once(':').unwrap();
        let form = |number: &str| {
            let ending = format!(" {number} gen>");
            let found = published
                .theorems
                .iter()
                .find(|(query, _)| query.ends_with(&ending));
            found.unwrap().1.replace(' ', "")
        };
        let text = published.run("table", &[node]).stdout.replace(' ', "");
        assert!(text.contains("\n││sg│pl│\n"), "{text}");
        assert!(
            text.contains(&format!("\n│gen│{}│{}│\n", form("sg"), form("pl"))),
            "{text}"
        );
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn every_lexeme_is_drawn_under_a_class() {
    for published in Published::both() {
        let edges = edges(&published.run("graph", &[]).stdout);
        published.run("graph", &["--links", "all", "-o", "t.svg"]);
        let svg = std::fs::read_to_string(published.folder.path().join("t.svg")).unwrap();
        for (query, _) in &published.theorems {
            let (node, _) = query.split_once(':').unwrap();
            assert!(
                edges
                    .iter()
                    .any(|edge| edge.split(' ').next() == Some(node)),
                "{node}"
            );
            assert!(svg.contains(&format!(">{node}</text>")), "{node}");
        }
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn analyze_inverts_the_dump() {
    for Published { folder, .. } in Published::both() {
        assert_eq!(folder.run(&["t.dtr", "--index"]).status, Some(0));
        assert_inverts_dump(&folder, &["t.dtr"]);
        assert_inverts_dump(&folder, &["t.dbc"]);
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn diff_finds_one_overridden_form() {
    for published in Published::both() {
        let (query, value) = &published.theorems[0];
        published.folder.write(
            "new.dtr",
            format!("% datrc: dialect sussex\n#load 't.dtr'. {query} == new."),
        );
        let run = published.run("diff", &["new.dtr"]);
        run.says(1, "0 added, 0 removed, 1 changed");
        assert_eq!(
            run.stdout,
            format!("- {query} = {value}.\n+ {query} = new.\n")
        );
    }
}
