use super::support::{Expect, elements, read_with, theory};

#[test]
#[cfg_attr(not(has_graphviz), ignore = "needs Graphviz")]
fn graphviz_draws_every_name_as_it_is() {
    let source = r#"Base: <> == b. A\"B: <> == Base. C\\N: <> == Base. D\<i\>: <> == Base. Ręka: <> == Base."#;
    let folder = theory(source);
    let dot = folder.run(&["graph", "t.dtr"]).output();
    let mut names = elements(&read_with(&folder, &["dot", "-Tsvg"], &dot), "text");
    names.sort();
    assert_eq!(names, ["A\"B", "Base", r"C\N", "D<i>", "Ręka"]);
}
