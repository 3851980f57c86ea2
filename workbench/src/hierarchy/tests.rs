use super::LinkKind::{Default as Plain, Global, PathSpecific};
use super::layout::{BOX_HEIGHT, Figure, lay_out};
use super::reduce::FOLD_ABOVE_NODES;
use super::svg::{MAX_SVG_BOXES, MAX_SVG_LINKS};
use super::*;

/// Links are `(heir, parent, kind, path)`. Nodes come in order of first mention.
fn hierarchy(links: &[(&str, &str, LinkKind, &str)]) -> Hierarchy {
    let mut names = indexmap::IndexSet::new();
    let mut index = |name: &str| names.insert_full(name.to_string()).0;
    let links = links
        .iter()
        .map(|&(from, to, kind, path)| Link {
            from: index(from),
            to: index(to),
            kind,
            path: path.into(),
        })
        .collect();
    let node = |name: String| Node {
        defined: name != "Missing",
        folded: Vec::new(),
        name,
    };
    Hierarchy {
        nodes: names.into_iter().map(node).collect(),
        links,
    }
}

/// Nodes `N0`, `N1`, … with default links `(heir, parent)`.
fn numbered(count: usize, links: impl IntoIterator<Item = (usize, usize)>) -> Hierarchy {
    let node = |index| Node {
        name: format!("N{index}"),
        defined: true,
        folded: Vec::new(),
    };
    let link = |(from, to)| Link {
        from,
        to,
        kind: Plain,
        path: "<>".into(),
    };
    Hierarchy {
        nodes: (0..count).map(node).collect(),
        links: links.into_iter().map(link).collect(),
    }
}

fn chain(count: usize) -> Hierarchy {
    numbered(count, (1..count).map(|node| (node, node - 1)))
}

fn verbs() -> Hierarchy {
    let links = [
        ("EnVerb", "Verb"),
        ("Aux", "Verb"),
        ("Modal", "Aux"),
        ("Walk", "Verb"),
        ("Mow", "EnVerb"),
        ("Can", "Modal"),
    ];
    hierarchy(&links.map(|(heir, parent)| (heir, parent, Plain, "<>")))
}

fn names(hierarchy: &Hierarchy) -> Vec<&str> {
    hierarchy
        .nodes
        .iter()
        .map(|node| node.name.as_str())
        .collect()
}

/// The names in each row of the picture, after checking that nothing runs into a box.
fn drawn_rows(hierarchy: &Hierarchy) -> Vec<Vec<&str>> {
    let (mut boxes, mut strokes) = (Vec::new(), Vec::new());
    for drawing in lay_out(&hierarchy.nodes, &arrows::merge_links(hierarchy)).unwrap() {
        let moved = |(x, y): (f64, f64)| (x + drawing.corner.0, y + drawing.corner.1);
        for shape in &drawing.shapes {
            match shape {
                Figure::Box {
                    node,
                    corner,
                    width,
                } => boxes.push((moved(*corner), *width, *node)),
                Figure::Line { points, .. } => strokes.extend(
                    points
                        .windows(2)
                        .map(|ends| (moved(ends[0]), moved(ends[1]))),
                ),
                _ => {}
            }
        }
    }
    for &((x, y), width, node) in &boxes {
        let enters = |(a, b): ((f64, f64), (f64, f64))| {
            a.0.max(b.0) > x
                && a.0.min(b.0) < x + width
                && a.1.max(b.1) > y
                && a.1.min(b.1) < y + BOX_HEIGHT
        };
        assert!(
            !strokes.iter().copied().any(enters),
            "a line crosses box {node}"
        );
        let overlapping = boxes
            .iter()
            .filter(|&&((x, y), width, _)| enters(((x, y), (x + width, y + BOX_HEIGHT))));
        assert_eq!(overlapping.count(), 1, "a box overlaps box {node}");
    }
    boxes.sort_by_key(|&((x, y), ..)| (y as i64, x as i64));
    let rows = boxes.chunk_by(|a, b| a.0.1 == b.0.1);
    rows.map(|row| {
        row.iter()
            .map(|drawn| hierarchy.nodes[drawn.2].name.as_str())
            .collect()
    })
    .collect()
}

