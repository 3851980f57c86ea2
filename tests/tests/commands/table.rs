use super::support::{Expect, OUTCOMES, examples, theory};

/// A grid with a gap, whose forms need escaping in every notation.
fn grid(format: &str) -> String {
    let source = "#vars $n: sg pl. #vars $c: nom gen dat. #show <$n $c>.
        A: <sg nom> == a '|' b <sg gen> == '<i>' <sg dat> == 'x_&%' <pl nom> == 猫 <pl gen> == .";
    theory(source)
        .run(&["table", "t.dtr", "A", "--format", format])
        .output()
}

#[test]
fn text_lines_up_wide_characters() {
    let expected = "\
A:<…>
┌─────┬──────┬────┐
│     │ sg   │ pl │
├─────┼──────┼────┤
│ nom │ a|b  │ 猫 │
│ gen │ <i>  │ ∅  │
│ dat │ x_&% │ —  │
└─────┴──────┴────┘
";
    assert_eq!(grid("text"), expected);
}

#[test]
fn markdown() {
    let expected = r"**A:\<…\>**

|     | sg     | pl |
| --- | ------ | -- |
| nom | a\|b   | 猫 |
| gen | \<i\>  | ∅  |
| dat | x\_\&% | —  |
";
    assert_eq!(grid("markdown"), expected);
}

