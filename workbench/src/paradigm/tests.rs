use super::table::tables;
use super::*;

/// Cells are written `path=value` and separated by `;`. A bare path is undefined.
fn paradigm(cells: &str) -> Paradigm {
    let cell = |cell: &str| {
        let (path, value) = match cell.split_once('=') {
            Some((path, value)) => (path, Some(value.to_string())),
            None => (cell, None),
        };
        (path.split_whitespace().map(String::from).collect(), value)
    };
    Paradigm {
        node: "N".into(),
        cells: cells.split(';').map(cell).collect(),
        parted: Default::default(),
    }
}

/// A cell for every combination of the axes' atoms, whose value is their initials.
fn product(axes: &[&str]) -> String {
    let mut paths = vec![String::new()];
    for axis in axes {
        let extend = |path: &String| {
            axis.split(' ')
                .map(|atom| format!("{path} {atom}"))
                .collect::<Vec<_>>()
        };
        paths = paths.iter().flat_map(extend).collect();
    }
    let cell = |path: &String| {
        let initials: String = path.split_whitespace().map(|atom| &atom[..1]).collect();
        format!("{path}={initials}")
    };
    paths.iter().map(cell).collect::<Vec<_>>().join(";")
}

#[track_caller]
fn assert_renders(cells: &str, style: Style, expected: &str) {
    let actual = render(&[paradigm(cells)], style);
    let expected = match style {
        Style::Html => [html::START, &expected[1..], html::END].concat(),
        _ => expected[1..].to_owned(),
    };
    assert!(actual == expected, "got:\n{actual}");
}

/// Each table's caption, with its numbers of rows and of columns.
fn outline(cells: &str) -> Vec<String> {
    let tables = tables(&paradigm(cells), &Default::default());
    let describe = |table: &table::Table| {
        format!(
            "{} {}x{}",
            table.caption,
            table.cells.len(),
            table.cells[0].len()
        )
    };
    tables.iter().map(describe).collect()
}

const NOUN: &str = "mor sg nom;mor pl nom=ab;mor sg gen=;mor pl gen=abc;mor sg dat=a;mor pl dat=b;gender=f;mor past";

#[test]
fn a_grid_with_a_gap_and_an_empty_value_then_a_list() {
    assert_renders(
        NOUN,
        Style::Text,
        "
N:<mor …>
┌─────┬────┬─────┐
│     │ sg │ pl  │
├─────┼────┼─────┤
│ nom │ —  │ ab  │
│ gen │ ∅  │ abc │
│ dat │ a  │ b   │
└─────┴────┴─────┘

N
┌──────────┬───┐
│ <gender> │ f │
└──────────┴───┘
",
    );
}

#[test]
fn markdown_has_one_header_row_for_grid_and_list() {
    assert_renders(
        NOUN,
        Style::Markdown,
        r"
**N:\<mor …\>**

|     | sg | pl  |
| --- | -- | --- |
| nom | —  | ab  |
| gen | ∅  | abc |
| dat | a  | b   |

**N**

| path       | value |
| ---------- | ----- |
| \<gender\> | f     |
",
    );
}

#[test]
fn html_spans_nested_rows() {
    assert_renders(
        &product(&["now past", "sg pl", "1 <"]),
        Style::Html,
        r#"
<table>
  <caption>N:&lt;…&gt;</caption>
  <thead>
    <tr><td></td><td></td><th scope="col">sg</th><th scope="col">pl</th></tr>
  </thead>
  <tbody>
    <tr><th scope="row" rowspan="2">now</th><th scope="row">1</th><td>ns1</td><td>np1</td></tr>
    <tr><th scope="row">&lt;</th><td>ns&lt;</td><td>np&lt;</td></tr>
    <tr><th scope="row" rowspan="2">past</th><th scope="row">1</th><td>ps1</td><td>pp1</td></tr>
    <tr><th scope="row">&lt;</th><td>ps&lt;</td><td>pp&lt;</td></tr>
  </tbody>
</table>
"#,
    );
}

