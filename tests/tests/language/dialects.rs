//! Choosing a dialect, and the warning for a theory that needs one and states none.

use datr_compiler::Compiler;
use datr_tests::command::Folder;
use datr_workbench::editor::{Position, Workspace};

use super::{answer, assert_mentions, diagnostics};

/// `Noun:<form old>` is `s` in Keller's dialect and `en` in the others.
const THEORY: &str = r#"
Noun: <form> == Suffix:<"<class>">  <class> == weak  <class old> == strong.
Suffix: <weak> == s  <strong> == en.
"#;
const QUERY: &str = "Noun:<form old>";
const SUSSEX: &str = "% datrc: dialect sussex\n";

#[test]
fn a_comment_anywhere_in_the_first_file_chooses() {
    for source in [
        format!("{SUSSEX}{THEORY}"),
        format!("{THEORY}{SUSSEX}"),
        format!("%%%datrc:  dialect  ZDATR.\n{THEORY}"),
        format!("{SUSSEX}% datrc compiles this\n{THEORY}{SUSSEX}"),
    ] {
        let folder = Folder::with("a.dtr", source);
        assert_eq!(answer(&folder, "a.dtr", QUERY), "Noun:<form old> = en.");
    }
}

#[test]
fn the_option_overrules_the_comment_and_is_kept_in_the_compiled_file() {
    let folder = Folder::with("a.dtr", format!("{SUSSEX}{THEORY}"));
    folder.run(&["a.dtr", "--dialect", "keller"]);
    assert_eq!(answer(&folder, "a.dbc", QUERY), "Noun:<form old> = s.");
}

#[test]
fn the_first_file_chooses_for_those_that_it_loads() {
    let folder = Folder::with("a.dtr", format!("{SUSSEX}#load b."));
    folder.write("b.dtr", THEORY);
    assert_eq!(answer(&folder, "a.dtr", QUERY), "Noun:<form old> = en.");
}

#[test]
fn a_comment_in_a_later_file_is_not_ignored_in_silence() {
    let folder = Folder::with("a.dtr", "#load b.");
    folder.write("b.dtr", format!("{SUSSEX}{THEORY}"));
    let run = folder.run(&["a.dtr"]);
    assert_mentions(&run.stderr, "b.dtr:1:3");
    assert_mentions(&run.stderr, "only the first file can choose");
    assert_eq!(answer(&folder, "a.dbc", QUERY), "Noun:<form old> = s.");
}

#[test]
fn the_warning_names_the_query_and_both_values_and_comes_last() {
    for (ending, arguments) in [
        ("Noun:<form old> = s.", &["a.dtr"][..]),
        ("#show <form old>.", &["a.dtr"]),
        ("#query Noun:<form old>.", &["a.dtr"]),
        ("", &["query", "a.dtr", QUERY]),
    ] {
        let folder = Folder::with("a.dtr", format!("{THEORY}Later: <x> == Missing. {ending}"));
        let run = folder.run(arguments);
        assert_eq!(run.status, Some(0));
        let [first, last] = &diagnostics(&run)[..] else {
            panic!("{ending}: {}", run.stderr);
        };
        assert_mentions(first, "`Missing`");
        for wanted in [QUERY, "`s`", "`en`", "% datrc: dialect sussex"] {
            assert_mentions(last, wanted);
        }
    }
}

#[test]
fn a_query_with_one_value_in_all_dialects_draws_no_warning() {
    let folder = Folder::with("a.dtr", THEORY);
    assert_eq!(answer(&folder, "a.dtr", "Noun:<form>"), "Noun:<form> = s.");
}

#[test]
fn stating_the_default_silences_the_warning() {
    let folder = Folder::with("a.dtr", THEORY);
    let run = folder.run(&["query", "a.dtr", QUERY, "--dialect", "keller"]);
    assert_eq!((&*run.stdout, &*run.stderr), ("Noun:<form old> = s.\n", ""));
    folder.write("a.dtr", format!("% datrc: dialect keller{THEORY}"));
    assert_eq!(answer(&folder, "a.dtr", QUERY), "Noun:<form old> = s.");
}

#[test]
fn paths_given_as_arguments_are_tried_in_the_other_dialects() {
    let folder = Folder::with("a.dtr", THEORY);
    for command in [
        &["dump", "a.dtr"][..],
        &["table", "a.dtr", "Noun"],
        &["diff", "a.dtr", "a.dtr"],
    ] {
        let run = folder.run(&[command, &["--path", "<form old>"]].concat());
        assert_mentions(&run.stderr, "`Noun:<form old>` depends on the dialect");
    }
}

#[test]
fn a_remark_about_the_comment_does_not_choose() {
    let folder = Folder::with(
        "a.dtr",
        format!("% for Sussex, write % datrc: dialect sussex{THEORY}"),
    );
    let run = folder.run(&["query", "a.dtr", QUERY]);
    assert_eq!(run.stdout, "Noun:<form old> = s.\n");
    assert_mentions(&run.stderr, "depends on the dialect");
}

#[test]
fn the_option_comes_too_late_for_a_compiled_lexicon_and_says_so() {
    let folder = Folder::with("a.dtr", THEORY);
    folder.run(&["a.dtr"]);
    let run = folder.run(&["query", "a.dbc", QUERY, "--dialect", "sussex"]);
    assert_eq!(run.stdout, "Noun:<form old> = s.\n");
    assert_mentions(&run.stderr, "`--dialect` has no effect");
}

#[test]
fn an_editor_spells_a_node_as_its_dialect_does() {
    for (file, name) in [("a.dtr", r"Ha\\la"), ("a.katr", r"Ha\la")] {
        let mut workspace = Workspace::new(Compiler::new(), Default::default());
        workspace.set_text(file, format!("{name}: <> == a ."));
        let (_, written) = workspace.renamable(file, Position::default()).unwrap();
        assert_eq!(written, name);
    }
}
