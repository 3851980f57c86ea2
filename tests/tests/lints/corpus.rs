//! The published theories are meant as they stand.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::lints;

fn read(name: &str) -> String {
    let folder = PathBuf::from(std::env::var_os("DATR_CORPUS").unwrap());
    std::fs::read_to_string(folder.join(name)).unwrap()
}

/// What the lints say, but for the one variable that the Greek theory does leave unused.
fn findings(dialect: &str, source: &str) -> Vec<String> {
    let mut found = lints(&format!("% datrc: dialect {dialect}\n{source}"));
    found.retain(|lint| !lint.contains("`$td` is declared but never used"));
    found
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn no_lint_fires_as_they_are_or_with_their_queries_shown() {
    for (name, dialect) in [
        ("finnish", "keller"),
        ("greek", "sussex"),
        ("stemmer", "sussex"),
        ("bubble", "zdatr"),
    ] {
        let source = read(&format!("{name}.dtr"));
        assert_eq!(findings(dialect, &source), [""; 0], "{name}");
        let queries = read(&format!("{name}.queries"));
        let shown = String::from_iter(queries.lines().map(|query| format!("#query {query}.\n")));
        assert_eq!(findings(dialect, &(shown + &source)), [""; 0], "{name}");
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_finnish_paradigms_are_sound_and_a_slip_in_them_is_found() {
    let (source, queries) = (read("finnish.dtr"), read("finnish.queries"));
    let (words, paths): (BTreeSet<_>, BTreeSet<_>) =
        queries.lines().filter_map(|it| it.split_once(':')).unzip();
    let nodes = source
        .lines()
        .filter_map(|line| line.trim_end().strip_suffix(':'));
    let classes = Vec::from_iter(nodes.filter(|node| !words.contains(node) && !node.contains('%')));
    let source = format!(
        "#show {}. #hide {}.\n{source}",
        String::from_iter(paths),
        classes.join(" ")
    );
    let findings = |source: &str| {
        let mut found = findings("keller", source);
        found.retain(|lint| !lint.contains("nothing reaches the hidden node"));
        found
    };
    assert_eq!(findings(&source), [""; 0]);
    let found = findings(&source.replacen("<mor root> ==", "<mor rot> ==", 1));
    assert!(
        found.len() == 1 && found[0].contains("`<mor root>`?"),
        "{found:#?}"
    );
}
