//! The encoding of queries and forms.

use super::support::{Expect, theory};

const TREE: &str = "#show <f>. Tree: <f> == 木. Other: <f> == ľ.";

#[test]
fn encoding_yields_to_utf8_and_input_encoding_does_not() {
    let folder = theory(TREE);
    folder.run(&["t.dtr"]).prints(0, "");
    let analyze = |options: &[&str]| {
        folder.run_with_input(&[&["analyze", "t.dbc"], options].concat(), b"\xc4\xbe\r\n")
    };
    analyze(&["--encoding", "gbk"]).prints(0, "ľ\tOther:<f>\n\n");
    let tree = "木\tTree:<f>\n\n";
    analyze(&["--input-encoding", "gbk"]).prints(0, tree);
    analyze(&["--input-encoding", "gbk", "--encoding", "latin1"]).prints(0, tree);
}

#[test]
fn input_encoding_holds_for_all_that_read_lines_and_not_for_the_source() {
    let folder = theory("A: <木> == ľ.");
    let query = b"A:<\xc4\xbe>\n";
    for command in ["query", "repl"] {
        let run = folder.run_with_input(&[command, "t.dtr", "--input-encoding", "gbk"], query);
        run.prints(0, "A:<木> = ľ.\n");
    }
    folder.write("q", query);
    let run = folder.run(&["bench", "t.dtr", "--queries=q", "--input-encoding=gbk"]);
    assert!(run.output().contains("1 (0 undefined)"));
}

#[test]
fn a_shift_jis_word_may_end_in_the_byte_of_a_backslash() {
    let folder = theory("#show <f>. Table: <f> == 表.");
    folder.run(&["t.dtr"]).prints(0, "");
    for option in ["--encoding", "--input-encoding"] {
        let arguments = ["analyze", "t.dbc", option, "shift_jis"];
        let run = folder.run_with_input(&arguments, b"\x95\x5c\r\n\x95\x5c\r");
        run.prints(0, &"表\tTable:<f>\n\n".repeat(2));
    }
}

#[test]
fn bytes_that_are_not_in_the_encoding_draw_one_warning() {
    let folder = theory("A: <> == a.");
    for options in [["--input-encoding", "utf-8"], ["--encoding", "shift_jis"]] {
        let arguments = [&["query", "t.dtr"], &options[..]].concat();
        let run = folder.run_with_input(&arguments, b"A:<\xff>\nA:<\xff>\n");
        run.says(0, "not valid in its encoding");
        assert_eq!(run.stderr.matches("warning").count(), 1);
        assert_eq!(run.stdout, "A:<\u{fffd}> = a.\n".repeat(2));
    }
}

#[test]
fn a_form_may_end_in_a_backslash() {
    let folder = theory(r"#show <f>. Car: <f> == k 'A:' 'r\\'.");
    let run = folder.run_with_input(&["analyze", "t.dtr"], "kA:r\\\r\nkA:r\\\rkA:r\\\n");
    run.prints(0, &"kA:r\\\\\tCar:<f>\n\n".repeat(3));
}
