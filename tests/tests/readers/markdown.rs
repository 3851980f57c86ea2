use super::support::{Expect, elements, read_with, words};

/// As GitHub would show them.
fn rendered_cells(forms: &[&str]) -> Vec<String> {
    let folder = words(forms);
    let markdown = folder
        .run(&["table", "t.dtr", "--format=markdown"])
        .output();
    let extensions = "cmark-gfm -e table -e autolink -e strikethrough -e tagfilter -e footnotes";
    let html = read_with(&folder, &Vec::from_iter(extensions.split(' ')), &markdown);
    let cells = elements(&html, "td").into_iter().skip(1).step_by(2);
    cells.map(|cell| without_links(&cell)).collect()
}

fn without_links(cell: &str) -> String {
    let mut pieces = cell.split("<a href=");
    let before = pieces.next().into_iter();
    let after = pieces.map(|piece| piece.split_once("\">").unwrap().1);
    String::from_iter(before.chain(after)).replace("</a>", "")
}

#[test]
#[cfg_attr(not(has_cmark), ignore = "needs cmark-gfm")]
fn an_address_shows_no_backslash() {
    let forms = [
        "http://a.org/x_y",
        "https://a.org/~x/_y_?a=1&b=[2]",
        "ftp://a.org/*|$",
        "www.a.org/_x",
        "(www.a.org/x\\y)",
        "a_b_@c.org",
    ];
    assert_eq!(rendered_cells(&forms), forms);
}

#[test]
#[cfg_attr(not(has_cmark), ignore = "needs cmark-gfm")]
fn no_mixture_of_marks_is_markup() {
    const PIECES: &str =
        r"a é 1 _ __ * ** ` ~ ~~ \ | [ ] ( ) ! [^1] <b> > & &amp; # - : $ http:// www. a.org @ /";
    let (pieces, mut dice) = (
        Vec::from_iter(PIECES.split(' ')),
        fastrand::Rng::with_seed(1),
    );
    let mut form =
        |_| String::from_iter((0..dice.usize(1..7)).map(|_| *dice.choice(&pieces).unwrap()));
    let forms = Vec::from_iter((0..3000).map(&mut form));
    let cells = rendered_cells(&Vec::from_iter(forms.iter().map(String::as_str)));
    assert_eq!(cells.len(), forms.len());
    for (cell, form) in cells.iter().zip(&forms) {
        assert_eq!(cell, form);
    }
}
