use std::process::Command;

use datr_tests::command::Folder;

use super::support::{Expect, examples, theory};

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
fn a_picture_that_is_too_large_says_what_to_draw_instead() {
    let chain = (0..1001).map(|node| format!("N{node}: <> == N{}.\n", node + 1));
    let folder = Folder::with("a.dtr", String::from_iter(chain) + "N1001: <> == a.");
    let run = folder.run(&["graph", "a.dtr", "-o", "a.svg"]);
    run.refuses("SVG is limited to 1,000");
    run.refuses("ancestry with --node");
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

const HIDDEN_PARENT: &str = r#"Noun: <pl> == "<root>" t.
Type1: <mor> == Noun:<>.
Valo: <> == Type1 <root> == valo."#;

fn picture(folder: &Folder, options: &[&str]) -> String {
    let run = folder.run(&[&["graph", "t.dtr", "-o", "t.svg"], options].concat());
    assert_eq!(run.status, Some(0), "{run:?}");
    assert!(!run.stderr.contains("--links"), "{run:?}");
    std::fs::read_to_string(folder.path().join("t.svg")).unwrap()
}

/// The dashed lines of the picture, each as `heir → parent`.
fn dashed(source: &str, options: &[&str]) -> Vec<String> {
    let svg = picture(&theory(source), options);
    let lines = svg
        .lines()
        .filter(|line| line.contains("dasharray=\"5 3\""));
    let titles = lines.filter_map(|line| line.split_once("<title>")?.1.split_once(':'));
    let mut links = Vec::from_iter(titles.map(|(link, _)| link.to_owned()));
    links.sort();
    links
}

#[test]
fn a_node_with_no_default_link_hangs_from_its_main_parent() {
    for options in [&[][..], &["--node", "Valo"], &["--links", "global"]] {
        assert_eq!(dashed(HIDDEN_PARENT, options), ["Type1 → Noun"]);
        assert!(picture(&theory(HIDDEN_PARENT), options).contains(">mostly inherits from<"));
    }
    assert_eq!(
        dashed(HIDDEN_PARENT, &["--links", "path"]),
        ["Type1 → Noun"]
    );
    assert!(!picture(&theory(HIDDEN_PARENT), &["--links", "path"]).contains("mostly"));
}

#[test]
fn dot_leaves_a_main_parent_out_and_says_so() {
    let folder = theory(HIDDEN_PARENT);
    let run = folder.run(&["graph", "t.dtr"]);
    assert_eq!(run.status, Some(0));
    assert_eq!(edges(&run.stdout), ["Valo Type1"]);
    for words in ["note: `Type1`", "`Noun`", "`--links path`"] {
        assert!(run.stderr.contains(words), "{run:?}");
    }
    let saved = folder.run(&["graph", "t.dtr", "-o", "t.dot"]);
    assert_eq!(saved.stderr, run.stderr);
    assert_eq!(
        folder.run(&["graph", "t.dtr", "--links", "path"]).stderr,
        ""
    );
}

#[test]
fn the_main_parent_is_the_one_that_gives_most() {
    for (sentences, expected) in [
        ("<a> == P <b> == Q <c> == Q", &["A → Q"][..]),
        ("<a> == x P <b> == P y <c> == Q", &["A → Q"]),
        ("<a> == x P", &["A → P"]),
        ("<a b> == P <c> == Q", &["A → Q"]),
        ("<a> == P <b> == P <> == \"Q\"", &["A → Q"]),
        ("<a> == Q:<P> <b> == <P>", &["A → Q"]),
        ("<> == A:<a> <a> == Q", &["A → Q"]),
        (
            "<a> == Idem <b> == UNDEF <c> == A:<d> <d> == x Q",
            &["A → Q"],
        ),
        ("<a> == Misspelt", &["A → Misspelt"]),
        ("<a> == <P>", &[]),
        ("<> == P <a> == Q <b> == Q", &[]),
    ] {
        let source = format!("#uses Idem. P: <> == p. Q: <> == q. A: {sentences}.");
        assert_eq!(dashed(&source, &[]), expected, "{sentences}");
    }
}

#[test]
fn no_node_hangs_from_its_own_heir() {
    let referral = "Noun: <a> == Ox:<b>. Class: <> == Noun. Ox: <> == Class <b> == b.";
    assert_eq!(dashed(referral, &[]), [""; 0]);
    let mutual = "A: <a> == B:<x> <y> == y. B: <x> == x <b> == A:<y> <c> == A:<y>.";
    assert_eq!(dashed(mutual, &[]), ["B → A"]);
}

#[test]
fn leaves_fold_under_their_main_parent() {
    let words = (0..300).map(|word| format!("W{word}: <mor> == Noun <root> == w{word}.\n"));
    let source = words.collect::<String>() + "Noun: <mor> == n.";
    assert_eq!(dashed(&source, &[]), ["300 nodes → Noun"]);
}

#[test]
fn main_links_give_way_if_they_make_the_picture_too_large() {
    let pairs = (0..600).map(|n| format!("W{n}: <stem> == S{n}. S{n}: <stem> == s.\n"));
    let folder = theory(&pairs.collect::<String>());
    assert!(picture(&folder, &[]).contains(">1,200 nodes<"));
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_finnish_types_hang_from_their_root() {
    let source = super::corpus::read("finnish.dtr");
    let links = dashed(&source, &[]);
    let types = source.lines().filter(|line| line.starts_with("Type"));
    let types = Vec::from_iter(types.filter_map(|line| line.trim_end().strip_suffix(':')));
    assert!(types.len() > 48);
    for name in types {
        assert!(links.contains(&format!("{name} → NOMINAL")), "{name}");
    }
    let note = theory(&source).run(&["graph", "t.dtr"]).stderr;
    assert!(note.contains("inherits from `NOMINAL`"), "{note}");
}

/// Two names that differ only at their ends, and a tooltip, each over 16 KB once escaped.
fn long_texts(piece: &str) -> Folder {
    let (name, atom) = (format!("N{}", "&".repeat(4_000)), piece.repeat(1_000));
    let sentences = (0..20).map(|n| format!("<'{atom}' a{n}> == {name}x\n"));
    let sentences: String = sentences.collect();
    theory(&format!(
        "{name}x: <> == x. {name}y: <> == y. A: <> == {name}y {sentences}."
    ))
}

#[test]
fn very_long_names_are_cut_short_in_the_picture() {
    let svg = picture(&long_texts("a"), &[]);
    let label = format!(">N{}…</text>", "&amp;".repeat(59));
    assert_eq!(svg.matches(&label).count(), 2);
    let width: usize = svg.split('"').nth(3).unwrap().parse().unwrap();
    assert!(width < 2_000, "{width}");
}

#[test]
#[cfg_attr(not(has_graphviz), ignore = "needs Graphviz")]
fn graphviz_reads_very_long_names_and_tooltips() {
    for piece in ["a", "語", "&", "\"", r"\\"] {
        let folder = long_texts(piece);
        let dot = folder.run(&["graph", "t.dtr", "--links", "all"]).stdout;
        let drawn = folder.finish(Command::new("dot").arg("-Tsvg"), dot.as_bytes());
        assert_eq!((drawn.status, &*drawn.stderr), (Some(0), ""), "{piece}");
        assert_eq!(drawn.stdout.matches("class=\"node\"").count(), 3);
        assert_eq!(drawn.stdout.matches("class=\"edge\"").count(), 2);
        assert!(drawn.stdout.contains(" a19&gt;"), "{piece}");
    }
}
