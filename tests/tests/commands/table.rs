use crate::support::{Expect, OUTCOMES, examples, theory};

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
    assert_eq!(grid("html"), expected);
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