fn svg_width(hierarchy: &Hierarchy) -> usize {
    hierarchy
        .svg()
        .unwrap()
        .split('"')
        .nth(3)
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn kellers_verbs_are_drawn_as_in_his_figure() {
    let expected = [
        &["Verb"][..],
        &["EnVerb", "Aux", "Walk"],
        &["Mow", "Modal"],
        &["Can"],
    ];
    assert_eq!(drawn_rows(&verbs()), expected);
    let svg = verbs().svg().unwrap();
    assert!(svg.contains(r#"<rect width="100%" height="100%" fill="white"/>"#));
    assert!(!svg.contains("dasharray") && !svg.contains(">default<"));
}

#[test]
fn ancestry_keeps_only_what_the_node_inherits_from() {
    let verbs = verbs();
    let can = verbs.ancestry(verbs.nodes.len() - 1);
    assert_eq!(drawn_rows(&can), [["Verb"], ["Aux"], ["Modal"], ["Can"]]);
    assert_eq!(can.links.len(), 3);
    assert_eq!(
        names(&numbered(3, [(0, 1), (1, 0), (2, 0)]).ancestry(0)),
        ["N0", "N1"]
    );
}

#[test]
fn leaves_fold_only_with_leaves_of_the_same_parents() {
    let links =
        (2..1374)
            .map(|leaf| (leaf, 0))
            .chain([(1374, 0), (1374, 1), (1375, 1), (1376, 1), (2, 2)]);
    let folded = numbered(1377, links).fold_leaves();
    assert_eq!(
        names(&folded),
        ["N0", "N1", "1,372 nodes", "N1374", "2 nodes"]
    );
    let links: Vec<_> = folded
        .links
        .iter()
        .map(|link| (link.from, link.to))
        .collect();
    assert_eq!(links, [(2, 0), (3, 0), (3, 1), (4, 1)]);
}

#[test]
fn folding_starts_just_above_its_threshold() {
    let star = |count| numbered(count, (1..count).map(|leaf| (leaf, 0))).fold_leaves_if_large();
    assert_eq!(star(FOLD_ABOVE_NODES).nodes.len(), FOLD_ABOVE_NODES);
    assert_eq!(names(&star(FOLD_ABOVE_NODES + 1)), ["N0", "200 nodes"]);
}

fn every_kind() -> Hierarchy {
    hierarchy(&[
        ("A", "B\"<&\\\x1b", Plain, "<>"),
        ("A", "Missing", PathSpecific, "<a>"),
        ("A", "Missing", PathSpecific, "<b>"),
        ("A", "Missing", PathSpecific, "<a>"),
        ("A", "A", Global, "<a very long path that goes on>"),
    ])
}

#[test]
fn dot_merges_styles_and_escapes() {
    let expected = r##"digraph hierarchy {
  rankdir=BT;
  node [shape=box, style=rounded, fontname=Helvetica];
  edge [fontname=Helvetica, fontsize=10];
  "A";
  "B\"<&amp;\\\\u{1b}";
  "Missing" [style="rounded,dashed", color=gray45, fontcolor=gray45];
  "A" -> "B\"<&amp;\\\\u{1b}";
  "A" -> "Missing" [style=dashed, color="#0b66b2", tooltip="<a> <b>", label="<a> +1"];
  "A" -> "A" [style=dotted, color="#c2500a", tooltip="<a very long path that goes on>", label="<a very long path …>"];
  label="solid: default, dashed: path-specific, dotted: global";
}
"##;
    assert_eq!(every_kind().dot(), expected);
}

#[test]
fn dot_keeps_folds_of_equal_size_apart() {
    let dot = numbered(6, [(2, 0), (3, 0), (4, 1), (5, 1)])
        .fold_leaves()
        .dot();
    assert!(dot.contains(r#""2 nodes #3" [label="2 nodes"];"#), "{dot}");
    assert!(dot.contains(r#""2 nodes #3" -> "N1";"#), "{dot}");
}

#[test]
fn svg_escapes_labels_and_explains() {
    let svg = every_kind().svg().unwrap();
    for text in [
        r#"B"&lt;&amp;\\u{1b}"#,
        "&lt;a&gt; +1",
        "default",
        "path-specific",
        "global",
        "undefined node",
    ] {
        assert!(
            svg.contains(&format!(">{text}</text>")),
            "no {text} in {svg}"
        );
    }
    assert!(svg.contains("<title>A → Missing: &lt;a&gt; &lt;b&gt;</title>"));
}

#[test]
fn svg_has_no_html_around_right_to_left_text() {
    let svg = hierarchy(&[("אבד", "פעל", PathSpecific, "<עבר>")])
        .svg()
        .unwrap();
    for text in ["אבד", "פעל", "&lt;עבר&gt;"] {
        assert!(
            svg.contains(&format!("\">{text}</text>")),
            "no {text} in {svg}"
        );
    }
    assert!(svg.contains("<title>\u{2068}אבד\u{2069} → \u{2068}פעל\u{2069}: "));
}

#[test]
fn in_a_cycle_the_default_parent_stays_on_top() {
    let cycle = hierarchy(&[
        ("Verb", "Walk", Global, "<a>"),
        ("Walk", "Verb", Plain, "<>"),
    ]);
    assert_eq!(drawn_rows(&cycle), [["Verb"], ["Walk"]]);
}

#[test]
fn forests_and_wide_families_wrap() {
    let forest = numbered(300, (100..300).map(|leaf| (leaf, leaf % 100)));
    let family = numbered(
        301,
        (0..300).map(|node| (node, if node < 100 { 300 } else { node % 100 })),
    );
    for wide in [forest, family] {
        assert!(svg_width(&wide) < 2000, "{}", svg_width(&wide));
        assert_eq!(drawn_rows(&wide).concat().len(), wide.nodes.len());
    }
}

#[test]
fn tangles_keep_lines_out_of_boxes_and_parents_above_heirs() {
    for seed in 1..60_usize {
        let count = 2 + seed;
        let scattered = |n: usize| (n * n * 31 + n * seed * 17 + n / 3) % count;
        let mut tangle = numbered(count, (0..2 * count).map(|n| (n % count, scattered(n))));
        for (n, link) in tangle.links.iter_mut().enumerate() {
            link.kind = [Plain, PathSpecific, Global][n % 3];
        }
        assert_eq!(drawn_rows(&tangle).concat().len(), count);

        tangle.links.retain(|link| link.from > link.to);
        let rows = drawn_rows(&tangle);
        let row = |node: usize| {
            rows.iter()
                .position(|row| row.contains(&tangle.nodes[node].name.as_str()))
        };
        assert!(
            tangle
                .links
                .iter()
                .all(|link| row(link.to) < row(link.from))
        );
    }
}

#[test]
fn svg_refuses_just_above_its_limits() {
    assert_eq!(
        chain(MAX_SVG_BOXES).svg().unwrap().matches("<text").count(),
        MAX_SVG_BOXES
    );
    let refusal = chain(MAX_SVG_BOXES + 1).svg().unwrap_err().to_string();
    assert!(refusal.contains("1,001 boxes"), "{refusal}");

    let dense = |links| numbered(151, (0..links).map(|n| (50 + n / 50, n % 50)));
    assert_eq!(
        dense(MAX_SVG_LINKS)
            .svg()
            .unwrap()
            .matches("<title>")
            .count(),
        MAX_SVG_LINKS
    );
    assert!(
        dense(MAX_SVG_LINKS + 1)
            .svg()
            .unwrap_err()
            .to_string()
            .contains("5,001 links")
    );
}

#[test]
fn svg_refuses_a_deep_tangle() {
    let links = (1..500).flat_map(|node| [(node, node - 1), (499, node - 1)]);
    let refusal = numbered(500, links).svg().unwrap_err().to_string();
    assert!(refusal.contains("too tangled"), "{refusal}");
}

#[test]
fn a_very_deep_chain_needs_no_stack() {
    let deep = chain(200_000).ancestry(199_999).fold_leaves_if_large();
    assert_eq!(deep.dot().matches(" -> ").count(), 199_999);
    assert!(deep.svg().is_err());
}

#[test]
fn an_empty_hierarchy_is_a_blank_picture() {
    assert_eq!(svg_width(&Hierarchy::default()), 32);
}