#[test]
fn latex_rows_may_start_with_a_bracket_or_a_star() {
    assert_renders(
        "sg [a=50%;pl [a=;sg *b=x;pl *b",
        Style::Latex,
        r"
\begin{tabular}{lll}
  \multicolumn{3}{l}{N:\textless{}\dots{}\textgreater{}} \\
  \hline
  & sg & pl \\
  \hline
  {[}a & 50\% & $\emptyset$ \\
  {*}b & x & \textemdash{} \\
  \hline
\end{tabular}
",
    );
}

#[test]
fn a_tall_grid_nests_its_columns() {
    let adjective = product(&["sg pl", "m f n", "nom gen dat acc voc"]);
    assert_renders(
        &adjective,
        Style::Text,
        "
N:<…>
┌─────┬─────┬─────┬─────┬─────┬─────┬─────┐
│     │ sg  │     │     │ pl  │     │     │
│     │ m   │ f   │ n   │ m   │ f   │ n   │
├─────┼─────┼─────┼─────┼─────┼─────┼─────┤
│ nom │ smn │ sfn │ snn │ pmn │ pfn │ pnn │
│ gen │ smg │ sfg │ sng │ pmg │ pfg │ png │
│ dat │ smd │ sfd │ snd │ pmd │ pfd │ pnd │
│ acc │ sma │ sfa │ sna │ pma │ pfa │ pna │
│ voc │ smv │ sfv │ snv │ pmv │ pfv │ pnv │
└─────┴─────┴─────┴─────┴─────┴─────┴─────┘
",
    );
    let written = |style| render(&[paradigm(&adjective)], style);
    assert!(written(Style::Markdown).contains("| sg m | sg f | sg n | pl m |"));
    assert!(written(Style::Html).contains(r#"<th scope="col" colspan="3">pl</th>"#));
    assert!(
        written(Style::Latex).contains(r"& \multicolumn{3}{c}{sg} & \multicolumn{3}{c}{pl} \\")
    );
}

#[test]
fn columns_line_up_whatever_the_values_hold() {
    assert_renders(
        "a=日本語;b=e\u{301}e\u{301};c=x\ny;d=—;e= ;a=again",
        Style::Text,
        "
N
┌─────┬────────┐
│ <a> │ 日本語 │
│ <b> │ e\u{301}e\u{301}     │
│ <c> │ x\\ny   │
│ <d> │ '—'    │
│ <e> │ ' '    │
└─────┴────────┘
",
    );
}

#[test]
fn axes_nest_as_they_are_shown() {
    let mut cells = Vec::new();
    for (tense, number) in [("now", "sg"), ("now", "pl"), ("past", "sg"), ("past", "pl")] {
        cells.extend([1, 2, 3].map(|person| format!("{person} {number} {tense}=x")));
    }
    let table = &tables(&paradigm(&cells.join(";")), &Default::default())[0];
    assert_eq!(table.columns.0, [["sg"], ["pl"]]);
    assert_eq!(table.rows.0[2..4], [["now", "3"], ["past", "1"]]);
}

#[test]
fn participles_go_beneath_the_finite_forms() {
    let finite = product(&["mor", "present past", "sg pl", "1 2 3"]);
    let cells =
        format!("{finite};mor present participle=a;mor past participle=b;mor sg nom;mor pl nom");
    assert_eq!(outline(&cells), ["N:<mor …> 6x2", "N 2x1"]);
}

#[test]
fn unrelated_paths_of_one_length_make_separate_grids() {
    let nominal = product(&["mor", "sg pl", "nom gen dat"]);
    let verbal = product(&["mor", "1 2 3", "now past"]);
    let cells = format!("{nominal};syn cat main=n;{verbal}");
    assert_eq!(outline(&cells), ["N:<mor …> 3x2", "N:<mor …> 3x2", "N 1x1"]);
}

#[test]
fn a_stray_path_does_not_get_a_column() {
    let cells = product(&["mor", "sg pl", "nom gen dat acc stem"]) + ";mor cons stem=x";
    assert_eq!(outline(&cells), ["N:<mor …> 5x2", "N 1x1"]);
}

#[test]
fn the_caption_keeps_shared_atoms_after_an_axis() {
    let cells = product(&["sg pl", "case", "nom gen dat", "form"]);
    assert_eq!(outline(&cells), ["N:<… case … form> 3x2"]);
}

#[test]
fn sparse_paths_are_a_list() {
    assert_eq!(outline("a p=1;a q=2;b q=3;b r=4;c r=5;c s=6;=7"), ["N 7x1"]);
}

#[test]
fn twenty_thousand_paths_make_one_grid() {
    let ten = "0 1 2 3 4 5 6 7 8 9";
    assert_eq!(
        outline(&product(&[ten, ten, "sg pl", ten, ten])),
        ["N:<…> 10000x2"]
    );
}

#[test]
fn a_very_long_value_is_kept_whole() {
    let text = render(
        &[paradigm(&format!("a={}", "x".repeat(70_000)))],
        Style::Markdown,
    );
    assert_eq!(text.matches('x').count(), 70_000);
    assert_eq!(text.lines().count(), 5);
}
