use datr_tests::command::Folder;

use crate::support::{Expect, examples, theory};

/// The edges of the DOT, each as `heir parent` and any line style.
pub fn edges(dot: &str) -> Vec<String> {
    let edge = |line: &str| {
        let parts: Vec<_> = line.split('"').collect();
        let style = ["dashed", "dotted"]
            .into_iter()
            .filter(|style| line.contains(style));
        [parts[1], parts[3]]
            .into_iter()
            .chain(style)
            .collect::<Vec<_>>()
            .join(" ")
    };
    dot.lines()
        .filter(|line| line.contains("\" -> \""))
        .map(edge)
        .collect()
}

fn draw(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    edges(&folder.run(&[&["graph"], arguments].concat()).output())
}

#[test]
fn kellers_theory_gives_his_figure_2() {
    let expected = [
        "EnVerb Verb",
        "Aux Verb",
        "Modal Aux",
        "Walk Verb",
        "Mow EnVerb",
        "Can Modal",
    ];
    assert_eq!(draw(&examples(), &["keller.dtr"]), expected);
}

#[test]
fn the_svg_puts_parents_above_their_heirs() {
    let folder = examples();
    folder
        .run(&["graph", "keller.dtr", "-o", "k.svg"])
        .prints(0, "");
    let svg = std::fs::read_to_string(folder.path().join("k.svg")).unwrap();
    assert!(svg.contains("<svg ") && svg.trim_end().ends_with("</svg>"));
    let top = |name: &str| -> f64 {
        let (before, _) = svg.split_once(&format!(">{name}</text>")).unwrap();
        let (_, y) = before.rsplit_once(" y=\"").unwrap();
        y.split('"').next().unwrap().parse().unwrap()
    };
    let rows = [
        &["Verb"][..],
        &["EnVerb", "Aux", "Walk"],
        &["Mow", "Modal"],
        &["Can"],
    ];
    for pair in rows.windows(2) {
        for name in pair[1] {
            assert!(top(pair[0][0]) < top(name), "{name}");
            assert_eq!(top(pair[1][0]), top(name));
        }
    }
}

#[test]
fn other_links_are_drawn_on_request_and_look_different() {
    let folder = theory("A: <> == B <p> == C <g> == \"D\". B: <> == b. C: <> == c. D: <> == d.");
    assert_eq!(draw(&folder, &["t.dtr"]), ["A B"]);
    for (links, expected) in [
        ("path", &["A B", "A C dashed"][..]),
        ("global", &["A B", "A D dotted"]),
        ("path,global", &["A B", "A C dashed", "A D dotted"]),
        ("all", &["A B", "A C dashed", "A D dotted"]),
    ] {
        let mut drawn = draw(&folder, &["t.dtr", "--links", links]);
        drawn.sort();
        assert_eq!(drawn, expected);
    }
}

#[test]
fn node_keeps_one_ancestry() {
    let folder = examples();
    let drawn = draw(&folder, &["keller.dtr", "--node", "Can"]);
    assert_eq!(drawn, ["Aux Verb", "Modal Aux", "Can Modal"]);
    let run = folder.run(&["graph", "keller.dtr", "--node", "Model"]);
    run.refuses("did you mean `Modal`?");
}

#[test]
fn leaves_fold_above_two_hundred_nodes() {
    let with_leaves = |count| {
        let leaves = (0..count).map(|leaf| format!("W{leaf}: <> == Noun <root> == w{leaf}.\n"));
        theory(&(leaves.collect::<String>() + "Noun: <cat> == n."))
    };
    assert_eq!(draw(&with_leaves(199), &["t.dtr"]).len(), 199);
    assert_eq!(draw(&with_leaves(200), &["t.dtr"]), ["200 nodes Noun"]);
    assert_eq!(draw(&with_leaves(200), &["t.dtr", "--no-fold"]).len(), 200);
}

#[test]
fn the_name_of_the_output_chooses_its_format() {
    let folder = examples();
    folder
        .run(&["graph", "keller.dtr", "-o", "k.dot"])
        .prints(0, "");
    let saved = std::fs::read_to_string(folder.path().join("k.dot")).unwrap();
    folder.run(&["graph", "keller.dtr"]).prints(0, &saved);
    let run = folder.run(&["graph", "keller.dtr", "-o", "k.png"]);
    run.refuses("Graphviz");
}
