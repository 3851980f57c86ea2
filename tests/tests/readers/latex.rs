use unicode_normalization::UnicodeNormalization;

use super::support::{Expect, read_with, recipe, words};

#[test]
#[cfg_attr(not(has_latex), ignore = "needs LuaLaTeX, Charis SIL and pdftotext")]
fn the_recipe_in_the_manual_sets_every_letter_and_mark() {
    let forms = [
        "ręki",
        "źdźbło",
        "ˈʃʷɛ̃ŋːɡəʔ",
        "t͡sʰɨ˥˩",
        "þjóð",
        "người",
        "ръка",
        "#$%&_{}",
        "\\~^<<>>|",
        "[a]*",
        "a--b---c,,d",
        "``a''!`?`\"",
    ];
    let folder = words(&forms);
    let tables = folder.run(&["table", "t.dtr", "--format=latex"]).output();
    folder.write("tables.tex", tables);
    folder.write("paper.tex", recipe("latex"));
    read_with(&folder, &["lualatex", "-halt-on-error", "paper.tex"], "");
    let text = read_with(&folder, &["pdftotext", "-raw", "paper.pdf", "-"], "");
    let text: String = text.replace(' ', "").nfc().collect();
    for form in forms {
        assert!(
            text.contains(&format!("<f>{form}\n")),
            "no {form} in {text}"
        );
    }
}