#[test]
fn html() {
    let expected = r#"<table>
  <caption>A:&lt;…&gt;</caption>
  <thead>
    <tr><td></td><th scope="col">sg</th><th scope="col">pl</th></tr>
  </thead>
  <tbody>
    <tr><th scope="row">nom</th><td>a|b</td><td>猫</td></tr>
    <tr><th scope="row">gen</th><td>&lt;i&gt;</td><td>∅</td></tr>
    <tr><th scope="row">dat</th><td>x_&amp;%</td><td>—</td></tr>
  </tbody>
</table>
"#;
    let page = grid("html");
    let (start, tables) = page.split_once("<div class=\"datr\">\n").unwrap();
    assert_eq!(tables, format!("{expected}</div>\n"));
    assert!(start.starts_with(r#"<meta charset="utf-8"/>"#) && start.contains("padding"));
    // Pasted into a page, the style must touch nothing else.
    let rules = start.lines().filter_map(|line| line.split_once('{'));
    for selector in rules.flat_map(|(selectors, _)| selectors.split(',')) {
        assert!(selector.trim().starts_with(".datr "), "{selector}");
    }
}

#[test]
fn latex() {
    let expected = r"\begin{tabular}{lll}
  \multicolumn{3}{l}{A:\textless{}\dots{}\textgreater{}} \\
  \hline
  & sg & pl \\
  \hline
  nom & a\textbar{}b & 猫 \\
  gen & \textless{}i\textgreater{} & $\emptyset$ \\
  dat & x\_\&\% & \textemdash{} \\
  \hline
\end{tabular}
";
    assert_eq!(grid("latex"), expected);
}

#[test]
fn paths_that_form_no_grid_are_a_list() {
    let expected = "\
Walk
┌────────────┬─────────┐
│ <syn cat>  │ verb    │
│ <mor past> │ walk-ed │
└────────────┴─────────┘
";
    let arguments = [
        "table",
        "keller.dtr",
        "Walk",
        "--path",
        "<syn cat>",
        "--path",
        "<mor past>",
        "--join",
        "-",
    ];
    examples().run(&arguments).prints(0, expected);
}

#[test]
fn each_node_gets_its_own_axes() {
    let text = examples()
        .run(&["table", "english.dtr", "Be", "Knife"])
        .output();
    for row in [
        "│ past │ one   │ was  │ were │",
        "│ possessive │ knife's │ knives' │",
    ] {
        assert!(text.contains(row), "{text}");
    }
}

#[test]
fn what_cannot_be_tabled_is_reported() {
    let folder = theory(OUTCOMES);
    let table = |arguments: &[&str]| folder.run(&[&["table", "t.dtr"], arguments].concat());
    table(&["Word"]).refuses("--path");
    table(&["Wrod", "--path", "<form>"]).refuses("did you mean `Word`?");
    table(&["Word", "--path", "<loop>"]).refuses("endless cycle");
    table(&["Word", "--path", "<sem>"]).says(1, "none of the paths is defined");
}

#[test]
fn with_no_node_every_shown_one_that_has_forms_is_printed() {
    let folder =
        theory("#show <a>. #hide H. H: <a> == h. A: <a> == 1. Bare: <b> == 2. C: <> == H.");
    let named = folder.run(&["table", "t.dtr", "A", "C"]).output();
    folder.run(&["table", "t.dtr"]).prints(0, &named);
    let run = folder.run(&["table", "t.dtr", "--path", "<z>", "--format", "html"]);
    run.says(1, "none of the paths is defined for any shown node");
    assert_eq!(run.stdout, "");
}

#[test]
fn a_lexicon_may_have_more_cells_than_one_paradigm_may() {
    let numbers = String::from_iter((0..400).map(|number| format!(" {number}")));
    let words = String::from_iter((0..300).map(|number| format!("W{number}: <0> == w.\n")));
    let folder = theory(&format!(
        "#vars $a:{numbers}. #vars $b:{numbers}. #show <$a>.\n{words}"
    ));
    let page = folder.run(&["table", "t.dtr", "--format", "html"]).output();
    assert_eq!(page.matches("<table>").count(), 300);
    assert_eq!(page.matches("<style>").count(), 1);
    (folder.run(&["table", "t.dtr", "--path", "<$a $b>"])).refuses("100000 cells");
}

#[test]
fn a_node_that_fails_does_not_hide_the_others() {
    let folder = theory("#show <a>. A: <a> == 1. Loop: <a> == <a>. C: <a> == 3.");
    let run = folder.run(&["table", "t.dtr"]);
    run.says(2, "Loop:<a>");
    assert_eq!(run.stdout, folder.run(&["table", "t.dtr", "A", "C"]).stdout);
}

const VERB: &str = "#vars $t: now past. #vars $n: sg pl. #vars $p: 1 2 3. #vars $unused: z.
    #show <$t $n $p> <$n>. V: <> == v <past pl 3> == w.";

/// The heading of each table's columns, without its padding.
fn headings(columns: &str) -> Vec<String> {
    let run = theory(VERB).run(&["table", "t.dtr", "--format=markdown", "--columns", columns]);
    let text = run.output();
    let lines = Vec::from_iter(text.lines());
    let above_rules = lines.windows(2).filter(|pair| pair[1].starts_with("| -"));
    Vec::from_iter(above_rules.map(|pair| pair[0].replace(' ', "")))
}

#[test]
fn columns_are_named_by_atoms_or_variables() {
    for columns in ["$p", "p", "1", "1,2,3", "1 2 3", "<$p>"] {
        assert_eq!(headings(columns), ["|||1|2|3|", "|path|value|"]);
    }
    assert_eq!(headings("past")[0], "|||past|now|");
    assert_eq!(
        headings("pl,$t"),
        ["||plnow|plpast|sgnow|sgpast|", "|pl|sg|"]
    );
    assert_eq!(headings("t,n,p")[0].matches('|').count(), 13);
    for (columns, reason) in [("psat", "did you mean `past`?"), ("$unused", "no path has")] {
        (theory(VERB).run(&["table", "t.dtr", "--columns", columns])).refuses(reason);
    }
}

#[test]
fn forms_move_with_their_columns() {
    let run = theory(VERB).run(&["table", "t.dtr", "--columns", "3"]);
    assert!(run.output().contains("│      │ pl │ w │ v │ v │"));
}

#[test]
fn right_to_left_cells_are_isolated() {
    let folder = theory("#show <he אז> <he x> <she אז> <she x>. K: <he> == كتب <she> == 'a' -ت.");
    let expected = "\
K:<…>
┌────┬─────┬─────┐
│    │ he  │ she │
├────┼─────┼─────┤
│ (אז) │ (كتب) │ (a-ت) │
│ x  │ (كتب) │ (a-ت) │
└────┴─────┴─────┘
";
    let expected = expected.replace('(', "\u{2068}").replace(')', "\u{2069}");
    folder.run(&["table", "t.dtr"]).prints(0, &expected);
    let page = folder.run(&["table", "t.dtr", "--format", "html"]).output();
    assert!(page.contains("<td><bdi>كتب</bdi></td><td><bdi>a-ت</bdi></td>"));
}
