//! `dump` in the formats of other tools.

use datr_tests::command::{Folder, Run};

use super::support::{Expect, OUTCOMES, theory};

const DOG: &str =
    "#show <mor n sg> <mor n pl>. Dog: <root> == d og <mor n sg> == <root> <mor n pl> == <root> s.";

fn export(folder: &Folder, format: &str, options: &[&str]) -> Run {
    folder.run(&[&["dump", "t.dtr", "--format", format], options].concat())
}

#[test]
fn unimorph_is_lemma_form_and_features() {
    let folder = theory(DOG);
    export(
        &folder,
        "unimorph",
        &["--lemma", "<root>", "--strip", "<mor>"],
    )
    .prints(0, "dog\tdog\tn;sg\ndog\tdogs\tn;pl\n");
    export(&folder, "unimorph", &["--join", "-"])
        .prints(0, "Dog\td-og\tmor;n;sg\nDog\td-og-s\tmor;n;pl\n");
}

#[test]
fn lexc_declares_its_tags() {
    let expected =
        "Multichar_Symbols\n+n\n+pl\n+sg\n\nLEXICON Root\ndog+n+sg:dog # ;\ndog+n+pl:dogs # ;\n";
    export(
        &theory(DOG),
        "lexc",
        &["--lemma", "<root>", "--strip", "<mor>"],
    )
    .prints(0, expected);
}

#[test]
fn a_node_without_a_lemma_lends_its_name() {
    let run = export(&theory(DOG), "unimorph", &["--lemma", "<stem>"]);
    run.says(0, "Dog:<stem> is undefined");
    assert_eq!(run.stderr.matches("warning").count(), 1);
    assert!(run.stdout.starts_with("Dog\tdog\t"));
}

#[test]
fn a_failed_query_goes_to_standard_error() {
    let run = export(
        &theory(OUTCOMES),
        "unimorph",
        &["--path", "<loop>", "--path", "<form>"],
    );
    run.says(2, "Word:<loop> failed");
    assert_eq!(run.stdout, "Word\twalked\tform\n");
}

#[test]
fn a_lemma_that_fails_does_not_end_the_export() {
    let folder = theory("A: <lemma> == <lemma> <x> == a. B: <> == b. #show <x>.");
    let run = folder.run(&[
        "dump", "t.dtr", "--format", "unimorph", "--lemma", "<lemma>",
    ]);
    assert_eq!((run.status, &*run.stdout), (Some(2), "A\ta\tx\nb\tb\tx\n"));
    assert!(run.stderr.contains("A:<lemma> failed"), "{}", run.stderr);
}

#[test]
fn a_semicolon_in_a_feature_is_escaped() {
    let folder = theory(r"#show <'a;b'> <a b> <'a\\' b>. A: <> == 'x;y'.");
    let rows = [r"a\;b", "a;b", r"a\\;b"].map(|features| format!("A\tx;y\t{features}\n"));
    export(&folder, "unimorph", &[]).prints(0, &rows.concat());
}

#[test]
fn what_lexc_cannot_hold_is_named_and_left_out() {
    let source = r"#show <f> <'g\th'>. Tab: <f> == 'a\tb'. Line: <f> == 'a\nb'. Good: <> == c.
        Epsilon: <f> == '@_EPSILON_SYMBOL_@'.";
    let run = export(&theory(source), "lexc", &[]);
    run.says(2, r"Tab:<f> cannot be written in lexc: `a\tb` holds a tab");
    run.says(2, "Epsilon:<f> cannot be written in lexc");
    run.says(2, "4 entries were left out");
    let expected = "Multichar_Symbols\n+f\n\nLEXICON Root\nGood+f:c # ;\n";
    assert_eq!(run.stdout, expected);
}
