//! What the comments `lemma`, `strip` and `variants` do to the commands that list.

use datr_tests::command::Folder;

use super::support::{Expect, theory};

const COMMENTS: &str = "% datrc: lemma <root>\n% datrc: strip <mor>\n% datrc: variants |\n";
const CACTUS: &str = "#show <mor sg> <mor pl>.
    Cactus: <root> == cactus  <stem> == cact  <mor sg> == cactus  <mor pl> == cact i | cactus es.";

fn cactus() -> Folder {
    let folder = theory(&format!("{COMMENTS}{CACTUS}"));
    folder.run(&["t.dtr"]).prints(0, "");
    folder
}

#[test]
fn unimorph_and_lexc_have_a_row_for_each_variant() {
    let folder = cactus();
    for file in ["t.dtr", "t.dbc"] {
        let rows = "cactus\tcactus\tsg\ncactus\tcacti\tpl\ncactus\tcactuses\tpl\n";
        (folder.run(&["dump", file, "--format", "unimorph"])).prints(0, rows);
        let lexc = folder.run(&["dump", file, "--format", "lexc"]).output();
        let entries = "cactus+sg:cactus # ;\ncactus+pl:cacti # ;\ncactus+pl:cactuses # ;\n";
        let header = "Multichar_Symbols\n+pl\n+sg\n\nLEXICON Root\n";
        assert_eq!(lexc, [header, entries].concat());
    }
}

#[test]
fn options_replace_the_comments() {
    let options = ["--lemma", "<stem>", "--strip", "<>", "--join", "-"];
    let run = cactus().run(&[&["dump", "t.dtr", "--format", "unimorph"], &options[..]].concat());
    let rows = "cact\tcactus\tmor;sg\ncact\tcact-i\tmor;pl\ncact\tcactus-es\tmor;pl\n";
    run.prints(0, rows);
}

#[test]
fn query_and_the_other_formats_give_the_value_as_it_is() {
    let (folder, theorem) = (cactus(), "Cactus:<mor pl> = cact i | cactus es.\n");
    (folder.run(&["query", "t.dtr", "Cactus:<mor pl>"])).prints(0, theorem);
    let tsv = folder.run(&["dump", "t.dtr", "--format", "tsv"]).output();
    assert!(tsv.ends_with("Cactus\tmor pl\tcact i | cactus es\n"));
}

#[test]
fn a_table_shows_them_all() {
    let text = cactus().run(&["table", "t.dtr"]).output();
    assert!(text.contains("│ <mor pl> │ cacti / cactuses │"), "{text}");
}

#[test]
fn a_lemma_is_its_first_variant_and_a_variant_counts_once() {
    let source = "#show <a>. Grey: <root> == grey | gray  <a> == x y | 'a|b' | xy | .";
    let folder = theory(&format!("{COMMENTS}{source}"));
    let run = folder.run(&["dump", "t.dtr", "--format", "unimorph"]);
    run.prints(0, "grey\txy\ta\ngrey\ta|b\ta\ngrey\t\ta\n");
    let text = folder.run(&["table", "t.dtr"]).output();
    assert!(text.contains("│ xy / a|b / ∅ │"), "{text}");
}

#[test]
fn without_the_comments_the_bar_is_an_atom() {
    let folder = theory(CACTUS);
    let rows = "Cactus\tcactus\tmor;sg\nCactus\tcacti|cactuses\tmor;pl\n";
    (folder.run(&["dump", "t.dtr", "--format", "unimorph"])).prints(0, rows);
    let text = folder.run(&["table", "t.dtr"]).output();
    assert!(text.contains("│ cacti|cactuses │"), "{text}");
}

#[test]
fn diff_compares_written_variants_by_each_side_s_own_separator() {
    let folder = cactus();
    let respelt = format!("{COMMENTS}{CACTUS}").replace("cact i", "cacti");
    folder.write("same.dtr", respelt.replace('|', "/"));
    (folder.run(&["diff", "t.dtr", "same.dtr", "--join", ""])).prints(0, "");
    folder.write("other.dtr", CACTUS);
    (folder.run(&["diff", "t.dtr", "other.dtr", "--join", ""])).says(1, "1 changed");
}
