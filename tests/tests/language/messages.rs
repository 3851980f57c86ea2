//! What a newcomer reads after each mistake.
//!
//! The files in `mistakes/` hold theories, each under a line `--- what is wrong`.
//! After a change of wording, run `cargo insta review` and read every difference.

use datr_tests::command::{Folder, root};

use super::{assert_mentions, diagnostics, files_in, read};

/// The diagnostics of a compile, which must have some and exit accordingly.
fn messages(source: impl AsRef<[u8]>) -> String {
    let source = source.as_ref();
    let run = Folder::with("theory.dtr", source).run(&["theory.dtr"]);
    let printed = diagnostics(&run);
    assert!(
        !printed.is_empty(),
        "accepted in silence:\n{}",
        String::from_utf8_lossy(source)
    );
    let fails = printed.iter().any(|text| text.starts_with("error"));
    assert_eq!(
        run.status,
        Some(if fails { 2 } else { 0 }),
        "{}",
        run.stderr
    );
    run.stderr
}

#[test]
fn common_mistakes() {
    for path in files_in(&root().join("tests/tests/language/mistakes"), "txt") {
        let mut transcript = String::new();
        for mistake in format!("\n{}", read(&path)).split("\n--- ").skip(1) {
            let (title, source) = mistake.split_once('\n').unwrap_or((mistake, ""));
            transcript += &format!("=== {title}\n{}\n\n", messages(source).trim_end());
        }
        let topic = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(topic, transcript);
    }
}

#[test]
fn columns_count_characters_and_pointers_follow_their_width() {
    let source =
        "A:\t<a>\t==\t$x.\nÄiti: <ä> == äö $x.\nB: <猫> == 猫猫 $x.\nC: <e\u{301}> == $x.\n";
    let printed = messages(source);
    for place in [":1:11\n", ":2:17\n", ":3:14\n", ":4:12\n"] {
        assert_mentions(&printed, place);
    }
    insta::assert_snapshot!(printed);
}

#[test]
fn a_very_long_line_is_cut_around_the_mistake() {
    let atoms = "é ".repeat(100_000);
    let printed = messages(format!("A: <a> == {atoms}$x {atoms}."));
    assert_mentions(&printed, "theory.dtr:1:200011\n");
    insta::assert_snapshot!(printed);
}

#[test]
fn a_very_long_name_is_cut() {
    let printed = messages(format!("{}: <> == a.", "n".repeat(100_000)));
    assert!(printed.len() < 3_000, "{} bytes", printed.len());
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let printed = messages("Walk: <root> == Red\x1b[31m\x07\u{9b}\u{202e}.");
    assert!(!printed.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']));
    insta::assert_snapshot!(printed);
}

#[test]
fn a_file_that_is_not_utf8() {
    insta::assert_snapshot!(messages(b"Tea:\n    <root> == th\xe9.\n"));
}

#[test]
fn a_word_document() {
    insta::assert_snapshot!(messages(b"PK\x03\x04\x14\0word/document.xml"));
}

#[test]
fn errors_stop_at_a_cap() {
    let faulty = |count| messages("A: <a == b.\n".repeat(count));
    assert!(!faulty(50).contains("stopped"));
    let printed = faulty(51);
    assert_eq!(printed.matches("is never closed").count(), 50);
    assert_mentions(&printed, "error: stopped after 50 errors; there are more");
}

#[test]
fn warnings_past_the_cap_are_counted_and_hide_no_error() {
    let slips = "#native a.\n".repeat(60);
    let printed = messages(format!("{slips}A: <a == b."));
    assert_eq!(printed.matches("is skipped").count(), 50);
    assert_mentions(&printed, "10 more were left out");
    assert_mentions(&printed, "is never closed");
}

#[test]
fn one_kind_of_warning_does_not_crowd_out_the_others() {
    let mut source = String::from("% datrc: dialect sussex\nNoun: <sg> == \"<root>\".\n");
    for number in 0..300 {
        source += &format!("W{number}: <root> == a.\nW{number}: <root> == b.\n");
    }
    source += "Last: <> == Nuon.\nW0: <root> = c.\n";
    let printed = messages(source);
    assert_eq!(printed.matches("is defined twice").count(), 5);
    for wanted in [
        "295 more of this kind are not shown",
        "the node `Nuon` is not defined",
        "this goal fails",
        "only 7 warnings are shown; 295 more were left out",
    ] {
        assert_mentions(&printed, wanted);
    }
}

#[test]
fn a_query_for_a_misspelt_node_suggests_the_nearest() {
    let folder = Folder::with("a.dtr", "Walk: <root> == walk.");
    let run = folder.run(&["query", "a.dtr", "Wlak:<root>"]);
    assert_eq!(
        (run.status, &*run.stdout),
        (Some(1), "% Wlak:<root> is undefined\n")
    );
    assert_mentions(&run.stderr, "did you mean `Walk`?");
}
